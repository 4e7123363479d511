#include "core/geometry/line_search.h"
#include "core/sets/shapes/registry.h"
#include "core/sets/shapes/round.h"

namespace lambdascope {
namespace {

/// The points on and outside a circle.
class HoleShape final : public RoundShape {
public:
    using RoundShape::RoundShape;

    const ShapeKind& kind() const override { return holeKind(); }
    bool isConvex() const override { return false; }

    Nearest nearest(Point p) const override { return excess(p) < 0 ? nearestOnRim(p) : Nearest{p}; }

    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        addSquaredExcess(row, {-infinity, 0}, sums);
    }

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
        [](const ShapeFields& fields) -> ShapePtr {
            return std::make_shared<HoleShape>(FieldReader(fields));
        }};
    return kind;
}

} // namespace lambdascope
