#include "core/data/experiment/data_path.h"

#include "core/base/numbers.h"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace lambdascope {
namespace {

constexpr int pointsPerDecade = 6;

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

void insertPoint(DataPath& path, const SolvedProblem& solved, const PenaltyPoint& point) {
    const std::optional<ExactOptimum>& optimum = solved.exact.optimum;
    if (path.points.empty()) {
        path.weights = largestWeights(*solved.data.dataset, optimum ? optimum->x : point.x);
    }
    const std::vector<double> known = path.lambdas();
    const auto place = std::ranges::upper_bound(known, point.measures.lambda) - known.begin();
    for (WeightPath& weight : path.weights) {
        weight.values.insert(weight.values.begin() + place, point.x[weight.feature]);
    }
    DataPoint assessed{point.measures, assessFit(solved, point.x), point.caveat};
    if (point.x.size() > DataPath::maxKeptDimension) {
        assessed.fit.x = assessed.fit.original = Vector();
    }
    path.points.insert(path.points.begin() + place,
                       std::make_shared<const DataPoint>(std::move(assessed)));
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

double defaultLambda(const SolvedProblem& solved) {
    return std::get<double>(
        resolveOptions({"penalty-sgd"}, solved.problem.general()).at(lambdaKey));
}

Range lambdaRangeOf(const SolvedProblem& solved) {
    constexpr double mostDecades = 24;
    const double decades = std::ceil(std::log10(defaultLambda(solved))) + 1;
    return {1e-2, std::pow(10.0, decades > 6 ? std::min(decades, mostDecades) : 6)};
}

std::vector<double> pathLambdas(const SolvedProblem& solved) {
    const auto [least, greatest] = lambdaRangeOf(solved);
    const auto decades = static_cast<int>(std::lround(std::log10(greatest / least)));
    return logSpaced(least, greatest, 1 + pointsPerDecade * decades);
}

DataPath traceDataPath(const SolvedProblem& solved, PathPurpose purpose,
                       std::span<const double> lambdas,
                       const std::function<void(const DataPath&)>& grown,
                       const Progress& progress) {
    assert(!lambdas.empty() && std::ranges::is_sorted(lambdas));
    const std::optional<ExactOptimum>& optimum = solved.exact.optimum;
    DataPath path{.span = {lambdas.front(), lambdas.back()}};
    const auto announce = [&] {
        if (grown) {
            grown(path);
        }
        progress.report("Tracing the λ path", static_cast<double>(path.points.size()) /
                                                  static_cast<double>(lambdas.size()));
    };
    const auto trace = [&](std::span<const double> some) {
        const auto add = [&](const PenaltyPoint& point) {
            insertPoint(path, solved, point);
            announce();
        };
        tracePenaltyPath(solved.problem, optimum, some, add, Progress(progress.stopToken()),
                         projectingFor(purpose), solved.bestFeasible);
    };

    if (purpose == PathPurpose::Theory) {
        if (optimum) {
            path.optimumMetrics = assessFit(solved, optimum->x).training;
        }
        announce();
        trace(lambdas);
        path.constants = dataConstants(solved.problem, optimum, progress);
    } else {
        progress.report("Fitting without the constraints");
        path.report = std::make_shared<const ModelReport>(
            reportModel(solved, Progress(progress.stopToken())));
        announce();
        // A point a decade comes first, so that the whole slider soon has something to show.
        std::array<std::vector<double>, 2> passes;
        // With no constraints λ changes nothing, and one point stands for all.
        for (std::size_t i = 0; i < (solved.record.m > 0 ? lambdas.size() : 1); ++i) {
            passes[i % pointsPerDecade == 0 ? 0 : 1].push_back(lambdas[i]);
        }
        std::ranges::for_each(passes, trace);
    }
    path.isComplete = true;
    return path;
}

DataPointPtr solveDataPoint(const SolvedProblem& solved, PathPurpose purpose, double lambda,
                            const Vector& start, const Progress& progress) {
    const PenaltyPoint point =
        solvePenalised(solved.problem, solved.exact.optimum, lambda, start, progress,
                       projectingFor(purpose), solved.bestFeasible);
    return std::make_shared<const DataPoint>(
        DataPoint{point.measures, assessFit(solved, point.x), point.caveat});
}

} // namespace lambdascope
