#include "core/solver/theory/measured_costs.h"

#include "core/base/random.h"

#include <chrono>

namespace lambdascope {
namespace {

/// The seconds of one call: the median over batches, so that an interruption does not count.
template <typename Work>
double secondsPerCall(const Work& work, const Progress& progress) {
    using Clock = std::chrono::steady_clock;
    constexpr double shortestBatch = 2e-3;
    constexpr std::size_t batches = 9;
    std::vector<double> samples;
    double spent = 0;
    for (int calls = 1; samples.size() < batches && (samples.empty() || spent < 0.5);) {
        progress.check();
        const auto start = Clock::now();
        for (int call = 0; call < calls; ++call) {
            work();
        }
        const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
        spent += seconds;
        if (seconds < shortestBatch && samples.empty()) {
            calls *= 2;
        } else {
            samples.push_back(seconds / calls);
        }
    }
    std::ranges::sort(samples);
    return samples[samples.size() / 2];
}

/// The root mean square of ‖∇fᵢ(x)‖ = ‖ℓ′aᵢ + μx‖.
double gradientSpread(const RowObjective& objective, const Vector& x) {
    Vector gradient(x.size());
    objective.gradient(x, gradient);
    const Dataset& data = objective.data();
    double sum = 0;
    for (Index i = 0; i < data.labels.size(); ++i) {
        const Row row = data.features.row(i);
        const double derivative = objective.derivative(i, dot(row, x));
        sum += derivative * derivative * squaredNorm(row);
    }
    const Vector pull = objective.l2() * x.head(objective.ridgedCount());
    return std::sqrt(sum / static_cast<double>(data.labels.size()) +
                     pull.dot(2 * gradient.head(pull.size()) - pull));
}

} // namespace

std::optional<CostInputs> measureCosts(const DataProblem& problem, const Vector& x,
                                       ProjectionMethod method, const Progress& progress) {
    progress.report("Measuring the costs");
    const RowObjective& objective = *problem.objective;
    const Constraints& constraints = *problem.constraints;
    const Curvature curvature = objective.curvature(progress);
    CostInputs inputs{.rows = static_cast<double>(objective.termCount()),
                      .sets = static_cast<double>(constraints.count()),
                      .smoothness = curvature.smoothness,
                      .strongConvexity = curvature.strongConvexity,
                      .gradientBound = std::max(gradientSpread(objective, Vector::Zero(x.size())),
                                                gradientSpread(objective, x)),
                      .startDistance = x.norm()};

    Random random(1);
    Vector gradient(x.size());
    const auto drawGradient = [&] {
        objective.termGradient(random.index(objective.termCount()), x, gradient);
    };
    inputs.gradientCost = secondsPerCall(drawGradient, progress);
    if (constraints.count() == 0) {
        return inputs;
    }

    Vector point = x;
    const auto projector = makeProjector(problem.constraints, x.size(), method);
    bool isFeasible = projector->project(point, progress);
    if (!isFeasible) {
        return std::nullopt;
    }
    const auto projectedStep = [&] {
        drawGradient();
        point = x - gradient / curvature.termSmoothness;
        isFeasible = projector->project(point, progress) && isFeasible;
    };
    const double stepCost = secondsPerCall(projectedStep, progress);

    const auto projectOnOne = [&] {
        constraints.project(random.index(constraints.count()), point);
    };
    inputs.setCost = secondsPerCall(projectOnOne, progress);
    inputs.projectionCost = std::max(stepCost - inputs.gradientCost, inputs.setCost);
    return isFeasible ? std::optional(inputs) : std::nullopt;
}

} // namespace lambdascope
