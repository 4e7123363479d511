#pragma once

#include "core/base/range.h"
#include "core/data/experiment/model_report.h"
#include "core/solver/exact/data_constants.h"
#include "core/solver/exact/penalty_path.h"

namespace lambdascope {

/// What a path is traced for.
enum class PathPurpose {
    Model,  ///< It comes with the model's report, and does without Π, which can be dear.
    Theory, ///< It comes with the quantities and the constants of the theorems.
};

/// xλ* at one λ.
struct DataPoint {
    Measures measures;
    Fit fit;
    /// Why it may not be the minimiser to full precision. Empty if it is.
    std::string caveat;
};

using DataPointPtr = std::shared_ptr<const DataPoint>;

/// One weight of xλ*, for each λ of a path.
struct WeightPath {
    Index feature = 0;
    std::string name;
    std::vector<double> values = {};
};

/// The path of xλ* on data. Copies share the points.
struct DataPath {
    static constexpr Index maxWeights = 500;
    /// With more features than this, the points do not keep their weights.
    static constexpr Index maxKeptDimension = 1 << 17;

    Range span = {}; ///< The first and the last λ, once it is complete.
    /// For the model. It comes first.
    std::shared_ptr<const ModelReport> report = {};
    std::vector<DataPointPtr> points = {};
    /// The largest weights at x*, or without it at the first λ, the largest first.
    std::vector<WeightPath> weights = {};
    /// For the theory.
    std::optional<Metrics> optimumMetrics = {};
    /// For the theory. They come last.
    std::optional<DataConstants> constants = {};
    bool isComplete = false;

    std::vector<double> lambdas() const;
    std::vector<Measures> measures() const;
    /// That of the first point that has one.
    std::string caveat() const;
    /// Of `other` and the points that have their weights, the one whose λ is nearest in ratio.
    DataPointPtr nearest(double lambda, DataPointPtr other = {}) const;
};

/// The λ that the fixed-λ methods take on this problem unless they are given one.
double defaultLambda(const SolvedProblem& solved);

/// The slider's range: 1e-2 to 1e6, or on to a decade past the default λ where that is larger.
Range lambdaRangeOf(const SolvedProblem& solved);

/// Six values to a decade across that range.
std::vector<double> pathLambdas(const SolvedProblem& solved);

/// The path through `lambdas`, of which there are some, and which rise. `grown` sees it after each
/// addition.
DataPath traceDataPath(const SolvedProblem& solved, PathPurpose purpose,
                       std::span<const double> lambdas,
                       const std::function<void(const DataPath&)>& grown = {},
                       const Progress& progress = {});

/// xλ* for one λ. `start` is a guess, or else empty.
DataPointPtr solveDataPoint(const SolvedProblem& solved, PathPurpose purpose, double lambda,
                            const Vector& start = {}, const Progress& progress = {});

} // namespace lambdascope
