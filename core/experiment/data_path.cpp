#include "core/experiment/data_path.h"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace lambdascope {
namespace {

std::vector<WeightPath> largestWeights(const Dataset& data, const Vector& x) {
    std::vector<Index> features(x.size());
    std::iota(features.begin(), features.end(), 0);
    const Index count = std::min(x.size(), DataPath::maxWeights);
    std::ranges::partial_sort(features, features.begin() + count, std::greater(),
                              [&](Index feature) { return std::abs(x[feature]); });
    features.resize(count);

    std::vector<WeightPath> weights;
    weights.reserve(count);
    for (const Index feature : features) {
        weights.push_back({feature, data.featureName(feature)});
    }
    return weights;
}

} // namespace

DataPath traceDataPath(const SolvedProblem& solved, std::span<const double> lambdas,
                       const std::function<void(const DataPath&)>& grown,
                       const Progress& progress) {
    assert(std::ranges::is_sorted(lambdas));
    constexpr std::string_view stage = "Tracing the λ path";
    const std::optional<ExactOptimum>& optimum = solved.exact.optimum;
    DataPath path;
    if (optimum) {
        path.optimumAccuracy = solved.problem.objective->accuracy(optimum->x);
    }
    const auto append = [&](const PenaltyPoint& point) {
        if (path.measures.empty()) {
            path.weights = largestWeights(*solved.data.dataset, optimum ? optimum->x : point.x);
        }
        path.measures.push_back(point.measures);
        path.accuracy.push_back(point.accuracy);
        for (WeightPath& weight : path.weights) {
            weight.values.push_back(point.x[weight.feature]);
        }
        if (path.caveat.empty()) {
            path.caveat = point.caveat;
        }
        if (grown) {
            grown(path);
        }
        progress.report(stage, static_cast<double>(path.measures.size()) /
                                   static_cast<double>(lambdas.size()));
    };
    progress.report(stage, 0);
    tracePenaltyPath(solved.problem, optimum, lambdas, append, Progress(progress.stopToken()));
    path.constants = dataConstants(solved.problem, optimum, progress);
    return path;
}

} // namespace lambdascope
