#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"

namespace lambdascope {
namespace {

ShapePtr quadricFrom(const Expression& g, bool isEquation) {
    const Jet origin = g.jet({0, 0});
    const double bend = origin.hessian.xx;
    if (std::abs(origin.hessian.xy) + std::abs(origin.hessian.yy - bend) >
        4 * epsilon * std::abs(bend)) {
        return nullptr;
    }
    // Subtracting from zero, unlike negating, never gives −0.
    if (bend == 0) {
        return makeShape(isEquation ? "line" : "halfplane",
                         {origin.gradient + Point{}, 0 - origin.value});
    }
    const Point centre = Point{} - origin.gradient / bend;
    const double radius2 = -2 * g.value(centre) / bend;
    if (radius2 == 0 && (isEquation || bend > 0)) {
        return makeShape("points", {std::vector{centre}});
    }
    return makeShape(isEquation ? "circle"
                     : bend > 0 ? "disc"
                                : "hole",
                     {centre, std::sqrt(radius2)});
}

} // namespace

ShapePtr exactQuadric(const Expression& g, Comparison comparison) {
    try {
        return g.isQuadratic() ? quadricFrom(g, comparison == Comparison::Equal) : nullptr;
    } catch (const InputError&) {
        return nullptr; // No normal, or no radius: the set is everything or nothing.
    }
}

} // namespace lambdascope
