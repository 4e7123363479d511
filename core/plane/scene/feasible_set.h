#pragma once

#include "core/base/progress.h"
#include "core/plane/shapes/shape.h"

#include "core/plane/scene/tolerances.h"
#include <array>
#include <atomic>
#include <mutex>

namespace lambdascope {

/// How far outside a set rounding can leave a point of the box that belongs to it.
inline double feasibilityTolerance(const Box& box) {
    return tolerance::feasible * box.magnitude();
}

bool allContain(const std::vector<ShapePtr>& shapes, Point p, double tolerance);

/// The parts of the shapes' edges that lie in every shape. Within the box they cover the whole
/// boundary of the intersection, and so hold every nearest point and every constrained minimum
/// that is not interior.
std::vector<Edge> feasibleEdges(const std::vector<ShapePtr>& shapes, const Box& box,
                                const Progress& progress);

/// Edges, with a disc around each so that far ones are passed over quickly.
class EdgeList {
public:
    struct Foot {
        const Edge* edge = nullptr;
        double t = 0;
        Point point;
    };

    explicit EdgeList(std::vector<Edge> edges = {});

    const std::vector<Edge>& edges() const { return edges_; }
    std::optional<Foot> nearest(Point p) const;

private:
    std::vector<Edge> edges_;
    std::vector<Point> middles_;
};

/// The intersection of some shapes. Its boundary is worked out near the domain first, and further
/// afield when a projection may end there.
class FeasibleSet {
public:
    FeasibleSet(std::vector<ShapePtr> shapes, const Box& domain);

    std::optional<Point> project(Point p, const Progress& progress) const;

private:
    static constexpr int reachCount = 3;

    const EdgeList& boundary(int reach, const Progress& progress) const;

    std::vector<ShapePtr> shapes_;
    std::array<Box, reachCount> boxes_;
    mutable std::mutex mutex_;
    mutable std::array<std::atomic<bool>, reachCount> known_{};
    mutable std::array<EdgeList, reachCount> boundaries_;
};

} // namespace lambdascope
