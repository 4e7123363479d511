#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/straight.h"

namespace lambdascope {
namespace {

/// normal·p ≤ offset.
class HalfPlaneShape final : public StraightShape {
public:
    using StraightShape::StraightShape;

    const ShapeKind& kind() const override { return halfPlaneKind(); }

    std::string label(const Variables& variables) const override {
        if (readingSign() < 0) {
            return leftSide(variables, -1) + " ≥ " + labelNumber(-offset());
        }
        return leftSide(variables) + " ≤ " + labelNumber(offset());
    }

    std::string formula(const Variables& variables) const override {
        return typedWith(variables, readingSign() < 0 ? " >= " : " <= ");
    }

    SetFunctions functions(const Box& /*domain*/) const override {
        return SetFunctions::of(affineFunction(normal(), offset()), false);
    }

    Box bounds(const Bindings& /*bindings*/) const override {
        Box box = wholePlane;
        if (normal().x == 0 || normal().y == 0) {
            const auto axis = normal().x == 0 ? &Point::y : &Point::x;
            Point& corner = normal().*axis > 0 ? box.max : box.min;
            corner.*axis = offset() / normal().*axis;
        }
        return box;
    }

    Nearest nearest(Point p) const override {
        return excess(p) > 0 ? Nearest::flat(p, unitNormal(), excess(p)) : Nearest{p};
    }

    bool contains(Point p, double tolerance) const override { return excess(p) <= tolerance; }

    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        addSquaredRamp(excess(row.first), unitNormal().x * row.step, 0, sums);
    }

    Outline outline(const Box& view) const override {
        Outline result;
        result.boundary = StraightShape::outline(view).curves;
        const Polyline visible = clipRing(view.ring(), normal(), offset());
        result.inside = {visible.empty() ? Region{} : Region{visible}};
        return result;
    }
};

} // namespace

const ShapeKind& halfPlaneKind() {
    static const ShapeKind kind{
        "halfplane", "Half-plane",
        [](const Box& view) {
            const Point through = view.at(0.6, 0.6);
            return makeShape("halfplane", {Point{1, 1}, tidy(through.x + through.y, view)});
        },
        shapeFromFields<HalfPlaneShape>};
    return kind;
}

} // namespace lambdascope
