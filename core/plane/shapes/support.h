#pragma once

#include "core/plane/shapes/kinds.h"

namespace lambdascope {

/// Far beyond any use, and small enough for squared distances to stay finite.
inline constexpr double maxShapeCoordinate = 1e15;
inline constexpr int maxShapePoints = 10000;

/// Hands a kind's `make` the values of its fields. Ask for each once, in order: values that come
/// without keys are matched by their place. Each throws InputError naming the field.
class FieldReader {
public:
    explicit FieldReader(const ShapeFields& fields) : fields_(fields) {}

    double number(std::string_view key) const;
    double positive(std::string_view key) const;
    Point point(std::string_view key) const;
    Point direction(std::string_view key) const;
    std::vector<Point> points(std::string_view key, int leastCount) const;
    std::string text(std::string_view key) const;
    std::vector<ShapePtr> members(std::string_view key) const;

private:
    template <typename Value>
    const Value& get(std::string_view key) const;

    const ShapeFields& fields_;
    mutable std::size_t asked_ = 0;
};

/// A kind's `make`.
template <typename Kind>
ShapePtr shapeFromFields(const ShapeFields& fields) {
    return std::make_shared<Kind>(FieldReader(fields));
}

/// The shape with some of its fields replaced, or unchanged if the new values are invalid.
ShapePtr withFields(const Shape& shape,
                    std::initializer_list<std::pair<std::string_view, ShapeValue>> changes);

/// Three significant digits and a true minus sign.
std::string labelNumber(double value);
std::string labelPoint(Point p);

/// For a formula: short, yet finer than any drag.
std::string typedNumber(double value);

/// A value rounded to about a hundredth of the view, so that a new shape has short numbers.
double tidy(double value, const Box& view);
Point tidy(Point p, const Box& view);

std::vector<Point> movedBy(std::vector<Point> points, Point offset);

/// The outline of the solid inside one closed ring, whose direction it keeps.
Outline ringOutline(const Polyline& ring, const Box& view);
std::vector<Edge> ringEdges(const Polyline& ring);

} // namespace lambdascope
