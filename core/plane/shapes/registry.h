#pragma once

#include "core/plane/shapes/shape.h"

#include <cstdint>
#include <functional>

namespace lambdascope {

/// Every kind of set, in the order of the menu.
const std::vector<const ShapeKind*>& shapeKinds();

/// The kind with this `type`, or null.
const ShapeKind* findShapeKind(std::string_view type);

/// A shape of the named kind from its fields' values, in order. Throws InputError.
ShapePtr makeShape(std::string_view type, const std::vector<ShapeValue>& values);

/// The half-plane, line, disc, circle, hole or point that g ≤ 0 or g = 0 describes, or else null.
ShapePtr exactQuadric(const Expression& g, Comparison comparison);

/// The strip between two half-planes that face each other, or else null.
std::shared_ptr<const Geometry> stripBetween(const ShapePtr& a, const ShapePtr& b);

/// The shape with each of its formulas, and its members', rewritten. Throws FormulaError.
ShapePtr withFormulas(const ShapePtr& shape,
                      const std::function<std::string(const std::string&)>& change);

/// Half-planes that all hold a disc somewhere near the middle of the domain, or around `keep`.
std::vector<ShapePtr> randomHalfPlanes(int count, std::uint64_t seed, const Box& domain,
                                       std::optional<Point> keep = {});

} // namespace lambdascope
