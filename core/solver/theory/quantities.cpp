#include "core/solver/theory/quantities.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace lambdascope {
namespace {

bool isGap(Quantity quantity) {
    return quantity == Quantity::Gap || quantity == Quantity::GapProjected ||
           quantity == Quantity::GapPenalised;
}

/// Below this a quantity may be rounding error. Distances are squares of differences of numbers
/// near one; gaps are differences of values of f.
double noiseLevel(const Measures& measures, Quantity quantity) {
    return isGap(quantity) ? std::max(1e-13 * std::abs(measures.f), 1e-24) : 1e-24;
}

struct LogPoint {
    double lambda;
    double value;
};

/// The least-squares slope through points in order of λ, if they lie on a straight line.
std::optional<double> straightSlope(std::span<const LogPoint> points) {
    // In decades. A slope that drifts by 0.1 across a decade strays from its line by about this.
    constexpr double greatestStray = 0.008;
    LogPoint mean{0, 0};
    for (const LogPoint& point : points) {
        mean.lambda += point.lambda / static_cast<double>(points.size());
        mean.value += point.value / static_cast<double>(points.size());
    }
    double covariance = 0;
    double variance = 0;
    for (const LogPoint& point : points) {
        covariance += (point.lambda - mean.lambda) * (point.value - mean.value);
        variance += (point.lambda - mean.lambda) * (point.lambda - mean.lambda);
    }
    const double slope = covariance / variance;
    const bool isStraight = std::ranges::all_of(points, [&](const LogPoint& point) {
        return std::abs(point.value - mean.value - slope * (point.lambda - mean.lambda)) <=
               greatestStray;
    });
    return isStraight ? std::optional(slope) : std::nullopt;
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
        points.push_back({std::log10(point->lambda), std::log10(value)});
    }

    double highest = -std::numeric_limits<double>::infinity();
    for (const LogPoint& point : points) {
        highest = std::max(highest, point.value);
    }
    const double clearDecades = isGap(quantity) ? 5 : 10;

    // Decade by decade from the top, where rounding may still show, to a few decades below it.
    constexpr double searchedDecades = 3;
    constexpr double leastFall = 0.05;
    for (auto first = points.begin();
         first != points.end() && first->lambda >= points.front().lambda - searchedDecades;
         ++first) {
        const auto last = std::find_if(first, points.end(), [&](const LogPoint& point) {
            return point.lambda <= first->lambda - 0.999;
        });
        if (last == points.end()) {
            break;
        }
        // Two points are always on a line.
        const std::optional<double> slope =
            straightSlope({first, std::min(std::max(last + 1, first + 3), points.end())});
        if (slope && *slope < -leastFall) {
            return slope;
        }
        // Well above rounding, a curve that is not yet straight has not arrived.
        if (first->value > highest - clearDecades) {
            break;
        }
    }
    return std::nullopt;
}

} // namespace lambdascope
