#include "core/geometry/line_search.h"
#include "core/sets/shapes/registry.h"
#include "core/sets/shapes/round.h"

namespace lambdascope {
namespace {

/// The points on a circle.
class CircleShape final : public RoundShape {
public:
    using RoundShape::RoundShape;

    const ShapeKind& kind() const override { return circleKind(); }
    bool isConvex() const override { return false; }

    Nearest nearest(Point p) const override { return nearestOnRim(p); }

    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        addSquaredExcess(row, {-infinity, infinity}, sums);
    }

    Outline outline(const Box& view) const override {
        Outline result;
        result.curves = clipPolyline(rim(view), view);
        return result;
    }
};

} // namespace

const ShapeKind& circleKind() {
    static const ShapeKind kind{"circle", "Circle",
                                [](const Box& view) {
                                    return makeShape("circle", {tidy(view.centre(), view),
                                                                tidy(view.shortSide() / 5, view)});
                                },
                                [](const ShapeFields& fields) -> ShapePtr {
                                    return std::make_shared<CircleShape>(FieldReader(fields));
                                }};
    return kind;
}

} // namespace lambdascope
