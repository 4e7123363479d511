#include "core/plane/shapes/round.h"

#include "core/base/vectorised.h"

#include <numbers>

namespace lambdascope {
namespace {

LAMBDASCOPE_VECTORISED
void addSquaredRadialExcess(PointRow fromCentre, double radius, Range counted,
                            std::span<double> sums) {
    const int count = static_cast<int>(sums.size());
    for (int i = 0; i < count; ++i) {
        const double excess =
            std::min(std::max(norm(fromCentre[i]) - radius, counted.low), counted.high);
        sums[i] += excess * excess;
    }
}

/// Appends the points of an arc after its first, halving it while it would look straight-sided.
void appendArc(Point centre, double radius, Range angles, const Box& view, Polyline& line) {
    const Point end = centre + unitAt(angles.high) * radius;
    const double length = radius * angles.length();
    const double sagitta = length * angles.length() / 8;
    if (sagitta > 5e-5 * view.diagonal() && angles.length() > 1e-9 &&
        view.grown(length).contains(end)) {
        appendArc(centre, radius, {angles.low, angles.middle()}, view, line);
        appendArc(centre, radius, {angles.middle(), angles.high}, view, line);
    } else {
        line.push_back(end);
    }
}

} // namespace

RoundShape::RoundShape(const FieldReader& fields, Range outside)
    : centre_(fields.point("center")), radius_(fields.positive("radius")), outside_(outside) {}

ShapeFields RoundShape::fields() const {
    return {{"center", "Centre", centre_}, {"radius", "Radius", radius_}};
}

std::string RoundShape::label(const Variables& /*variables*/) const {
    return kind().type + " " + labelPoint(centre_) + ", r " + labelNumber(radius_);
}

std::string RoundShape::formula(const Variables& variables) const {
    const auto square = [](const std::string& name, double centre) {
        return centre == 0 ? typedName(name) + "^2"
                           : "(" + typedName(name) + (centre < 0 ? " + " : " - ") +
                                 typedNumber(std::abs(centre)) + ")^2";
    };
    const char* const comparison = isConvex() ? " <= " : (outside_.high == 0 ? " >= " : " = ");
    return square(variables.x, centre_.x) + " + " + square(variables.y, centre_.y) + comparison +
           typedNumber(radius_ * radius_);
}

SetFunctions RoundShape::functions(const Box& /*domain*/) const {
    const bool isHole = outside_.high == 0;
    return SetFunctions::of(roundFunction(centre_, radius_, isHole ? -1 : 1),
                            !isHole && !isConvex());
}

Box RoundShape::bounds(const Bindings& /*bindings*/) const {
    return outside_.high == 0 ? wholePlane : Box{centre_, centre_}.grown(radius_);
}

std::vector<Edge> RoundShape::edges(const Box& /*box*/) const {
    return {Edge::circle(centre_, radius_)};
}

std::vector<Point> RoundShape::handles(const Box& view) const {
    const Point right = centre_ + Point{radius_, 0};
    return {centre_, view.contains(right) ? right : nearestOnRim(view.centre()).point};
}

ShapePtr RoundShape::withHandleAt(int handle, Point to, const Box& /*view*/) const {
    return handle == 0 ? withFields(*this, {{"center", to}})
                       : withFields(*this, {{"radius", distance(to, centre_)}});
}

ShapePtr RoundShape::translated(Point offset) const {
    return withFields(*this, {{"center", centre_ + offset}});
}

Nearest RoundShape::nearestOnRim(Point p) const {
    const double apart = distance(p, centre_);
    const Point outward = apart > 0 ? (p - centre_) / apart : Point{1, 0};
    const double beyond = apart - radius_;
    const double tangential = beyond / std::max(apart, 1e-12 * radius_);
    return {centre_ + outward * radius_, outward * beyond,
            Symmetric::outer(outward) + Symmetric::outer(leftOf(outward)) * tangential};
}

Nearest RoundShape::nearest(Point p) const {
    const double beyond = distance(p, centre_) - radius_;
    return beyond > outside_.low && beyond < outside_.high ? nearestOnRim(p) : Nearest{p};
}

void RoundShape::addSquaredDistances(PointRow row, std::span<double> sums) const {
    addSquaredRadialExcess({row.first - centre_, row.step}, radius_, outside_, sums);
}

Polyline RoundShape::rim(const Box& view) const {
    constexpr int arcs = 32;
    constexpr double angle = 2 * std::numbers::pi / arcs;
    Polyline ring{centre_ + Point{radius_, 0}};
    for (int i = 0; i < arcs; ++i) {
        appendArc(centre_, radius_, {i * angle, (i + 1) * angle}, view, ring);
    }
    ring.back() = ring.front();
    return ring;
}

} // namespace lambdascope
