#include "core/plane/shapes/registry.h"

#include "core/base/random.h"
#include "core/plane/shapes/support.h"

#include <numbers>

namespace lambdascope {

const std::vector<const ShapeKind*>& shapeKinds() {
#define LAMBDASCOPE_LIST_KIND(function) &(function)(),
    static const std::vector<const ShapeKind*> kinds{
        LAMBDASCOPE_SHAPE_KINDS(LAMBDASCOPE_LIST_KIND)};
#undef LAMBDASCOPE_LIST_KIND
    return kinds;
}

const ShapeKind* findShapeKind(std::string_view type) {
    const auto found = std::ranges::find(shapeKinds(), type, &ShapeKind::type);
    return found == shapeKinds().end() ? nullptr : *found;
}

ShapePtr makeShape(std::string_view type, const std::vector<ShapeValue>& values) {
    const ShapeKind* const kind = findShapeKind(type);
    if (kind == nullptr) {
        throw InputError("there is no kind of set called " + std::string(type));
    }
    ShapeFields fields;
    for (const ShapeValue& value : values) {
        fields.push_back({"", "", value});
    }
    return kind->make(fields);
}

std::vector<ShapePtr> randomHalfPlanes(int count, std::uint64_t seed, const Box& domain,
                                       std::optional<Point> keep) {
    Random random(seed);
    const Point centre =
        keep.value_or(domain.at(random.uniform(0.35, 0.65), random.uniform(0.35, 0.65)));
    const auto shortened = [](Point p) {
        return Point{std::round(p.x * 1e3), std::round(p.y * 1e3)} / 1e3;
    };
    std::vector<ShapePtr> planes;
    for (int j = 0; j < count; ++j) {
        const Point normal = shortened(unitAt(random.uniform(0, 2 * std::numbers::pi)));
        const double clearance = domain.shortSide() * random.uniform(0.15, 0.4);
        planes.push_back(makeShape("halfplane", {normal, dot(normal, centre) + clearance}));
    }
    return planes;
}

} // namespace lambdascope
