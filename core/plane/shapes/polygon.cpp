#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"
#include "core/plane/shapes/support.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

bool sidesCross(Point a, Point b, Point c, Point d) {
    return cross(b - a, c - a) * cross(b - a, d - a) < 0 &&
           cross(d - c, a - c) * cross(d - c, b - c) < 0;
}

/// A filled simple polygon, convex or not.
class PolygonShape final : public Shape {
public:
    explicit PolygonShape(const FieldReader& fields)
        : vertices_(fields.points("vertices", 3)), ring_(vertices_) {
        ring_.push_back(ring_.front());
        ring_.erase(std::unique(ring_.begin(), ring_.end()), ring_.end());
        for (std::size_t i = 1; i < ring_.size(); ++i) {
            for (std::size_t j = i + 2; j < ring_.size(); ++j) {
                if (sidesCross(ring_[i - 1], ring_[i], ring_[j - 1], ring_[j])) {
                    throw InputError(fmt::format(
                        R"(sides {} and {} cross; list the "vertices" in order around the polygon)",
                        i, j));
                }
            }
        }
        if (signedArea(ring_) == 0) {
            throw InputError(R"(the "vertices" must enclose some area)");
        }
        if (signedArea(ring_) < 0) {
            std::ranges::reverse(ring_);
        }
    }

    const ShapeKind& kind() const override { return polygonKind(); }
    ShapeFields fields() const override { return {{"vertices", "Vertices", vertices_}}; }
    std::string label(const Variables& /*variables*/) const override {
        return fmt::format("polygon, {} vertices", vertices_.size());
    }

    Nearest nearest(Point p) const override {
        if (ringContains(ring_, p)) {
            return {p};
        }
        double least = infinity;
        std::size_t side = 1;
        for (std::size_t i = 1; i < ring_.size(); ++i) {
            const Point foot =
                ring_[i - 1] + (ring_[i] - ring_[i - 1]) * nearestShare(ring_[i - 1], ring_[i], p);
            if (squaredNorm(p - foot) < least) {
                least = squaredNorm(p - foot);
                side = i;
            }
        }
        const Point from = ring_[side - 1];
        const Point to = ring_[side];
        if (const double share = nearestShare(from, to, p); share == 0 || share == 1) {
            return Nearest::corner(p, share == 0 ? from : to);
        }
        const Point normal = leftOf(unit(to - from));
        return Nearest::flat(p, normal, dot(normal, p - from));
    }

    bool isConvex() const override {
        const std::size_t count = ring_.size() - 1;
        for (std::size_t i = 0; i < count; ++i) {
            if (cross(unit(ring_[i + 1] - ring_[i]), unit(ring_[(i + 2) % count] - ring_[i + 1])) <
                -1e-12) {
                return false;
            }
        }
        return true;
    }

    std::vector<Edge> edges(const Box& /*box*/) const override { return ringEdges(ring_); }
    Outline outline(const Box& view) const override { return ringOutline(ring_, view); }
    std::vector<Point> handles(const Box& /*view*/) const override { return vertices_; }

    ShapePtr withHandleAt(int handle, Point to, const Box& /*view*/) const override {
        std::vector<Point> moved = vertices_;
        moved.at(handle) = to;
        return withFields(*this, {{"vertices", moved}});
    }

    ShapePtr translated(Point offset) const override {
        return withFields(*this, {{"vertices", movedBy(vertices_, offset)}});
    }

private:
    std::vector<Point> vertices_; ///< As given.
    Polyline ring_;               ///< Closed and anticlockwise, with no repeats.
};

} // namespace

const ShapeKind& polygonKind() {
    static const ShapeKind kind{
        "polygon", "Polygon",
        [](const Box& view) {
            const auto at = [&view](double u, double v) { return tidy(view.at(u, v), view); };
            return makeShape("polygon", {std::vector{at(0.3, 0.3), at(0.7, 0.35), at(0.55, 0.5),
                                                     at(0.65, 0.7), at(0.35, 0.65)}});
        },
        shapeFromFields<PolygonShape>};
    return kind;
}

} // namespace lambdascope
