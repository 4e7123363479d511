#include "core/plane/analysis/stages.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// f(to) − f(from), where both are defined. Between close points, subtracting the values would
/// lose the digits that they share, so the gradient is integrated instead.
std::optional<double> objectiveRise(const CompiledScene& scene, Point from, Point to,
                                    double rounding) {
    const Jet start = scene.fJet(from);
    const Jet end = scene.fJet(to);
    const double subtracted = end.value - start.value;
    if (!std::isfinite(subtracted)) {
        return std::nullopt;
    }
    // The trapezium rule with its end correction, which is exact for quartics.
    const Point step = to - from;
    const double integrated = dot(start.gradient + end.gradient, step) / 2 +
                              (start.hessian.along(step) - end.hessian.along(step)) / 12;
    const double valueNoise = 4 * epsilon * std::max(std::abs(start.value), std::abs(end.value));
    const bool agrees = std::abs(integrated - subtracted) <= valueNoise;
    const double rise = agrees ? integrated : subtracted;
    const double positionNoise = std::min(norm(start.gradient), norm(end.gradient)) * rounding;
    return std::abs(rise) <= positionNoise + (agrees ? 0 : valueNoise) ? 0 : rise;
}

} // namespace

PathPoint measurePoint(const CompiledScene& scene, const std::optional<SceneOptimum>& optimum,
                       Point x, double lambda, const Progress& progress) {
    const double rounding = 2 * epsilon * scene.magnitudeAt(x);
    const auto squaredGap = [rounding](Point a, Point b) {
        return distance(a, b) <= 8 * rounding ? 0 : squaredNorm(a - b);
    };
    const auto rise = [&](Point from, Point to) {
        return squaredGap(from, to) == 0 ? 0 : objectiveRise(scene, from, to, rounding);
    };
    const bool isOptimum = optimum && x == optimum->x;
    PathPoint point{x + Point{}, isOptimum ? x + Point{} : scene.project(x, progress), {}};
    Measures& measures = point.measures;
    measures.lambda = lambda;
    measures.f = scene.f(x);
    if (point.projection) {
        measures.dist2Feasible = squaredGap(x, *point.projection);
    }
    measures.h = measures.dist2Feasible == 0.0 && scene.penalty().vanishesOnSets() ? 0 : scene.h(x);
    if (optimum) {
        measures.dist2Optimum = squaredGap(x, optimum->x);
        measures.gap = rise(x, optimum->x);
        measures.gapProjected =
            point.projection ? rise(optimum->x, *point.projection) : std::nullopt;
    }
    return point;
}

} // namespace lambdascope
