#pragma once

#include "core/solver/model/problem.h"
#include "core/solver/sets/projector.h"
#include "core/solver/theory/cost.h"

#include <optional>

namespace lambdascope {

/// Times c∇, cΠ and CΠ on this machine, in about a tenth of a second, and works out S and R.
///
/// `x` is x*, or else the best point known. Projections are timed as projected SGD meets them: one
/// after another, warm-started, each from a stochastic gradient step of length 1/L_max near x.
/// Absent if the projection finds no feasible point.
std::optional<CostInputs> measureCosts(const DataProblem& problem, const Vector& x,
                                       ProjectionMethod method, const Progress& progress = {});

} // namespace lambdascope
