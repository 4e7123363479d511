#pragma once

#include "core/solver/exact/optimum.h"

#include <string>

namespace lambdascope {

/// Why the problem has no certified x*, in one line. `ridge` is the reader's name for μ.
std::string whyNoOptimum(const DataProblem& problem, const ExactReason& reason,
                         std::string_view ridge = "μ");

} // namespace lambdascope
