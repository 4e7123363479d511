#include "core/plane/penalised.h"

#include "core/geometry/descent.h"
#include "core/geometry/line_search.h"

#include <array>
#include <cassert>
#include <numbers>

namespace lambdascope {

Well Penalised::descendFrom(Point start, double lambda, std::optional<double> reach) const {
    assert(lambda >= 0);
    const PenalisedSum sum = scene_->penalty().at(lambda);
    const auto jet = [this, sum](Point p) {
        const Jet f = scene_->fJet(p);
        return sum.weight > 0 && std::isfinite(f.value) ? sum(f, scene_->hJet(p)) : f;
    };
    const LocalMinimum found =
        descend({jet, scene_->domain(), tieTolerance(0)}, start, reach.value_or(reach_));
    const double f = scene_->f(found.point);
    const double h = scene_->h(found.point);
    return {lambda, found.point, f, h, std::isfinite(f) ? sum(f, h) : infinity, found.jet.gradient};
}

bool Penalised::sameWell(const Well& a, const Well& b) const {
    return samePlace(a.x, b.x) ||
           (ties(a.value, b.value) && ties(valueAt(a.x + (b.x - a.x) * 0.382, a.lambda), b.value));
}

Range Penalised::riseAround(const Well& well, double radius, int directions) const {
    Range rise;
    for (int i = 0; i < directions; ++i) {
        const Point p = well.x + unitAt(0.3 + 2 * std::numbers::pi * i / directions) * radius;
        const double change = valueAt(scene_->domain().clamp(p), well.lambda) - well.value;
        if (std::isfinite(change)) {
            rise = {std::min(rise.low, change), std::max(rise.high, change)};
        }
    }
    return rise;
}

bool Penalised::isAtTip(Point x) const {
    // Around a tip the gradient stays moderate while the curvature grows as 1/distance.
    const double radius = tolerance::feasible * scene_->domain().magnitude();
    return std::ranges::all_of(std::array{0.3, 2.4, 4.5}, [&](double angle) {
        const Jet beside = scene_->fJet(x + unitAt(angle) * radius);
        const double turn = beside.hessian.spectralNorm() * radius;
        return std::isfinite(beside.value) &&
               turn > 1e-3 * (norm(beside.gradient) + fScale_ / size());
    });
}

bool Penalised::verify(const Well& well) const {
    const Box& domain = scene_->domain();
    Point unbalanced = well.residual;
    for (const auto axis : {&Point::x, &Point::y}) {
        if (well.x.*axis == (unbalanced.*axis > 0 ? domain.min : domain.max).*axis) {
            unbalanced.*axis = 0;
        }
    }
    const Jet f = scene_->fJet(well.x);
    const double rounding = 64 * epsilon * domain.magnitude();
    const double forces = norm(f.gradient) + fScale_ / size();
    // h bends by at most 1 towards its sets, so rounding in x leaves a gradient of this size.
    const double allowed =
        tolerance::residual * forces + rounding * (f.hessian.spectralNorm() + well.lambda);
    const bool atTip = isAtTip(well.x);
    if (!std::isfinite(well.f) || !(atTip || norm(unbalanced) <= allowed)) {
        return false;
    }
    const double slack = 8 * tieTolerance(well.value) + rounding * forces;
    const double close = tolerance::resolved * domain.magnitude();
    const Range near = riseAround(well, close, atTip ? 90 : 7);
    const double poleRise =
        tolerance::poleRise * (fScale_ + std::abs(well.value)) + well.lambda * close * close;
    return near.low >= -slack && near.high <= poleRise &&
           riseAround(well, tolerance::nearby * size(), 7).low >= -slack;
}

bool Penalised::hasWalls(const Well& well) const {
    const Range rise = riseAround(well, tolerance::wall * size(), 7);
    return rise.high > 1e3 * tieTolerance(well.value);
}

} // namespace lambdascope
