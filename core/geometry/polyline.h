#pragma once

#include "core/geometry/box.h"

#include <optional>

namespace lambdascope {

/// The numbers from `low` to `high`.
struct Range {
    double low = 0;
    double high = 0;

    bool operator==(const Range&) const = default;
    double length() const { return high - low; }
    double middle() const { return (low + high) / 2; }
    double clamp(double value) const { return std::clamp(value, low, high); }
    bool contains(double value) const { return value >= low && value <= high; }
};

/// The part of `range` for which origin + t·direction lies in the box.
std::optional<Range> clipLine(Point origin, Point direction, Range range, const Box& box);

/// The pieces of a polyline that lie in the box. A point that is not finite breaks it.
std::vector<Polyline> clipPolyline(const Polyline& line, const Box& box);

/// The part of a closed ring's inside where normal·p ≤ offset, as a closed ring or nothing.
Polyline clipRing(const Polyline& ring, Point normal, double offset);
Polyline clipRing(Polyline ring, const Box& box);

/// The area inside a closed ring, positive if it runs anticlockwise.
double signedArea(const Polyline& ring);

/// Whether p is inside a closed ring, by the even-odd rule.
bool ringContains(const Polyline& ring, Point p);

} // namespace lambdascope
