#pragma once

#include "core/base/range.h"
#include "core/plane/geometry/box.h"

#include <optional>

namespace lambdascope {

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
