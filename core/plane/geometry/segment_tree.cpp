#include "core/plane/geometry/segment_tree.h"
#include <cassert>

namespace lambdascope {

SegmentTree::SegmentTree(std::vector<Segment> segments)
    : segments_(std::move(segments)), boxes_(segments_.size() + 2) {
    if (!segments_.empty()) {
        build(1, 0, static_cast<int>(segments_.size()));
    }
}

Box SegmentTree::build(std::size_t node, int first, int end) {
    Box box{segments_[first].from, segments_[first].from};
    if (end - first <= leafSize) {
        for (int i = first; i < end; ++i) {
            box = box.including(segments_[i].from).including(segments_[i].to);
        }
    } else {
        const int middle = (first + end) / 2;
        const Box right = build(2 * node + 1, middle, end);
        box = build(2 * node, first, middle).including(right.min).including(right.max);
    }
    return boxes_[node] = box;
}

int SegmentTree::nearest(Point p, int guess) const {
    assert(!segments_.empty());
    double least = segments_[guess].squaredDistance(p);
    visitNear(p, least, [&](int i) {
        if (const double distance2 = segments_[i].squaredDistance(p); distance2 < least) {
            least = distance2;
            guess = i;
        }
    });
    return guess;
}

} // namespace lambdascope
