#pragma once

#include "core/plane/compiled_scene.h"

namespace lambdascope {

/// γ, the least of 2h(p)/‖p − Πp‖² over the domain, from the samples and from small circles around
/// the corners of the feasible set, where the ratio is lowest. It is zero if the ratio keeps
/// falling as those circles shrink. The intersection must not be empty.
double estimateRegularity(const CompiledScene& scene, const std::vector<Point>& samples,
                          const std::vector<Point>& corners, const Progress& progress);

} // namespace lambdascope
