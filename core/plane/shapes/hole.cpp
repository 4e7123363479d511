#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/round.h"

namespace lambdascope {
namespace {

/// The points on and outside a circle.
class HoleShape final : public RoundShape {
public:
    explicit HoleShape(const FieldReader& fields) : RoundShape(fields, {-infinity, 0}) {}

    const ShapeKind& kind() const override { return holeKind(); }

    Outline outline(const Box& view) const override {
        Polyline clockwise = rim(view);
        std::ranges::reverse(clockwise);
        Outline result = ringOutline(clockwise, view);
        result.inside.front().push_back(view.ring());
        return result;
    }
};

} // namespace

const ShapeKind& holeKind() {
    static const ShapeKind kind{
        "hole", "Hole",
        [](const Box& view) {
            return makeShape("hole", {tidy(view.centre(), view), tidy(view.shortSide() / 8, view)});
        },
        shapeFromFields<HoleShape>};
    return kind;
}

} // namespace lambdascope
