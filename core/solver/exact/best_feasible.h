#pragma once

#include "core/base/progress.h"
#include "core/solver/model/problem.h"

#include <optional>

namespace lambdascope {

/// A point that lies in every set and has a low f, for sparsity and integer sets, under which x*
/// cannot be certified. It is the best for its own choice of zeros and whole numbers, but another
/// choice may be better. Absent if none was found. Throws only Cancelled.
std::optional<Vector> bestFeasiblePoint(const DataProblem& problem, const Progress& progress = {});

} // namespace lambdascope
