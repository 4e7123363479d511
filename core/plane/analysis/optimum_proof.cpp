#include "core/plane/analysis/optimum_proof.h"

#include "core/plane/geometry/line_search.h"
#include "core/plane/proof/feasible_point.h"

#include <cassert>

namespace lambdascope {

double proofTolerance(double value, double fScale) {
    assert(fScale > 0);
    return tolerance::proof * std::min(fScale, std::abs(value) + 0.1) +
           100 * tolerance::tie * std::abs(value);
}

Box proofRegion(const CompiledScene& scene) {
    return scene.isConfined() ? scene.frame() : scene.frame().grown(500 * scene.frame().diagonal());
}

OptimumProof::OptimumProof(const CompiledScene& scene, double fScale, double work,
                           const Progress& progress)
    : scene_(scene), fScale_(fScale),
      minimand_(Minimand::within(typedFunction(scene.objective(), scene.frame()),
                                 scene.enabledShapes(), scene.frame())),
      search_(scene.frame(), work, progress) {}

Box OptimumProof::withinBounds(const Box& region) const {
    const Box& bounds = scene_.bounds();
    const Enclosure across = Enclosure{bounds.min.x, bounds.max.x}.widened(4);
    const Enclosure up = Enclosure{bounds.min.y, bounds.max.y}.widened(4);
    return region.overlap({{across.low, up.low}, {across.high, up.high}});
}

bool OptimumProof::clears(const Box& region, double f) {
    const auto targetFor = [this](double value) {
        return value < infinity ? value - proofTolerance(value, fScale_) : value;
    };
    double target = targetFor(lowest_ ? std::min(f, lowest_->f) : f);
    const auto scout = [&](const Box& box) -> std::optional<double> {
        constexpr int newtonSteps = 6;
        const std::optional<Point> p = feasiblePointNear(minimand_.sets, box.centre(), newtonSteps);
        if (!p || !region.contains(*p)) {
            return std::nullopt;
        }
        const Enclosure value = scene_.objective().enclose({*p, *p});
        if (value.isNowhere() || !(value.high < target)) {
            return std::nullopt;
        }
        lowest_ = {*p, value.high, box.shortSide()};
        return target = std::max(targetFor(value.high), std::numeric_limits<double>::lowest());
    };
    return search_.clears(minimand_, withinBounds(region), target, scout);
}

bool OptimumProof::isEmpty(const Box& region) {
    Minimand anywhere = minimand_;
    anywhere.f = affineFunction({}, 0);
    return search_.clears(anywhere, withinBounds(region), infinity);
}

bool isRefuted(const CompiledScene& scene, Point p) {
    constexpr double work = 5e3;
    const Box around = Box{p, p}.grown(tolerance::samePlace * scene.magnitudeAt(p));
    return OptimumProof(scene, 1, work, {}).isEmpty(around);
}

} // namespace lambdascope
