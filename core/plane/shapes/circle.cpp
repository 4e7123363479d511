#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/round.h"

namespace lambdascope {
namespace {

/// The points on a circle.
class CircleShape final : public RoundShape {
public:
    explicit CircleShape(const FieldReader& fields) : RoundShape(fields, {-infinity, infinity}) {}

    const ShapeKind& kind() const override { return circleKind(); }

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
                                shapeFromFields<CircleShape>};
    return kind;
}

} // namespace lambdascope
