#pragma once

#include "core/plane/geometry/box.h"

namespace lambdascope {

/// Finds the segments near a point, through nested boxes over runs of consecutive segments.
class SegmentTree {
public:
    struct Segment {
        Point from;
        Point to;

        double squaredDistance(Point p) const {
            return squaredNorm(p - from - (to - from) * nearestShare(from, to, p));
        }
    };

    SegmentTree() = default;
    explicit SegmentTree(std::vector<Segment> segments);

    const std::vector<Segment>& segments() const { return segments_; }

    /// The nearest segment, of which there must be one. A good guess shortens the search.
    int nearest(Point p, int guess = 0) const;

    /// Calls visit(index) for the segments that may lie within √`radius2` of p, nearer boxes first.
    /// The visitor may shrink `radius2`.
    template <typename Visitor>
    void visitNear(Point p, const double& radius2, const Visitor& visit) const {
        visitNode(1, 0, static_cast<int>(segments_.size()), p, radius2, visit);
    }

private:
    static constexpr int leafSize = 4;

    Box build(std::size_t node, int first, int end);

    template <typename Visitor>
    void visitNode(std::size_t node, int first, int end, Point p, const double& radius2,
                   const Visitor& visit) const {
        if (end - first <= leafSize) {
            for (int i = first; i < end; ++i) {
                visit(i);
            }
            return;
        }
        const int middle = (first + end) / 2;
        const double toLeft = squaredNorm(p - boxes_[2 * node].clamp(p));
        const double toRight = squaredNorm(p - boxes_[2 * node + 1].clamp(p));
        for (const bool left : {toLeft <= toRight, toLeft > toRight}) {
            if (left && toLeft <= radius2) {
                visitNode(2 * node, first, middle, p, radius2, visit);
            } else if (!left && toRight <= radius2) {
                visitNode(2 * node + 1, middle, end, p, radius2, visit);
            }
        }
    }

    std::vector<Segment> segments_;
    std::vector<Box> boxes_; ///< The halves of node n are nodes 2n and 2n + 1.
};

} // namespace lambdascope
