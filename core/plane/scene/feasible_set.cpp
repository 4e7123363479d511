#include "core/plane/scene/feasible_set.h"

#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"

namespace lambdascope {
namespace {

/// Cuts one edge down, shape by shape, to the ranges that lie in all of them.
class EdgeTrimmer {
public:
    explicit EdgeTrimmer(double tolerance) : tolerance_(tolerance) {}

    void start(const Edge& edge) {
        edge_ = &edge;
        ranges_.assign(1, edge.range());
    }

    const std::vector<Range>& ranges() const { return ranges_; }

    void keepWithin(const Shape& shape, const std::vector<Edge>& itsEdges) {
        cuts_.clear();
        const bool isLevelCurve = edge_->sharesLevelWith(*edge_);
        if (std::ranges::any_of(ranges_, [](Range range) { return range.length() > 0; })) {
            const Edge* searched = nullptr;
            for (const Edge& other : itsEdges) {
                if (searched != nullptr && other.sharesLevelWith(*searched)) {
                    continue;
                }
                edge_->addMeetings(other, tolerance_, cuts_);
                searched = isLevelCurve && !other.isPoint() ? &other : searched;
            }
            std::erase_if(cuts_, [](double t) { return !std::isfinite(t); });
            std::ranges::sort(cuts_);
        }
        kept_.clear();
        for (const Range range : ranges_) {
            double from = range.low;
            for (const double cut : cuts_) {
                if (cut > from + tolerance_ && cut < range.high - tolerance_) {
                    keepStretch(shape, {from, cut});
                    from = cut;
                }
            }
            keepStretch(shape, {from, range.high});
            if (range.length() > 0) {
                keepPoint(shape, range.high);
            }
        }
        std::swap(ranges_, kept_);
    }

private:
    bool holds(const Shape& shape, double t) const {
        return shape.contains(edge_->at(t).point, tolerance_);
    }
    bool keptUpTo(double t) const { return !kept_.empty() && kept_.back().high == t; }

    /// Between two cuts the edge is wholly in the shape or wholly out, but for its ends.
    void keepStretch(const Shape& shape, Range stretch) {
        if (stretch.length() == 0 || !holds(shape, stretch.middle())) {
            keepPoint(shape, stretch.low);
        } else if (keptUpTo(stretch.low)) {
            kept_.back().high = stretch.high;
        } else {
            kept_.push_back(stretch);
        }
    }

    void keepPoint(const Shape& shape, double t) {
        if (!keptUpTo(t) && holds(shape, t)) {
            kept_.push_back({t, t});
        }
    }

    double tolerance_;
    const Edge* edge_ = nullptr;
    std::vector<Range> ranges_;
    std::vector<Range> kept_;
    std::vector<double> cuts_;
};

} // namespace

bool allContain(const std::vector<ShapePtr>& shapes, Point p, double tolerance) {
    return std::ranges::all_of(
        shapes, [&](const ShapePtr& shape) { return shape->contains(p, tolerance); });
}

std::vector<Edge> feasibleEdges(const std::vector<ShapePtr>& shapes, const Box& box,
                                const Progress& progress) {
    std::vector<std::vector<Edge>> edges;
    std::vector<std::size_t> order;
    for (const ShapePtr& shape : shapes) {
        progress.check();
        order.push_back(edges.size());
        edges.push_back(shape->edges(box));
    }
    std::vector<Edge> feasible;
    EdgeTrimmer trimmer(feasibilityTolerance(box));
    // Beyond the box, a set's edges may be missing, and could not cut the others.
    const ShapePtr frame = makeShape("box", {box.min, box.max});
    const std::vector<Edge> frameEdges = frame->edges(box);
    for (std::size_t owner = 0; owner < shapes.size(); ++owner) {
        for (const Edge& edge : edges[owner]) {
            progress.check();
            trimmer.start(edge);
            if (!edge.isWithin(box)) {
                trimmer.keepWithin(*frame, frameEdges);
            }
            for (auto other = order.begin(); other != order.end(); ++other) {
                if (*other != owner) {
                    trimmer.keepWithin(*shapes[*other], edges[*other]);
                }
                if (trimmer.ranges().empty()) {
                    // A shape that ruled out one edge is likely to rule out others, so it goes
                    // first.
                    std::rotate(order.begin(), other, other + 1);
                    break;
                }
            }
            for (const Range range : trimmer.ranges()) {
                feasible.push_back(edge.part(range));
            }
        }
    }
    return feasible;
}

EdgeList::EdgeList(std::vector<Edge> edges) : edges_(std::move(edges)) {
    for (const Edge& edge : edges_) {
        middles_.push_back(edge.at(edge.range().middle()).point);
    }
}

std::optional<EdgeList::Foot> EdgeList::nearest(Point p) const {
    std::optional<Foot> best;
    double least = infinity;
    for (std::size_t i = 0; i < edges_.size(); ++i) {
        const Edge& edge = edges_[i];
        const double reach = least + 0.51 * edge.range().length();
        if (squaredNorm(p - middles_[i]) > reach * reach) {
            continue;
        }
        const double t = edge.nearestTo(p);
        if (const Point foot = edge.at(t).point; distance(p, foot) < least) {
            least = distance(p, foot);
            best = {&edge, t, foot};
        }
    }
    return best;
}

FeasibleSet::FeasibleSet(std::vector<ShapePtr> shapes, const Box& domain)
    : shapes_(std::move(shapes)), boxes_{domain.grown(0.19 * domain.shortSide()),
                                         domain.grown(1.1 * domain.diagonal()),
                                         domain.grown(190 * domain.diagonal())} {}

const EdgeList& FeasibleSet::boundary(int reach, const Progress& progress) const {
    if (!known_[reach]) {
        const std::scoped_lock lock(mutex_);
        if (!known_[reach]) {
            boundaries_[reach] = EdgeList(feasibleEdges(shapes_, boxes_[reach], progress));
            known_[reach] = true;
        }
    }
    return boundaries_[reach];
}

std::optional<Point> FeasibleSet::project(Point p, const Progress& progress) const {
    if (!isFinite(p)) {
        return std::nullopt;
    }
    if (allContain(shapes_, p, 0)) {
        return p;
    }
    if (shapes_.size() == 1) {
        return shapes_[0]->isEmpty() ? std::nullopt : std::optional(shapes_[0]->project(p));
    }
    std::optional<Point> best;
    for (int reach = 0; reach < reachCount; ++reach) {
        const auto foot = boundary(reach, progress).nearest(p);
        // A wider search rounds more coarsely, so its answer must be better by more than that.
        const double margin = feasibilityTolerance(boxes_[reach]);
        if (foot && (!best || distance(p, foot->point) < distance(p, *best) - margin)) {
            best = foot->point;
        }
        if (best && distance(p, *best) <= boxes_[reach].depth(p)) {
            break;
        }
    }
    return best;
}

} // namespace lambdascope
