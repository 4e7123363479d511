#include "core/plane/descent/penalised.h"

#include "core/plane/descent/interior.h"
#include "core/plane/geometry/descent.h"
#include "core/plane/geometry/line_search.h"
#include "core/plane/scene/walls.h"

#include <array>
#include <cassert>
#include <numbers>

namespace lambdascope {

Jet Penalised::jetAt(Point p, PenalisedSum sum) const {
    const Jet f = scene_->fJet(p);
    if (sum.weight == 0 || !std::isfinite(f.value)) {
        return f;
    }
    const Jet h = scene_->hJet(p);
    return std::isfinite(h.value) ? sum(f, h) : h;
}

double Penalised::termNoise(PenalisedSum sum) const {
    return tolerance::tie * sum.weight * scene_->penalty().noise();
}

double Penalised::stiffnessAt(Point p, PenalisedSum sum) const {
    if (const std::optional<double> bend = scene_->penalty().greatestBend();
        bend || sum.weight == 0) {
        return sum.weight * bend.value_or(0);
    }
    // Rounding may have left p just short of the wall that f presses it against.
    const Point pressed =
        p - unit(scene_->gradient(p)) * (tolerance::feasible * scene_->magnitudeAt(p));
    double bend = 0;
    for (const Point near : {p, scene_->penalty().vanishesOnSets() ? pressed : p}) {
        const double own = scene_->hJet(near).hessian.spectralNorm();
        bend = std::isfinite(own) ? std::max(bend, own) : bend;
    }
    return sum.weight * bend;
}

Penalised Penalised::withinFrame() const {
    Penalised confined = *this;
    confined.isConfined_ = true;
    return confined;
}

Well Penalised::descendFrom(Point start, double lambda, std::optional<double> reach) const {
    assert(lambda >= 0 && isFinite(start));
    const Box& frame = scene_->frame();
    if (isConfined_) {
        return descendWithin(frame, start, lambda, reach.value_or(reach_));
    }
    // A descent is as precise as its box is small, so the box grows only when it is in the way.
    const auto boxAround = [&](Point p, double room) {
        const Box own = Box{p, p}.grown(room * scene_->sizeAt(p));
        return room < 1 && frame.depth(p) > 0 ? frame : frame.including(own.min).including(own.max);
    };
    const auto reachAt = [&](Point p) { return reach_ * scene_->sizeAt(p) / size(); };
    Box box = boxAround(start, 0.5);
    Well well = descendWithin(box, start, lambda, reach.value_or(reachAt(start)));
    const auto goOn = [&](double room) {
        const int spent = well.evaluations;
        box = boxAround(well.x, room);
        well = descendWithin(box, well.x, lambda, reachAt(well.x) * std::max(room, 1.0));
        well.evaluations += spent;
    };
    const auto isCutShort = [&] {
        return box.depth(well.x) <= tolerance::onEdge * box.magnitude() &&
               std::isfinite(well.value) && !isAstray(well);
    };
    for (double room = 1; isCutShort(); room *= 4) {
        goOn(room);
    }
    if (box.magnitude() > 4 * scene_->magnitudeAt(well.x) && std::isfinite(well.value)) {
        goOn(0.5);
    }
    if (!frame.contains(well.x) && std::isfinite(well.value)) {
        // Far out, cancellation in f must not pass for a deeper well.
        const double doubt = scene_->objective().enclose({well.x, well.x}).high - well.f;
        well.value += doubt > tieTolerance(well.f) && doubt < infinity ? doubt : 0;
    }
    return well;
}

bool Penalised::isAstray(const Well& well) const {
    constexpr double horizon = 1e9;
    constexpr double tracedHorizon = 2e3;
    const auto framesTo = [this](Point p) { return scene_->sizeAt(p) / size(); };
    const auto endsUnseen = [&](const ShapePtr& shape) {
        return shape->isTraced() && framesTo(shape->project(well.x)) > tracedHorizon;
    };
    return !isConfined_ &&
           (framesTo(well.x) > horizon || well.value < tolerance::bottomless || isInPole(well.x) ||
            (framesTo(well.x) > tracedHorizon && well.lambda > 0 &&
             scene_->penalty().measuresDistance() &&
             std::ranges::any_of(scene_->enabledShapes(), endsUnseen)));
}

bool Penalised::isInPole(Point x) const {
    return fallsIntoPole(scene_->objective(), x);
}

Well Penalised::descendWithin(const Box& box, Point start, double lambda, double reach) const {
    const Penalty& penalty = scene_->penalty();
    const PenalisedSum sum = penalty.at(lambda);
    const auto wellAt = [&](Point x, double h, int evaluations, Point residual) {
        const double f = scene_->f(x);
        const double value = std::isfinite(sum(f, h)) ? sum(f, h) : infinity;
        return Well{lambda, x, f, h, value, evaluations, residual};
    };
    if (penalty.hasKinks() && lambda > 0) {
        KinkedMinimum found =
            descendToKinks(*scene_, penalty, box, sum.weight, fScale_, start, reach);
        Well well = wellAt(found.x, found.h, found.evaluations, found.residual);
        well.holds = std::move(found.holds);
        well.stiffness = found.stiffness;
        well.wallSlope = sum.weight * found.steepness;
        return well;
    }
    if (!penalty.vanishesOnSets() && lambda > 0) {
        // At this depth one side's push balances ∇f.
        const double depth = sum.weight * scene_->setShare() / norm(scene_->gradient(start));
        const std::optional<Point> inside =
            stepInside(*scene_, box, start, depth < reach_ ? depth : reach_);
        if (!inside) {
            return wellAt(start, infinity, 1, {});
        }
        start = *inside;
    }
    int evaluations = 0;
    const auto jet = [this, sum, &evaluations](Point p) {
        ++evaluations;
        return jetAt(p, sum);
    };
    const auto stiffness = [this, sum](Point p) { return stiffnessAt(p, sum); };
    const LocalMinimum found =
        descend({jet, box, tieTolerance(0) + termNoise(sum), stiffness}, start, reach);
    // A descent of f alone may end far away, where h would take much tracing and serve nothing.
    const bool needsH = lambda > 0 || scene_->sizeAt(found.point) < 20 * size();
    return wellAt(found.point, needsH ? scene_->h(found.point) : infinity, evaluations,
                  found.jet.gradient);
}

Well Penalised::follow(const Well& well, double lambda) const {
    // Where h = 0 more weight changes nothing, and clear of every boundary neither does less.
    const bool staysPut = scene_->penalty().vanishesOnSets() && well.h == 0 &&
                          std::isfinite(well.value) &&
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
    const double value = scene_->penalty().at(well.lambda)(well.f, well.h);
    Range rise;
    for (int i = 0; i < directions; ++i) {
        const Point p = well.x + unitAt(0.3 + 2 * std::numbers::pi * i / directions) * radius;
        const double change =
            valueAt(isConfined_ ? scene_->frame().clamp(p) : p, well.lambda) - value;
        if (std::isfinite(change)) {
            rise = {std::min(rise.low, change), std::max(rise.high, change)};
        }
    }
    return rise;
}

bool Penalised::isAtTip(Point x) const {
    // Around a tip the gradient stays moderate while the curvature grows as 1/distance.
    const double radius = tolerance::feasible * scene_->magnitudeAt(x);
    return std::ranges::all_of(std::array{0.3, 2.4, 4.5}, [&](double angle) {
        const Jet beside = scene_->fJet(x + unitAt(angle) * radius);
        const double turn = beside.hessian.spectralNorm() * radius;
        return std::isfinite(beside.value) &&
               turn > 1e-3 * (norm(beside.gradient) + fScale_ / size());
    });
}

bool Penalised::fallsFurther(const Well& well, double slack) const {
    const Jet jet = jetAt(well.x, scene_->penalty().at(well.lambda));
    const Symmetric& m = jet.hessian;
    const double determinant = m.determinant();
    if (!(m.xx > 0 && determinant > 64 * epsilon * m.xx * m.yy)) {
        return false;
    }
    // Newton's step runs along the valley, and a short descent returns to its floor.
    const Point step = Symmetric{m.yy, -m.xy, m.xx} * jet.gradient / -determinant;
    const bool promises = norm(step) > tolerance::nearby * scene_->sizeAt(well.x) &&
                          -dot(jet.gradient, step) / 2 > slack;
    return promises &&
           descendFrom(well.x + step, well.lambda, norm(step)).value < well.value - slack;
}

bool Penalised::verify(const Well& well) const {
    const Box& domain = isConfined_ ? scene_->frame() : wholePlane;
    const double magnitude = scene_->magnitudeAt(well.x);
    Point unbalanced = well.residual;
    for (const auto axis : {&Point::x, &Point::y}) {
        if (well.x.*axis == (unbalanced.*axis > 0 ? domain.min : domain.max).*axis) {
            unbalanced.*axis = 0;
        }
    }
    const Jet f = scene_->fJet(well.x);
    const double rounding = 64 * epsilon * magnitude;
    const double forces = norm(f.gradient) + fScale_ / size();
    const PenalisedSum sum = scene_->penalty().at(well.lambda);
    const bool hasKinks = scene_->penalty().hasKinks();
    const double stiffness = hasKinks ? well.stiffness : stiffnessAt(well.x, sum);
    const double allowed =
        tolerance::residual * forces + rounding * (f.hessian.spectralNorm() + stiffness);
    const bool atTip = isAtTip(well.x);
    if (!std::isfinite(well.value) || isAstray(well) || !(atTip || norm(unbalanced) <= allowed)) {
        return false;
    }
    const double wallSlope = well.wallSlope;
    const double slack = 8 * tieTolerance(well.value) + termNoise(sum) +
                         rounding * (forces + (well.h > 0 ? wallSlope : 0));
    const double close = tolerance::resolved * magnitude;
    const Range near = riseAround(well, close, atTip ? 90 : 7);
    const double poleRise = tolerance::poleRise * (fScale_ + std::abs(well.value)) +
                            (stiffness * close + wallSlope) * close;
    return !fallsFurther(well, slack) && near.low >= -slack && near.high <= poleRise &&
           riseAround(well, tolerance::nearby * scene_->sizeAt(well.x), 7).low >= -slack;
}

std::vector<Point> Penalised::pullsAt(const Well& well) const {
    std::vector<Point> pulls(scene_->shapes().size());
    const Penalty& penalty = scene_->penalty();
    const double weight = penalty.at(well.lambda).weight * scene_->setShare();
    const bool hasLanded = penalty.hasKinks() && well.h == 0;
    for (const int set : hasLanded ? std::span<const int>() : scene_->enabledIndices()) {
        pulls[set] = penalty.term(scene_->statedSet(set), well.x).gradient * -weight;
    }
    for (const Hold& hold : well.holds) {
        pulls[scene_->enabledIndices()[hold.set]] = hold.pull;
    }
    return pulls;
}

std::optional<Symmetric> Penalised::curvatureAt(const Well& well) const {
    const Jet jet = jetAt(well.x, scene_->penalty().at(well.lambda));
    // At a kink the residual is a mix of gradients, and so differs from the gradient.
    const bool isSmooth = well.holds.empty() && !scene_->isOnDomainEdge(well.x) &&
                          distance(jet.gradient, well.residual) <=
                              tolerance::residual * fScale_ / size() +
                                  jet.hessian.spectralNorm() * tolerance::feasible * size();
    const Box around = Box{well.x, well.x}.grown(tolerance::feasible * size());
    const bool curves = jet.hessian.leastEigenvalue() > 1e-13 * jet.hessian.spectralNorm();
    return isSmooth && curves && scene_->objective().enclose(around).smooth
               ? std::optional(jet.hessian)
               : std::nullopt;
}

bool Penalised::hasWalls(const Well& well) const {
    const Range rise = riseAround(well, tolerance::wall * scene_->sizeAt(well.x), 7);
    return rise.high > 1e3 * tieTolerance(well.value);
}

} // namespace lambdascope
