#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/support.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

/// A finite set.
class PointsShape final : public Shape {
public:
    explicit PointsShape(const FieldReader& fields) : points_(fields.points("points", 1)) {}

    const ShapeKind& kind() const override { return pointsKind(); }
    ShapeFields fields() const override { return {{"points", "Points", points_}}; }
    std::string label(const Variables& /*variables*/) const override {
        return points_.size() == 1 ? "point " + labelPoint(points_.front())
                                   : fmt::format("{} points", points_.size());
    }

    Nearest nearest(Point p) const override {
        return Nearest::corner(
            p, std::ranges::min(points_, {}, [p](Point q) { return squaredNorm(p - q); }));
    }

    bool isConvex() const override {
        return std::ranges::count(points_, points_.front()) == std::ssize(points_);
    }

    std::vector<Edge> edges(const Box& /*box*/) const override {
        std::vector<Edge> all(points_.size());
        std::ranges::transform(points_, all.begin(), Edge::point);
        return all;
    }

    Outline outline(const Box& view) const override {
        Outline result;
        result.points = points_;
        std::erase_if(result.points, [&view](Point p) { return !view.contains(p); });
        return result;
    }

    std::vector<Point> handles(const Box& /*view*/) const override { return points_; }

    ShapePtr withHandleAt(int handle, Point to, const Box& /*view*/) const override {
        std::vector<Point> moved = points_;
        moved.at(handle) = to;
        return withFields(*this, {{"points", moved}});
    }

    ShapePtr translated(Point offset) const override {
        return withFields(*this, {{"points", movedBy(points_, offset)}});
    }

private:
    std::vector<Point> points_;
};

} // namespace

const ShapeKind& pointsKind() {
    static const ShapeKind kind{
        "points", "Points",
        [](const Box& view) {
            const auto at = [&view](double u, double v) { return tidy(view.at(u, v), view); };
            return makeShape("points", {std::vector{at(0.3, 0.4), at(0.5, 0.7), at(0.7, 0.35)}});
        },
        shapeFromFields<PointsShape>};
    return kind;
}

} // namespace lambdascope
