#include "core/model/quantities.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace lambdascope {
namespace {

/// Below this a quantity may be rounding error. Distances are squares of differences of numbers
/// near one; gaps are differences of values of f.
double noiseLevel(const Measures& measures, Quantity quantity) {
    const bool isGap = quantity == Quantity::Gap || quantity == Quantity::GapProjected ||
                       quantity == Quantity::GapPenalised;
    return isGap ? std::max(1e-13 * std::abs(measures.f), 1e-24) : 1e-24;
}

} // namespace

std::optional<double> Measures::of(Quantity quantity) const {
    switch (quantity) {
    case Quantity::Dist2Optimum:
        return dist2Optimum;
    case Quantity::Dist2Feasible:
        return dist2Feasible;
    case Quantity::Penalty:
        return h;
    case Quantity::Gap:
        return gap;
    case Quantity::GapProjected:
        return gapProjected;
    case Quantity::GapPenalised:
        return gap ? std::optional(*gap - lambda * h) : std::nullopt;
    }
    return std::nullopt;
}

std::optional<double> fittedSlope(std::span<const Measures> path, Quantity quantity) {
    struct LogPoint {
        double lambda;
        double value;
    };
    // The last decade of λ that is clear of noise, or the last two such points if they span more.
    std::vector<LogPoint> points;
    for (auto point = path.rbegin(); point != path.rend(); ++point) {
        const double value = point->of(quantity).value_or(0);
        if (!std::isfinite(value) || value <= noiseLevel(*point, quantity) || point->lambda <= 0) {
            continue;
        }
        // A quantity that drops straight to zero, as it can at a jump, has no rate to fit.
        const bool dropsToZero = point != path.rbegin() && std::prev(point)->of(quantity) == 0.0;
        if (points.empty() && dropsToZero && value > 1e6 * noiseLevel(*point, quantity)) {
            return std::nullopt;
        }
        const double logLambda = std::log10(point->lambda);
        if (points.size() >= 2 && logLambda < points.front().lambda - 1.001) {
            break;
        }
        points.push_back({logLambda, std::log10(value)});
    }

    double meanLambda = 0;
    for (const LogPoint& point : points) {
        meanLambda += point.lambda / static_cast<double>(points.size());
    }
    double covariance = 0;
    double variance = 0;
    for (const LogPoint& point : points) {
        covariance += (point.lambda - meanLambda) * (point.value - points.front().value);
        variance += (point.lambda - meanLambda) * (point.lambda - meanLambda);
    }
    return variance > 1e-20 ? std::optional(covariance / variance) : std::nullopt;
}

} // namespace lambdascope
