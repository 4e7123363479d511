#pragma once

#include "core/plane/scene/compiled_scene.h"

namespace lambdascope {

/// A point of the box near `start` at which every g is negative by more than rounding: `start`
/// itself if it is one. It aims for `depth` inside each boundary, and settles for less where the
/// feasible set is thin. Nothing if there is no such point near.
std::optional<Point> stepInside(const CompiledScene& scene, const Box& box, Point start,
                                double depth);

} // namespace lambdascope
