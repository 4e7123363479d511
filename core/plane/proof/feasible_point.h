#pragma once

#include "core/plane/penalties/penalty.h"

namespace lambdascope {

/// A point near `start` that interval arithmetic shows to lie in all the sets: each inequality
/// holds there, and each equation within rounding of it. It is found by Newton's steps on the sets'
/// conditions, with no tracing, so it may be had at any distance from the frame. It gives up
/// further than `reach` from the start.
std::optional<Point> feasiblePointNear(std::span<const StatedSet> sets, Point start, int steps,
                                       double reach = HUGE_VAL);

} // namespace lambdascope
