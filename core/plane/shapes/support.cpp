#include "core/plane/shapes/support.h"

#include "core/base/numbers.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

void requireField(bool holds, std::string_view key, std::string_view demand) {
    if (!holds) {
        throw InputError(fmt::format(R"("{}" must {})", key, demand));
    }
}

void requireModerate(double value, std::string_view key) {
    requireField(std::abs(value) <= maxShapeCoordinate, key, "lie between -1e15 and 1e15");
}

} // namespace

template <typename Value>
const Value& FieldReader::get(std::string_view key) const {
    const std::size_t place = asked_++;
    const bool byPlace = place < fields_.size() && fields_[place].key.empty();
    const auto field = byPlace ? fields_.begin() + static_cast<std::ptrdiff_t>(place)
                               : std::ranges::find(fields_, key, &ShapeField::key);
    requireField(field != fields_.end() && std::holds_alternative<Value>(field->value), key,
                 "be given");
    return std::get<Value>(field->value);
}

double FieldReader::number(std::string_view key) const {
    const double value = get<double>(key);
    requireModerate(value, key);
    return value;
}

double FieldReader::positive(std::string_view key) const {
    const double value = number(key);
    requireField(value >= 1 / maxShapeCoordinate, key, "be greater than zero");
    return value;
}

Point FieldReader::point(std::string_view key) const {
    const Point p = get<Point>(key);
    requireModerate(p.x, key);
    requireModerate(p.y, key);
    return p;
}

Point FieldReader::direction(std::string_view key) const {
    const Point p = point(key);
    requireField(norm(p) >= 1 / maxShapeCoordinate, key, "not be zero");
    return p;
}

std::vector<Point> FieldReader::points(std::string_view key, int leastCount) const {
    const auto& list = get<std::vector<Point>>(key);
    requireField(std::ssize(list) >= leastCount && std::ssize(list) <= maxShapePoints, key,
                 fmt::format("hold from {} to {} points", leastCount, maxShapePoints));
    for (const Point p : list) {
        requireModerate(p.x, key);
        requireModerate(p.y, key);
    }
    return list;
}

std::string FieldReader::text(std::string_view key) const {
    return get<std::string>(key);
}

std::vector<ShapePtr> FieldReader::members(std::string_view key) const {
    const auto& list = get<std::vector<ShapePtr>>(key);
    requireField(!list.empty(), key, "hold at least one set");
    return list;
}

ShapePtr withFields(const Shape& shape,
                    std::initializer_list<std::pair<std::string_view, ShapeValue>> changes) {
    ShapeFields fields = shape.fields();
    for (const auto& change : changes) {
        std::ranges::find(fields, change.first, &ShapeField::key)->value = change.second;
    }
    try {
        return shape.kind().make(fields);
    } catch (const InputError&) {
        return shape.shared_from_this();
    }
}

std::string labelNumber(double value) {
    return (value < 0 ? "−" : "") + formatNumber(std::abs(value), 3);
}

std::string typedNumber(double value) {
    return fmt::format("{:.8g}", value + 0.0);
}

std::string labelPoint(Point p) {
    return fmt::format("({}, {})", labelNumber(p.x), labelNumber(p.y));
}

double tidy(double value, const Box& view) {
    const double perUnit = std::pow(10.0, -std::floor(std::log10(view.shortSide() / 20)));
    return std::round(value * perUnit) / perUnit + 0.0; // Adding zero turns −0 into 0.
}

Point tidy(Point p, const Box& view) {
    return {tidy(p.x, Box{}.grown(view.width() / 2)), tidy(p.y, Box{}.grown(view.height() / 2))};
}

std::vector<Point> movedBy(std::vector<Point> points, Point offset) {
    for (Point& p : points) {
        p += offset;
    }
    return points;
}

Outline ringOutline(const Polyline& ring, const Box& view) {
    Outline outline;
    outline.boundary = clipPolyline(ring, view);
    outline.inside.emplace_back();
    if (Polyline visible = clipRing(ring, view); !visible.empty()) {
        outline.inside.back().push_back(std::move(visible));
    }
    return outline;
}

std::vector<Edge> ringEdges(const Polyline& ring) {
    std::vector<Edge> edges;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        edges.push_back(Edge::segment(ring[i - 1], ring[i]));
    }
    return edges;
}

} // namespace lambdascope
