#include "core/geometry/line_search.h"
#include "core/sets/shapes/registry.h"
#include "core/sets/shapes/round.h"

namespace lambdascope {
namespace {

/// The points on and inside a circle.
class DiscShape final : public RoundShape {
public:
    using RoundShape::RoundShape;

    const ShapeKind& kind() const override { return discKind(); }
    bool isConvex() const override { return true; }

    Nearest nearest(Point p) const override { return excess(p) > 0 ? nearestOnRim(p) : Nearest{p}; }

    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        addSquaredExcess(row, {0, infinity}, sums);
    }

    Outline outline(const Box& view) const override { return ringOutline(rim(view), view); }
};

} // namespace

const ShapeKind& discKind() {
    static const ShapeKind kind{
        "disc", "Disc",
        [](const Box& view) {
            return makeShape("disc", {tidy(view.centre(), view), tidy(view.shortSide() / 4, view)});
        },
        [](const ShapeFields& fields) -> ShapePtr {
            return std::make_shared<DiscShape>(FieldReader(fields));
        }};
    return kind;
}

} // namespace lambdascope
