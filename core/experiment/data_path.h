#pragma once

#include "core/exact/data_constants.h"
#include "core/exact/penalty_path.h"
#include "core/experiment/solved_problem.h"

namespace lambdascope {

/// One weight of xλ*, for each λ of a path.
struct WeightPath {
    Index feature = 0;
    std::string name;
    std::vector<double> values = {};
};

/// The path of xλ* on data, in as little memory as its plots need.
struct DataPath {
    static constexpr Index maxWeights = 500;

    std::vector<Measures> measures;
    std::vector<double> accuracy;
    std::optional<double> optimumAccuracy;
    /// The largest weights at x*, or without it at the first λ, the largest first.
    std::vector<WeightPath> weights;
    /// Why some point may not be the minimiser to full precision. Empty if they all are.
    std::string caveat;
    /// They come last, so a path that is still growing has none.
    std::optional<DataConstants> constants;
};

/// The path through `lambdas`, which rise. `grown` sees it after each new point.
DataPath traceDataPath(const SolvedProblem& solved, std::span<const double> lambdas,
                       const std::function<void(const DataPath&)>& grown = {},
                       const Progress& progress = {});

} // namespace lambdascope
