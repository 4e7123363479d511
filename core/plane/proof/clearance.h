#pragma once

#include "core/plane/shapes/shape.h"

namespace lambdascope {

/// An open disc that holds no point of a set.
struct ClearDisc {
    Point centre;
    double radius = 0;
};

/// A function on a box that is nowhere above the distance to a set. It may be negative.
struct Clearance {
    Range range;
    BoxModel model = {};
    /// What it rests on, if that is known only by tracing and has yet to be shown.
    std::optional<ClearDisc> claim = {};
};

/// Lower bounds on the distance that match its slope, where the set's shape allows: one, or one for
/// each side of a curve that runs through the box. No two are positive at one point. `size` is a
/// length over which the scene changes.
std::vector<Clearance> clearancesOf(const Shape& shape, const Box& box, double size);

} // namespace lambdascope
