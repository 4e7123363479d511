#include "core/plane/shapes/level_set.h"

#include "core/plane/curves/zero_trace.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// How far a traced curve can stray from a chord, for each unit of the chord's length.
constexpr double sagittaShare = 0.012;

/// A grid over a little more than the box, nudged so that no round number falls on a node.
Grid gridAround(const Box& box, int nodes) {
    const Point cell = (box.max - box.min) / nodes;
    return {{box.min - Point{2.137 * cell.x, 2.291 * cell.y}, box.max + cell * 2.419},
            nodes + 5,
            nodes + 5};
}

Nearest footOnCurve(const TracedCurve& curve, std::size_t knot, Point p) {
    const std::span<const double> knots = curve.knots();
    const std::span<const Point> points = curve.knotPoints();
    if (knots.size() == 1) {
        return Nearest::corner(p, points[0]);
    }
    const double start =
        std::lerp(knots[knot], knots[knot + 1], nearestShare(points[knot], points[knot + 1], p));
    const CurvePoint on =
        footOn(curve, p, start, {0, knots.back()}, knots[knot + 1] - knots[knot]).on;
    const Point away = p - on.point;
    const Point normal = leftOf(unit(on.tangent));
    const double rounding = 256 * epsilon * (norm(p) + knots.back());
    if (std::abs(cross(normal, away)) > 1e-9 * norm(away) + rounding) {
        return Nearest::corner(p, on.point);
    }
    // The foot moves along the tangent v at the rate v·dp/(‖v‖² − away·bend).
    const double stiffness = std::max(squaredNorm(on.tangent) - dot(away, on.bend), 1e-12);
    return {on.point, normal * dot(normal, away),
            Symmetric::identity() + Symmetric::outer(on.tangent) * (-1 / stiffness)};
}

/// Lowers each of `least` to the squared distance from its point to the tree's segments, where it
/// is not zero already and is more than the point's depth in the box `searched`.
void lowerToSegments(const SegmentTree& tree, PointRow row, const std::optional<Box>& searched,
                     std::span<double> least) {
    constexpr int stride = 6;
    const int count = static_cast<int>(least.size());
    const auto isOpen = [&](int i) {
        const double depth = searched ? std::max(searched->depth(row[i]), 0.0) : 0;
        return least[i] > depth * depth;
    };
    int atEnd = 0;
    int endKnownAt = -1;
    for (int first = 0; first < count; first += stride) {
        const int end = std::min(first + stride, count);
        std::optional<int> atFirst;
        for (int i = first; i < end; ++i) {
            if (!isOpen(i)) {
                continue;
            }
            if (!atFirst) {
                atFirst = endKnownAt == first ? atEnd : tree.nearest(row[first], atEnd);
                atEnd = tree.nearest(row[end], *atFirst);
                endKnownAt = end;
            }
            // Between two points whose nearest segments are close in the list, so are the others'.
            auto [low, high] = std::pair(std::min(*atFirst, atEnd), std::max(*atFirst, atEnd));
            if (high - low > 2 * stride) {
                low = high = tree.nearest(row[i], *atFirst);
            }
            for (int k = low; k <= high; ++k) {
                least[i] = std::min(least[i], tree.segments()[k].squaredDistance(row[i]));
            }
        }
    }
}

} // namespace

LevelSet::LevelSet(const Expression& g, Comparison comparison, const Box& focus)
    : isSolid_(comparison == Comparison::AtMost && !g.isSquare()),
      g_(std::make_shared<Expression>(isSolid_ ? g : g.withSimpleZeros())), focus_(focus) {}

Box LevelSet::ringBox(int index) const {
    constexpr std::array<double, ringCount> margins{0.2, 1.2, 5, 25, 200, 5000};
    return focus_.grown(margins[index] * (index == 0 ? focus_.shortSide() : focus_.diagonal()));
}

const LevelSet::Ring& LevelSet::ring(int index) const {
    std::call_once(traced_[index], [&] { rings_[index] = traceRing(index); });
    return rings_[index];
}

LevelSet::Ring LevelSet::traceRing(int index) const {
    Ring result;
    result.box = ringBox(index);
    const auto isNew = [&](Point p) { return index == 0 || !ringBox(index - 1).contains(p); };
    const auto keep = [&](const BoundaryVertex& a, const BoundaryVertex& b) {
        return (isSolid_ || (a.isZero && b.isZero)) && (isNew(a.point) || isNew(b.point));
    };
    BoundaryTrace trace =
        traceBoundary(*g_, gridAround(result.box, index == 0 ? 160 : 72), false, index == 0);
    std::ranges::move(trace.strands, std::back_inserter(trace.chains));
    for (const BoundaryChain& chain : trace.chains) {
        for (const Polyline& run : chainRuns(chain, keep)) {
            result.curves.push_back(std::make_shared<TracedCurve>(g_, run));
        }
    }
    for (const Point p : trace.touches) {
        if (isNew(p)) {
            result.curves.push_back(std::make_shared<TracedCurve>(g_, Polyline{p}));
        }
    }
    std::vector<SegmentTree::Segment> segments;
    for (int curve = 0; curve < std::ssize(result.curves); ++curve) {
        const std::span<const Point> points = result.curves[curve]->knotPoints();
        for (std::size_t knot = 0; knot == 0 || knot + 1 < points.size(); ++knot) {
            segments.push_back({points[knot], points[std::min(knot + 1, points.size() - 1)]});
            result.chords.push_back({curve, knot});
            result.maxSagitta =
                std::max(result.maxSagitta,
                         sagittaShare * distance(segments.back().from, segments.back().to));
        }
    }
    result.tree = SegmentTree(std::move(segments));
    return result;
}

std::optional<Nearest> LevelSet::nearestIn(const Ring& ring, Point p) {
    const std::vector<SegmentTree::Segment>& segments = ring.tree.segments();
    if (segments.empty()) {
        return std::nullopt;
    }
    const auto footFrom = [&](int i) {
        return footOnCurve(*ring.curves[ring.chords[i].curve], ring.chords[i].knot, p);
    };
    const int closest = ring.tree.nearest(p);
    Nearest best = footFrom(closest);

    // The curve over a slightly farther chord may be nearer, so try each other local minimum.
    const auto shareOn = [&](int i) { return nearestShare(segments[i].from, segments[i].to, p); };
    const double radius2 = std::pow(norm(best.away) + ring.maxSagitta, 2);
    int tries = 0;
    ring.tree.visitNear(p, radius2, [&](int i) {
        if (i == closest || tries >= 8 || segments[i].squaredDistance(p) > radius2) {
            return;
        }
        const bool isLast = i + 1 == std::ssize(segments) || ring.chords[i + 1].knot == 0;
        if ((shareOn(i) > 0 || ring.chords[i].knot == 0) &&
            (shareOn(i) < 1 || isLast || shareOn(i + 1) == 0)) {
            ++tries;
            if (const Nearest other = footFrom(i); norm(other.away) < norm(best.away)) {
                best = other;
            }
        }
    });
    return best;
}

Nearest LevelSet::nearest(Point p) const {
    if (isInside(g_->value(p)) || !isFinite(p)) {
        return {p};
    }
    std::optional<Nearest> best;
    for (int index = 0; index < ringCount; ++index) {
        const SegmentTree& tree = ring(index).tree;
        const double reach = best ? norm(best->away) + ring(index).maxSagitta : infinity;
        if (!tree.segments().empty() &&
            (!best || tree.segments()[tree.nearest(p)].squaredDistance(p) < reach * reach)) {
            const std::optional<Nearest> found = nearestIn(ring(index), p);
            best = !best || norm(found->away) < norm(best->away) ? found : best;
        }
        if (best && norm(best->away) <= ring(index).box.depth(p)) {
            break;
        }
    }
    return best.value_or(Nearest{p});
}

bool LevelSet::contains(Point p, double tolerance) const {
    const Jet jet = g_->jet(p);
    if (isInside(jet.value) || jet.value == 0) {
        return true;
    }
    if (std::abs(jet.value) > 1e-6 + 1e3 * tolerance * norm(jet.gradient) && jet.value < infinity) {
        return false;
    }
    return norm(nearest(p).away) <= tolerance && !isEmpty();
}

Verdict LevelSet::judge(Point p, double tolerance) const {
    const Enclosure range = g_->enclose(Box{p, p}.grown(tolerance));
    if (!(range.low <= 0) || (!isSolid_ && range.high < 0)) {
        return Verdict::Fails;
    }
    // No bound on so small a box means a pole, or as good as one.
    constexpr double huge = 1e100;
    return range.low < -huge || range.high > huge ? Verdict::AtPole : Verdict::Holds;
}

void LevelSet::addSquaredDistances(PointRow row, std::span<double> sums) const {
    thread_local std::vector<double> least;
    least.resize(sums.size());
    g_->values(row, least);
    for (double& value : least) {
        value = isInside(value) ? 0 : infinity;
    }
    std::optional<Box> searched;
    for (int index = 0; index < ringCount; ++index) {
        if (!ring(index).chords.empty()) {
            lowerToSegments(ring(index).tree, row, searched, least);
        }
        searched = ring(index).box;
        bool settled = true;
        for (int i = 0; settled && i < std::ssize(least); ++i) {
            settled = least[i] <= std::pow(std::max(searched->depth(row[i]), 0.0), 2);
        }
        if (settled) {
            break;
        }
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
        sums[i] += least[i] < infinity ? least[i] : 0;
    }
}

bool LevelSet::isEmpty() const {
    for (int index = 0; index < ringCount; ++index) {
        if (!ring(index).chords.empty()) {
            return false;
        }
    }
    const double value = g_->value(focus_.centre());
    return !isInside(value) && value != 0;
}

bool LevelSet::isConvex() const {
    std::vector<Point> samples;
    for (const int index : {0, 1}) {
        const auto& segments = ring(index).tree.segments();
        for (std::size_t i = 0; i < segments.size();
             i += 1 + segments.size() / (index == 0 ? 24 : 8)) {
            samples.push_back(segments[i].from);
        }
    }
    for (std::size_t i = 0; i < samples.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (!contains(samples[i] + (samples[j] - samples[i]) * 0.43,
                          1e-9 * focus_.diagonal())) {
                return false;
            }
        }
    }
    return true;
}

std::vector<Edge> LevelSet::edges(const Box& box) const {
    std::vector<Edge> all;
    for (int index = 0; index < ringCount && (index == 0 || !ringBox(index - 1).contains(box));
         ++index) {
        for (const auto& curve : ring(index).curves) {
            all.push_back(curve->knots().size() == 1 ? Edge::point(curve->knotPoints()[0])
                                                     : Edge::along(curve));
        }
    }
    return all;
}

Outline LevelSet::outline(const Box& view) const {
    const BoundaryTrace trace = traceBoundary(*g_, gridAround(view, 160), isSolid_);
    const auto keep = [this](const BoundaryVertex& a, const BoundaryVertex& b) {
        return isSolid_ || (a.isZero && b.isZero);
    };
    Outline result;
    Region inside;
    const auto addLines = [&](const BoundaryChain& chain) {
        for (const Polyline& run : chainRuns(chain, keep)) {
            std::ranges::move(clipPolyline(run, view),
                              std::back_inserter(isSolid_ ? result.boundary : result.curves));
        }
    };
    std::ranges::for_each(trace.strands, addLines);
    for (const BoundaryChain& chain : trace.chains) {
        addLines(chain);
        Polyline loop(chain.size());
        std::ranges::transform(chain, loop.begin(), &BoundaryVertex::point);
        if (loop = clipRing(std::move(loop), view); !loop.empty()) {
            inside.push_back(std::move(loop));
        }
    }
    if (isSolid_) {
        result.inside.push_back(std::move(inside));
    }
    result.points = trace.touches;
    std::erase_if(result.points, [&view](Point p) { return !view.contains(p); });
    return result;
}

} // namespace lambdascope
