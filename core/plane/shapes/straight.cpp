#include "core/plane/shapes/straight.h"

#include "core/base/vectorised.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {

StraightShape::StraightShape(const FieldReader& fields)
    : normal_(fields.direction("normal")), offset_(fields.number("offset")),
      unitNormal_(unit(normal_)), unitOffset_(offset_ / norm(normal_)) {}

ShapeFields StraightShape::fields() const {
    return {{"normal", "Normal", normal_}, {"offset", "Offset", offset_}};
}

std::string StraightShape::leftSide(const Variables& variables, double sign) const {
    std::string text;
    for (const auto& [factor, letter] :
         {std::pair(sign * normal_.x, variables.x), std::pair(sign * normal_.y, variables.y)}) {
        if (factor == 0) {
            continue;
        }
        if (text.empty()) {
            text = factor < 0 ? "−" : "";
        } else {
            text += factor < 0 ? " − " : " + ";
        }
        const std::string size = labelNumber(std::abs(factor));
        text += (size == "1" ? "" : size) + withoutMarkup(nameMarkup(letter));
    }
    return text;
}

std::string StraightShape::typedWith(const Variables& variables,
                                     std::string_view comparison) const {
    const Point factors = normal_ * readingSign();
    const auto term = [](double factor, const std::string& name) {
        return (std::abs(factor) == 1 ? "" : typedNumber(std::abs(factor)) + " ") + typedName(name);
    };
    std::string text = factors.x == 0 ? "" : term(factors.x, variables.x);
    if (factors.y != 0) {
        text +=
            (text.empty() ? "" : (factors.y < 0 ? " - " : " + ")) + term(factors.y, variables.y);
    }
    return text.append(comparison) + typedNumber(offset_ * readingSign());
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
