#include "core/experiment/data_path.h"

#include "core/base/numbers.h"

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

Projecting projectingFor(PathPurpose purpose) {
    return purpose == PathPurpose::Theory ? Projecting::Yes : Projecting::No;
}

} // namespace

std::vector<double> DataPath::lambdas() const {
    std::vector<double> all(points.size());
    std::ranges::transform(measures(), all.begin(), &Measures::lambda);
    return all;
}

std::vector<Measures> DataPath::measures() const {
    std::vector<Measures> all(points.size());
    std::ranges::transform(points, all.begin(), &DataPoint::measures);
    return all;
}

std::string DataPath::caveat() const {
    for (const DataPointPtr& point : points) {
        if (!point->caveat.empty()) {
            return point->caveat;
        }
    }
    return {};
}

DataPointPtr DataPath::nearest(double lambda, DataPointPtr other) const {
    const auto remoteness = [lambda](const DataPointPtr& point) {
        return std::abs(std::log(point->measures.lambda / lambda));
    };
    for (const DataPointPtr& point : points) {
        if (point->fit.x.size() > 0 && (!other || remoteness(point) < remoteness(other))) {
            other = point;
        }
    }
    return other;
}

std::vector<double> pathLambdas(double least, double greatest) {
    return logSpaced(least, greatest,
                     1 + static_cast<int>(std::lround(6 * std::log10(greatest / least))));
}

DataPath traceDataPath(const SolvedProblem& solved, PathPurpose purpose,
                       std::span<const double> lambdas,
                       const std::function<void(const DataPath&)>& grown,
                       const Progress& progress) {
    assert(std::ranges::is_sorted(lambdas));
    const std::optional<ExactOptimum>& optimum = solved.exact.optimum;
    DataPath path;
    const auto announce = [&] {
        if (grown) {
            grown(path);
        }
        progress.report("Tracing the λ path", static_cast<double>(path.points.size()) /
                                                  static_cast<double>(lambdas.size()));
    };
    const auto append = [&](const PenaltyPoint& point) {
        if (path.points.empty()) {
            path.weights = largestWeights(*solved.data.dataset, optimum ? optimum->x : point.x);
        }
        for (WeightPath& weight : path.weights) {
            weight.values.push_back(point.x[weight.feature]);
        }
        DataPoint assessed{point.measures, assessFit(solved, point.x), point.caveat};
        if (point.x.size() > DataPath::maxKeptDimension) {
            assessed.fit.x = assessed.fit.original = Vector();
        }
        path.points.push_back(std::make_shared<const DataPoint>(std::move(assessed)));
        announce();
    };

    const bool isForTheory = purpose == PathPurpose::Theory;
    if (!isForTheory) {
        path.report = std::make_shared<const ModelReport>(reportModel(solved, progress));
    } else if (optimum) {
        path.optimumAccuracy = solved.problem.objective->accuracy(optimum->x);
    }
    announce();
    tracePenaltyPath(solved.problem, optimum, lambdas, append, Progress(progress.stopToken()),
                     projectingFor(purpose));
    if (isForTheory) {
        path.constants = dataConstants(solved.problem, optimum, progress);
    }
    path.isComplete = true;
    return path;
}

DataPointPtr solveDataPoint(const SolvedProblem& solved, PathPurpose purpose, double lambda,
                            const Vector& start, const Progress& progress) {
    const PenaltyPoint point = solvePenalised(solved.problem, solved.exact.optimum, lambda, start,
                                              progress, projectingFor(purpose));
    return std::make_shared<const DataPoint>(
        DataPoint{point.measures, assessFit(solved, point.x), point.caveat});
}

} // namespace lambdascope
