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
    int evaluations = 0;
    const auto jet = [this, sum, &evaluations](Point p) {
        ++evaluations;
        const Jet f = scene_->fJet(p);
        return sum.weight > 0 && std::isfinite(f.value) ? sum(f, scene_->hJet(p)) : f;
    };
    const LocalMinimum found = descend({jet, scene_->domain(), tieTolerance(0), sum.weight}, start,
                                       reach.value_or(reach_));
    const double f = scene_->f(found.point);
    const double h = scene_->h(found.point);
    return {lambda,      found.point,       f, h, std::isfinite(f) ? sum(f, h) : infinity,
            evaluations, found.jet.gradient};
}

Well Penalised::follow(const Well& well, double lambda) const {
    // Where h = 0 more weight changes nothing, and clear of every boundary neither does less.
    const bool staysPut = well.h == 0 && std::isfinite(well.value) &&
                          (lambda >= well.lambda || scene_->setsThrough(well.x) == 0);
    if (!staysPut) {
        return descendFrom(well.x, lambda);
    }
    Well same = well;
    same.lambda = lambda;
    same.evaluations = 0;
    return same;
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

bool Penalised::fallsFurther(const Well& well, double slack) const {
    const Jet jet = scene_->penalty().at(well.lambda)(scene_->fJet(well.x), scene_->hJet(well.x));
    const Symmetric& m = jet.hessian;
    const double determinant = m.xx * m.yy - m.xy * m.xy;
    if (!(m.xx > 0 && determinant > 64 * epsilon * m.xx * m.yy)) {
        return false;
    }
    // Newton's step runs along the valley, and a short descent returns to its floor.
    const Point step = Symmetric{m.yy, -m.xy, m.xx} * jet.gradient / -determinant;
    const bool promises =
        norm(step) > tolerance::nearby * size() && -dot(jet.gradient, step) / 2 > slack;
    return promises &&
           descendFrom(well.x + step, well.lambda, norm(step)).value < well.value - slack;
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
    return !fallsFurther(well, slack) && near.low >= -slack && near.high <= poleRise &&
           riseAround(well, tolerance::nearby * size(), 7).low >= -slack;
}

bool Penalised::hasWalls(const Well& well) const {
    const Range rise = riseAround(well, tolerance::wall * size(), 7);
    return rise.high > 1e3 * tieTolerance(well.value);
}

} // namespace lambdascope
