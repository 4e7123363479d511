#pragma once

#include "core/plane/analysis.h"

namespace lambdascope {

/// The projection and the measures of any point, with `verified` left false. What cannot be told
/// from zero for rounding is exactly zero.
PathPoint measurePoint(const CompiledScene& scene, const std::optional<SceneOptimum>& optimum,
                       Point x, double lambda, const Progress& progress = {});

} // namespace lambdascope
