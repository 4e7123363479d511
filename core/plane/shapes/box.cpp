#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/support.h"

namespace lambdascope {
namespace {

/// A filled rectangle, which may have no width or no height.
class BoxShape final : public Shape {
public:
    explicit BoxShape(const FieldReader& fields) : box_{fields.point("min"), fields.point("max")} {
        if (box_.shortSide() < 0) {
            throw InputError(R"("min" must not exceed "max" in x or in y)");
        }
    }

    const ShapeKind& kind() const override { return boxKind(); }
    ShapeFields fields() const override {
        return {{"min", "Lower left", box_.min}, {"max", "Upper right", box_.max}};
    }
    std::string label(const Variables& /*variables*/) const override {
        return "box " + labelPoint(box_.min) + " to " + labelPoint(box_.max);
    }

    Nearest nearest(Point p) const override {
        const Point foot = box_.clamp(p);
        return {foot, p - foot, {foot.x != p.x ? 1.0 : 0.0, 0, foot.y != p.y ? 1.0 : 0.0}};
    }

    SetFunctions functions(const Box& /*domain*/) const override {
        const SetAlternative sides{
            {affineFunction({-1, 0}, -box_.min.x), affineFunction({1, 0}, box_.max.x),
             affineFunction({0, -1}, -box_.min.y), affineFunction({0, 1}, box_.max.y)}};
        return {{sides}, true};
    }

    Box bounds(const Bindings& /*bindings*/) const override { return box_; }
    bool isConvex() const override { return true; }
    std::vector<Edge> edges(const Box& /*box*/) const override { return ringEdges(box_.ring()); }

    Outline outline(const Box& view) const override {
        if (box_.shortSide() > 0) {
            return ringOutline(box_.ring(), view);
        }
        Outline flat;
        if (box_.min != box_.max) {
            flat.curves = clipPolyline({box_.min, box_.max}, view);
        } else if (view.contains(box_.min)) {
            flat.points = {box_.min};
        }
        return flat;
    }

    std::vector<Point> handles(const Box& /*view*/) const override {
        Polyline corners = box_.ring();
        corners.back() = box_.centre();
        return corners;
    }

    ShapePtr withHandleAt(int handle, Point to, const Box& /*view*/) const override {
        if (handle >= 4) {
            return translated(to - box_.centre());
        }
        const Box moved = Box{to, to}.including(box_.ring()[(handle + 2) % 4]);
        return withFields(*this, {{"min", moved.min}, {"max", moved.max}});
    }

    ShapePtr translated(Point offset) const override {
        return withFields(*this, {{"min", box_.min + offset}, {"max", box_.max + offset}});
    }

private:
    Box box_;
};

} // namespace

const ShapeKind& boxKind() {
    static const ShapeKind kind{"box", "Box",
                                [](const Box& view) {
                                    return makeShape("box", {tidy(view.at(0.35, 0.35), view),
                                                             tidy(view.at(0.65, 0.65), view)});
                                },
                                shapeFromFields<BoxShape>};
    return kind;
}

} // namespace lambdascope
