#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/round.h"

namespace lambdascope {
namespace {

/// The points on and inside a circle.
class DiscShape final : public RoundShape {
public:
    explicit DiscShape(const FieldReader& fields) : RoundShape(fields, {0, infinity}) {}

    const ShapeKind& kind() const override { return discKind(); }

    Outline outline(const Box& view) const override { return ringOutline(rim(view), view); }
};

} // namespace

const ShapeKind& discKind() {
    static const ShapeKind kind{
        "disc", "Disc",
        [](const Box& view) {
            return makeShape("disc", {tidy(view.centre(), view), tidy(view.shortSide() / 4, view)});
        },
        shapeFromFields<DiscShape>};
    return kind;
}

} // namespace lambdascope
