#include "core/plane/geometry/edge.h"

#include "core/plane/geometry/line_search.h"

#include <numbers>

namespace lambdascope {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// Half the chord that a line cuts from a circle whose centre is `offset` away. It is exactly zero
/// where they touch, since the square root would turn rounding of 1e-16 into a chord of 1e-8.
std::optional<double> halfChord(double radius, double offset, double tolerance) {
    const double depth = radius - std::abs(offset);
    if (depth < -tolerance) {
        return std::nullopt;
    }
    return depth <= tolerance / 64 ? 0 : std::sqrt(depth * (radius + std::abs(offset)));
}

} // namespace

CurveFoot footOn(const LevelCurve& curve, Point p, double start, Range range, double reach) {
    struct FootSample : LineSample {
        CurvePoint on;
    };
    const double rounding = 4 * epsilon * (norm(p) + range.high);
    const auto sample = [&](double t) {
        const CurvePoint on = curve.at(t);
        const Point away = on.point - p;
        const Jet halfSquare{squaredNorm(away) / 2, away, Symmetric::identity()};
        FootSample result{alongCurve(t, halfSquare, on.tangent, on.bend), on};
        result.noise += 16 * rounding * (norm(away) + rounding);
        return result;
    };
    // Newton's method nearly always serves, and its last step can follow the curve's own series.
    FootSample best = sample(start);
    for (int round = 0; round < 4 && best.curvature > 0.1; ++round) {
        const double step = -best.derivative / best.curvature;
        if (!(std::abs(step) <= reach) || !range.contains(best.t + step)) {
            break;
        }
        if (std::abs(step) <= 1e-8 * reach && norm(best.on.bend) * reach < 1) {
            const CurvePoint& on = best.on;
            return {best.t + step,
                    {on.point + on.tangent * step, on.tangent + on.bend * step, on.bend}};
        }
        const FootSample next = sample(best.t + step);
        if (!detail::improves(next, best)) {
            break;
        }
        best = next;
    }
    best = minimiseAlong(sample, best, range, reach, rounding).best;
    return {best.t, best.on};
}

Edge Edge::segment(Point from, Point to) {
    return straight(from, unit(to - from), {0, distance(from, to)});
}

Edge Edge::straight(Point origin, Point direction, Range range) {
    Edge edge;
    edge.origin_ = origin;
    edge.direction_ = direction;
    edge.range_ = range;
    return edge;
}

Edge Edge::circle(Point centre, double radius) {
    Edge edge;
    edge.form_ = Form::Round;
    edge.origin_ = centre;
    edge.radius_ = radius;
    edge.range_ = {0, fullTurn * radius};
    return edge;
}

Edge Edge::along(std::shared_ptr<const LevelCurve> curve) {
    Edge edge;
    edge.form_ = Form::Level;
    edge.range_ = {curve->knots().front(), curve->knots().back()};
    edge.curve_ = std::move(curve);
    return edge;
}

bool Edge::sharesLevelWith(const Edge& other) const {
    return curve_ && other.curve_ && curve_->levelFunction() == other.curve_->levelFunction();
}

bool Edge::isWithin(const Box& box) const {
    const Box roomy = box.grown(16 * epsilon * box.magnitude());
    if (form_ == Form::Straight) {
        return roomy.contains(at(range_.low).point) && roomy.contains(at(range_.high).point);
    }
    if (form_ == Form::Round) {
        return roomy.depth(origin_) >= radius_;
    }
    return std::ranges::all_of(curve_->knotPoints(),
                               [&roomy](Point p) { return roomy.contains(p); });
}

Edge Edge::part(Range range) const {
    if (range.length() == 0) {
        return point(at(range.low).point);
    }
    Edge edge = *this;
    edge.range_ = range;
    return edge;
}

CurvePoint Edge::at(double t) const {
    if (form_ == Form::Straight) {
        return {origin_ + direction_ * t, direction_};
    }
    if (form_ == Form::Round) {
        const Point outward = unitAt(t / radius_);
        return {origin_ + outward * radius_, leftOf(outward), -outward / radius_};
    }
    return curve_->at(t);
}

double Edge::angleParameter(Point direction) const {
    const double angle = std::atan2(direction.y, direction.x);
    return radius_ * (angle < 0 ? angle + fullTurn : angle);
}

double Edge::nearestTo(Point p) const {
    if (form_ == Form::Straight) {
        return range_.clamp(dot(p - origin_, direction_));
    }
    if (form_ == Form::Level) {
        return nearestOnLevelCurve(p);
    }
    const double t = angleParameter(p - origin_);
    if (range_.contains(t)) {
        return t;
    }
    const auto arcTo = [&](double end) {
        return std::min(std::abs(end - t), fullTurn * radius_ - std::abs(end - t));
    };
    return arcTo(range_.low) <= arcTo(range_.high) ? range_.low : range_.high;
}

double Edge::nearestOnLevelCurve(Point p) const {
    const std::span<const double> knots = curve_->knots();
    const std::span<const Point> points = curve_->knotPoints();
    double start = range_.low;
    double reach = 0;
    double least = infinity;
    const auto first = std::ranges::lower_bound(knots, range_.low) - knots.begin();
    for (auto i = std::max<std::size_t>(first, 1); i < knots.size() && knots[i - 1] <= range_.high;
         ++i) {
        const double length = knots[i] - knots[i - 1];
        const double t =
            range_.clamp(knots[i - 1] + length * nearestShare(points[i - 1], points[i], p));
        const Point foot =
            points[i - 1] + (points[i] - points[i - 1]) * ((t - knots[i - 1]) / length);
        if (squaredNorm(foot - p) < least) {
            least = squaredNorm(foot - p);
            start = t;
            reach = length;
        }
    }
    return footOn(*curve_, p, start, range_, reach).t;
}

std::vector<double> Edge::samples(double spacing) const {
    std::vector<double> ts{range_.low};
    const auto extendTo = [&](double end, double step) {
        const double start = ts.back();
        const int count = static_cast<int>(std::min(std::ceil((end - start) / step), 1e5));
        for (int i = 1; i <= count; ++i) {
            ts.push_back(std::lerp(start, end, static_cast<double>(i) / count));
        }
    };
    if (form_ == Form::Level) {
        for (const double knot : curve_->knots()) {
            if (knot > range_.low && knot < range_.high) {
                extendTo(knot, spacing);
            }
        }
    }
    extendTo(range_.high, form_ == Form::Round ? std::min(spacing, radius_ / 8) : spacing);
    return ts;
}

Jet Edge::level(Point p) const {
    if (form_ == Form::Straight) {
        return {cross(direction_, p - origin_), leftOf(direction_)};
    }
    if (form_ == Form::Round) {
        return {squaredNorm(p - origin_) - radius_ * radius_, 2 * (p - origin_), {2, 0, 2}};
    }
    return curve_->level(p);
}

void Edge::addMeetings(const Edge& other, double tolerance, std::vector<double>& out) const {
    if (other.isPoint()) {
        const Point p = other.at(other.range_.low).point;
        if (const double t = nearestTo(p); distance(at(t).point, p) <= tolerance) {
            out.push_back(t);
        }
    } else if (form_ == Form::Level || other.form_ == Form::Level) {
        meetBySearch(other, tolerance, out);
    } else if (form_ == Form::Straight) {
        meetStraight(other, tolerance, out);
    } else {
        meetRound(other, tolerance, out);
    }
}

void Edge::meetStraight(const Edge& other, double tolerance, std::vector<double>& out) const {
    const Point between = other.origin_ - origin_;
    if (other.form_ == Form::Round) {
        if (const auto half = halfChord(other.radius_, cross(direction_, between), tolerance)) {
            out.push_back(dot(between, direction_) - *half);
            out.push_back(dot(between, direction_) + *half);
        }
    } else if (const double sine = cross(direction_, other.direction_); std::abs(sine) > 1e-14) {
        const double onOther = cross(between, direction_) / sine;
        if (std::abs(other.range_.clamp(onOther) - onOther) * std::abs(sine) <= tolerance) {
            out.push_back(cross(between, other.direction_) / sine);
        }
    } else if (std::abs(cross(direction_, between)) <= tolerance) {
        for (const double end : {other.range_.low, other.range_.high}) {
            out.push_back(dot(other.at(end).point - origin_, direction_));
        }
    }
}

void Edge::meetRound(const Edge& other, double tolerance, std::vector<double>& out) const {
    // The meetings lie on the line normal·(p − centre) = offset.
    const Point between = other.origin_ - origin_;
    Point normal = leftOf(other.direction_);
    double offset = dot(normal, between);
    if (other.form_ == Form::Round) {
        const double apart = norm(between);
        if (apart <= tolerance) {
            return;
        }
        normal = between / apart;
        offset = (apart + (radius_ - other.radius_) * (radius_ + other.radius_) / apart) / 2;
    }
    if (const auto half = halfChord(radius_, offset, tolerance)) {
        out.push_back(angleParameter(normal * offset + leftOf(normal) * *half));
        out.push_back(angleParameter(normal * offset - leftOf(normal) * *half));
    }
}

void Edge::meetBySearch(const Edge& other, double tolerance, std::vector<double>& out) const {
    if (form_ != Form::Level) {
        // The level curve's knots follow its detail, so the search runs along it.
        std::vector<double> onOther;
        other.meetBySearch(*this, tolerance, onOther);
        onOther.insert(onOther.end(), {other.range_.low, other.range_.high});
        for (const double t : onOther) {
            addMeetings(other.part({t, t}), tolerance, out);
        }
        return;
    }
    const std::span<const double> knots = curve_->knots();
    const auto levelAt = [&](double t) { return other.level(at(t).point).value; };
    std::vector<double> levels;
    for (const Point p : curve_->knotPoints()) {
        levels.push_back(other.level(p).value);
    }
    const double rounding = 4 * epsilon * knots.back();
    const auto addCrossing = [&](double a, double b) {
        out.push_back(levelAt(a) <= 0 ? findBoundary(levelAt, a, b, rounding)
                                      : findBoundary(levelAt, b, a, rounding));
    };
    for (std::size_t i = 0; i < knots.size(); ++i) {
        const std::size_t before = i == 0 ? 0 : i - 1;
        const std::size_t after = std::min(i + 1, knots.size() - 1);
        if ((levels[i] <= 0) != (levels[after] <= 0)) {
            addCrossing(knots[i], knots[after]);
        }
        // Between knots on one side, the curve may still touch the other or dip across it.
        const double side = levels[i] <= 0 ? -1 : 1;
        const double rise = std::max(side * levels[before], side * levels[after]);
        if (!(side * levels[i] <= std::min(side * levels[before], side * levels[after]) &&
              side * levels[i] <= 0.9 * rise)) {
            continue;
        }
        const auto sample = [&](double t) {
            const CurvePoint on = at(t);
            LineSample result = alongCurve(t, other.level(on.point) * side, on.tangent, on.bend);
            result.noise += tolerance / 64;
            return result;
        };
        const Range around{knots[before], knots[after]};
        const LineSample dip =
            minimiseAlong(sample, sample(knots[i]), around, around.length(), rounding).best;
        if (dip.value >= -tolerance / 64) {
            out.push_back(dip.t);
        } else {
            addCrossing(around.low, dip.t);
            addCrossing(dip.t, around.high);
        }
    }
}

} // namespace lambdascope
