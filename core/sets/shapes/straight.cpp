#include "core/sets/shapes/straight.h"

#include "core/base/vectorised.h"
#include "core/geometry/line_search.h"

namespace lambdascope {

StraightShape::StraightShape(const FieldReader& fields)
    : normal_(fields.direction("normal")), offset_(fields.number("offset")),
      unitNormal_(unit(normal_)), unitOffset_(offset_ / norm(normal_)) {}

ShapeFields StraightShape::fields() const {
    return {{"normal", "Normal", normal_}, {"offset", "Offset", offset_}};
}

std::string StraightShape::leftSide(double sign) const {
    std::string text;
    for (const auto& [factor, letter] :
         {std::pair(sign * normal_.x, "x"), std::pair(sign * normal_.y, "y")}) {
        if (factor == 0) {
            continue;
        }
        if (text.empty()) {
            text = factor < 0 ? "−" : "";
        } else {
            text += factor < 0 ? " − " : " + ";
        }
        const std::string size = labelNumber(std::abs(factor));
        text += (size == "1" ? "" : size) + letter;
    }
    return text;
}

std::optional<Edge> StraightShape::parallelEdge(double shift, const Box& box) const {
    const Point origin = unitNormal_ * (unitOffset_ + shift);
    const Point direction = leftOf(unitNormal_);
    const std::optional<Range> range = clipLine(origin, direction, {-infinity, infinity}, box);
    return range ? std::optional(Edge::straight(origin, direction, *range)) : std::nullopt;
}

std::vector<Edge> StraightShape::edges(const Box& box) const {
    const std::optional<Edge> edge = parallelEdge(0, box);
    return edge ? std::vector{*edge} : std::vector<Edge>{};
}

Outline StraightShape::outline(const Box& view) const {
    Outline lines;
    for (const Edge& edge : edges(view)) {
        lines.curves.push_back({edge.at(edge.range().low).point, edge.at(edge.range().high).point});
    }
    return lines;
}

std::vector<Point> StraightShape::handles(const Box& view) const {
    if (const std::optional<Edge> edge = parallelEdge(0, view)) {
        const Range range = edge->range();
        return {edge->at(range.middle()).point,
                edge->at(range.middle() + range.length() / 4).point};
    }
    const Point foot = view.centre() - unitNormal_ * excess(view.centre());
    return {foot, foot + leftOf(unitNormal_) * (view.shortSide() / 4)};
}

ShapePtr StraightShape::withHandleAt(int handle, Point to, const Box& view) const {
    const Point pivot = handles(view).front();
    if (handle == 0 || to == pivot) {
        return translated(to - pivot);
    }
    const Point turned = -leftOf(unit(to - pivot)) * norm(normal_);
    return withFields(*this, {{"normal", turned}, {"offset", dot(turned, pivot)}});
}

ShapePtr StraightShape::translated(Point offset) const {
    return withFields(*this, {{"offset", offset_ + dot(normal_, offset)}});
}

LAMBDASCOPE_VECTORISED
void addSquaredRamp(double first, double step, double floor, std::span<double> sums) {
    const int count = static_cast<int>(sums.size());
    if (floor == 0 && first <= 0 && first + step * count <= 0) {
        return;
    }
    for (int i = 0; i < count; ++i) {
        const double height = std::max(first + i * step, floor);
        sums[i] += height * height;
    }
}

} // namespace lambdascope
