#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/straight.h"

namespace lambdascope {
namespace {

/// normal·p = offset.
class LineShape final : public StraightShape {
public:
    using StraightShape::StraightShape;

    const ShapeKind& kind() const override { return lineKind(); }
    std::string label(const Variables& variables) const override {
        return leftSide(variables) + " = " + labelNumber(offset());
    }

    std::string formula(const Variables& variables) const override {
        return typedWith(variables, " = ");
    }
    SetFunctions functions(const Box& /*domain*/) const override {
        return SetFunctions::of(affineFunction(normal(), offset()), true);
    }
    Nearest nearest(Point p) const override { return Nearest::flat(p, unitNormal(), excess(p)); }

    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        addSquaredRamp(excess(row.first), unitNormal().x * row.step, -infinity, sums);
    }
};

} // namespace

const ShapeKind& lineKind() {
    static const ShapeKind kind{
        "line", "Line",
        [](const Box& view) {
            return makeShape("line", {Point{1, -2}, tidy(dot({1, -2}, view.centre()), view)});
        },
        shapeFromFields<LineShape>};
    return kind;
}

} // namespace lambdascope
