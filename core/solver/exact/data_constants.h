#pragma once

#include "core/solver/exact/optimum.h"
#include "core/solver/theory/bounds.h"

namespace lambdascope {

/// The constants of the theorems on data. Those present are exact, unless a flag says otherwise.
struct DataConstants {
    Constants values;
    /// With inequalities, γ is that of the rows active at x*: right near x*, too large elsewhere.
    bool regularityIsEstimate = false;
    /// G is a number that is proved not to exceed the true one, so its bounds hold but are weaker.
    bool leastGradientIsLowerBound = false;
};

/// Without an `optimum`, only L and μ are given.
DataConstants dataConstants(const DataProblem& problem, const std::optional<ExactOptimum>& optimum,
                            const Progress& progress = {});

} // namespace lambdascope
