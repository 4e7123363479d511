#include "core/plane/descent/compass_search.h"

#include "core/plane/analysis/stages.h"
#include <numbers>
#include <utility>

namespace lambdascope {
namespace {

/// It is 1, its greatest value, at points too close to the feasible set to measure.
double regularityRatio(const CompiledScene& scene, Point p, const Progress& progress) {
    progress.check();
    const double distance2 = squaredNorm(p - scene.project(p, progress).value_or(p));
    const double resolution = tolerance::resolved * scene.frame().magnitude();
    return distance2 > resolution * resolution ? std::min(2 * scene.h(p) / distance2, 1.0) : 1;
}

/// The least ratio on a circle: the best of some directions, then a golden-section search.
double leastRatioAround(const CompiledScene& scene, Point centre, double radius,
                        const Progress& progress) {
    constexpr int directions = 24;
    constexpr double sector = 2 * std::numbers::pi / directions;
    const auto ratioAt = [&](double angle) {
        return regularityRatio(scene, centre + unitAt(angle) * radius, progress);
    };
    double best = 0;
    double least = 1;
    for (int i = 0; i < directions; ++i) {
        if (const double ratio = ratioAt(i * sector); ratio < least) {
            least = ratio;
            best = i * sector;
        }
    }
    Range bracket{best - sector, best + sector};
    for (int round = 0; round < 26; ++round) {
        const double far = best < bracket.middle() ? bracket.high : bracket.low;
        const double angle = std::lerp(best, far, 2 - std::numbers::phi);
        const double ratio = ratioAt(angle);
        const double loser = ratio < least ? std::exchange(best, angle) : angle;
        (loser < best ? bracket.low : bracket.high) = loser;
        least = std::min(least, ratio);
    }
    return least;
}

} // namespace

double estimateRegularity(const CompiledScene& scene, const std::vector<Point>& samples,
                          const std::vector<Point>& corners, const Progress& progress) {
    if (scene.enabledShapes().size() <= 1) {
        return 1;
    }
    const double size = scene.frame().diagonal();
    const auto ratio = [&](Point p) { return regularityRatio(scene, p, progress); };
    double least = leastNear(ratio, samples, size / 50, scene.frame());
    for (const Point corner : corners) {
        // Where boundaries touch, the ratio falls as the square of the radius.
        const double close = leastRatioAround(scene, corner, tolerance::nearby * size, progress);
        if (close < 1e-6 &&
            close <= leastRatioAround(scene, corner, tolerance::wall * size, progress) / 50) {
            return 0;
        }
        least = std::min(least, close);
    }
    return least;
}

} // namespace lambdascope
