#include "core/plane/curves/traced_curve.h"

#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// The point p of a level curve of `jet`, moving so that its shadow on `chord` has unit speed.
CurvePoint onLevelCurve(Point p, const Jet& jet, Point chord) {
    const Point tangent = leftOf(jet.gradient) / dot(leftOf(jet.gradient), chord);
    if (!(squaredNorm(tangent) < 1.02)) {
        return {p, chord}; // At a corner, the gradient may be that of the other side.
    }
    const Point across = leftOf(chord);
    return {p, tangent, across * (-jet.hessian.along(tangent) / dot(jet.gradient, across))};
}

} // namespace

TracedCurve::TracedCurve(std::shared_ptr<const Expression> g, const Polyline& vertices)
    : g_(std::move(g)), points_{vertices.front()}, knots_{0} {
    for (const Point p : vertices) {
        const double step = distance(p, points_.back());
        if (step > 16 * epsilon * (knots_.back() + norm(p))) {
            knots_.push_back(knots_.back() + step);
            points_.push_back(p);
        }
    }
}

bool TracedCurve::isOnStraightRun(std::ptrdiff_t chordEnd, double rounding) const {
    const std::ptrdiff_t first = std::max<std::ptrdiff_t>(chordEnd - 2, 0);
    const std::ptrdiff_t last = std::min(chordEnd + 1, std::ssize(points_) - 1);
    const Point direction = unit(points_[last] - points_[first]);
    return last - first >= 2 &&
           std::all_of(points_.begin() + first, points_.begin() + last, [&](Point p) {
               return std::abs(cross(direction, p - points_[first])) <= 16 * rounding;
           });
}

CurvePoint TracedCurve::at(double t) const {
    if (points_.size() == 1) {
        return {points_.front(), {1, 0}};
    }
    const auto i = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, t) - knots_.begin();
    const double length = knots_[i] - knots_[i - 1];
    const Point chord = unit(points_[i] - points_[i - 1]);
    const Point across = leftOf(chord);
    const Point base =
        points_[i - 1] + (points_[i] - points_[i - 1]) * ((t - knots_[i - 1]) / length);
    const double rounding = 4 * epsilon * (norm(base) + length);
    // How far the curve can lie from the chord, whose ends were themselves rounded.
    const double reach =
        0.1 * std::min(t - knots_[i - 1], knots_[i] - t) + 1e-6 * length + 64 * rounding;

    double shift = 0;
    for (int round = 0; round < 6 && std::abs(shift) <= reach; ++round) {
        Jet jet = g_->jet(base + across * shift);
        const double step = -jet.value / dot(jet.gradient, across);
        shift += step;
        if (std::abs(step) <= 16 * rounding) {
            return onLevelCurve(base + across * shift, jet, chord);
        }
        // A step this short leaves an error of its square, which spares a last evaluation.
        const Point change = jet.hessian * (across * step);
        if (std::abs(step) <= 1e-8 * length && norm(change) <= 1e-8 * norm(jet.gradient)) {
            jet.gradient += change;
            return onLevelCurve(base + across * shift, jet, chord);
        }
    }
    // Newton's method fails where the boundary is a pole or the end of g's domain.
    if (isOnStraightRun(i, rounding)) {
        return {base, chord};
    }
    const auto valueAt = [&](double s) { return g_->value(base + across * s); };
    if (!(valueAt(reach) <= 0) || valueAt(-reach) <= 0) {
        return {base, chord};
    }
    shift = findBoundary(valueAt, reach, -reach, rounding);
    return onLevelCurve(base + across * shift, g_->jet(base + across * (shift - 2 * rounding)),
                        chord);
}

} // namespace lambdascope
