#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/straight.h"

namespace lambdascope {
namespace {

/// What two facing half-planes share, such as 0 ≤ x ≤ 1. No point is outside both.
class Strip final : public Geometry {
public:
    using Side = std::shared_ptr<const StraightShape>;

    Strip(Side first, Side second) : first_(std::move(first)), second_(std::move(second)) {}

    Nearest nearest(Point p) const override {
        return (first_->contains(p, 0) ? second_ : first_)->nearest(p);
    }

    void addSquaredDistances(PointRow row, std::span<double> sums) const override {
        first_->addSquaredDistances(row, sums);
        second_->addSquaredDistances(row, sums);
    }

    bool isConvex() const override { return true; }

    std::vector<Edge> edges(const Box& box) const override {
        std::vector<Edge> both = first_->edges(box);
        std::ranges::move(second_->edges(box), std::back_inserter(both));
        return both;
    }

    Outline outline(const Box& view) const override {
        Outline result = first_->outline(view);
        std::ranges::move(second_->outline(view).boundary, std::back_inserter(result.boundary));
        Region& region = result.inside.front();
        for (Polyline& ring : region) {
            ring = clipRing(ring, second_->normal(), second_->offset());
        }
        std::erase(region, Polyline{});
        return result;
    }

private:
    Side first_;
    Side second_;
};

} // namespace

std::shared_ptr<const Geometry> stripBetween(const ShapePtr& a, const ShapePtr& b) {
    const auto first = std::dynamic_pointer_cast<const StraightShape>(a);
    const auto second = std::dynamic_pointer_cast<const StraightShape>(b);
    if (!first || !second || first->normal() != -second->normal() ||
        first->offset() < -second->offset()) {
        return nullptr;
    }
    return std::make_shared<Strip>(first, second);
}

} // namespace lambdascope
