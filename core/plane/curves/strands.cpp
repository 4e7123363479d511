#include "core/plane/curves/zero_trace.h"
#include "core/plane/geometry/line_search.h"

#include <unordered_map>

namespace lambdascope {
namespace {

/// How far a step may turn the normal, as a sine, and be drawn back to the curve, as a share.
constexpr double greatestTurn = 0.04;
constexpr double greatestCorrection = 0.02;
/// A node is looked beyond if |g| there is below this many times its rise to the next node. A
/// valley that dips through zero passes, even with the walls of a square root.
constexpr double valleyDepth = 3;

/// Follows g = 0 step by step. It keeps to one side of a thin part, since the other side's gradient
/// points the opposite way, and its steps shrink geometrically into a cusp.
class StrandFollower {
public:
    StrandFollower(const Expression& g, const Grid& grid)
        : g_(g), grid_(grid), cell_(std::max(grid.spacing().x, grid.spacing().y)),
          rounding_(4 * epsilon * grid.box.magnitude()) {}

    void addKnown(const BoundaryChain& chain) {
        for (std::size_t i = 1; i < chain.size(); ++i) {
            if (chain[i].isJoined && chain[i].isZero && chain[i - 1].isZero) {
                addChord(chain[i - 1].point, chain[i].point);
            }
        }
    }

    /// Goes on from wherever the chain breaks off or doubles back.
    void mend(const BoundaryChain& chain) {
        for (std::size_t i = 1; i < chain.size(); ++i) {
            const BoundaryVertex& a = chain[i - 1];
            const BoundaryVertex& b = chain[i];
            if (a.isZero && b.isZero && (!b.isJoined || dot(a.normal, b.normal) < -0.9)) {
                follow(a.point, 1);
                follow(b.point, -1);
            }
        }
        if (chain.front().point != chain.back().point) {
            follow(chain.back().point, 1);
            follow(chain.front().point, -1);
        }
    }

    /// Looks for pairs of crossings that lie between two nodes of a row or a column.
    void searchValleys(std::span<const double> values) {
        for (int row = 1; row + 1 < grid_.rows; ++row) {
            for (int node = row * grid_.columns + 1; node + 1 < (row + 1) * grid_.columns; ++node) {
                const double sign = values[node] <= 0 ? -1 : 1;
                const double height = sign * values[node];
                for (const int stride : {1, grid_.columns}) {
                    const auto [low, high] =
                        std::minmax({sign * values[node - stride], sign * values[node + stride]});
                    if (height <= low && height < valleyDepth * (high - height) && budget_ > 0) {
                        searchValley(grid_.node(node - stride), grid_.node(node + stride), sign);
                    }
                }
            }
        }
    }

    std::vector<BoundaryChain> takeStrands() { return std::move(strands_); }

private:
    struct Chord {
        Point from;
        Point to;
    };

    void searchValley(Point from, Point to, double sign) {
        if (const Enclosure range = g_.enclose({from, to}); range.low > 0 || range.high < 0) {
            return;
        }
        --budget_;
        const Point direction = unit(to - from);
        const double length = distance(from, to);
        const auto sample = [&](double t) {
            return alongCurve(t, g_.jet(from + direction * t) * sign, direction);
        };
        const LineSample dip =
            minimiseAlong(sample, sample(length / 2), {0, length}, length / 2, 1e-7 * length).best;
        if (!(dip.value < 0)) {
            return;
        }
        const auto valueAt = [&](double t) { return sign * g_.value(from + direction * t); };
        for (const double end : {0.0, length}) {
            const auto seed = settled(
                from + direction * findBoundary(valueAt, dip.t, end, rounding_), 1e3 * rounding_);
            if (seed && !isKnown(*seed)) {
                follow(seed->point, 1);
                follow(seed->point, -1);
            }
        }
    }

    /// The zero that Newton's method reaches from `start` without going further than `reach`. A
    /// tiny step is not enough, as beside a root's cusp it is tiny where there is no zero at all.
    std::optional<BoundaryVertex> settled(Point start, double reach) const {
        Point p = start;
        double lastValue = 0;
        for (int round = 0; round < 10 && distance(p, start) <= reach; ++round) {
            const Jet jet = g_.jet(p);
            const Point step = jet.gradient * (jet.value / squaredNorm(jet.gradient));
            if (!isFinite(step)) {
                break;
            }
            const bool isExact = std::abs(step.x) <= 2 * epsilon * std::abs(p.x) &&
                                 std::abs(step.y) <= 2 * epsilon * std::abs(p.y);
            const bool isBracketed = jet.value * lastValue < 0 && norm(step) <= 16 * rounding_;
            const double noise =
                2 * epsilon * (std::abs(jet.gradient.x * p.x) + std::abs(jet.gradient.y * p.y));
            if (isExact || isBracketed || std::abs(jet.value) <= noise) {
                return BoundaryVertex{p, unit(jet.gradient)};
            }
            lastValue = jet.value;
            p -= step;
        }
        return std::nullopt;
    }

    /// Forwards or backwards as `way` is 1 or −1, up to a known chord, a corner or the grid's side.
    void follow(Point start, double way) {
        BoundaryChain strand{{start, unit(g_.jet(start).gradient)}};
        for (double step = cell_ / 4; step > 16 * rounding_ && budget_ > 0; --budget_) {
            const BoundaryVertex last = strand.back();
            if (grid_.box.depth(last.point) <= rounding_) {
                break;
            }
            const auto next =
                settled(last.point + leftOf(last.normal) * (way * step), greatestCorrection * step);
            if (!next || dot(next->normal, last.normal) < 0 ||
                std::abs(cross(next->normal, last.normal)) > greatestTurn) {
                step /= 2;
                continue;
            }
            strand.push_back(*next);
            const bool hasArrived = isKnown(*next);
            way > 0 ? addChord(last.point, next->point) : addChord(next->point, last.point);
            if (hasArrived) {
                break;
            }
            step = std::min(1.4 * step, cell_);
        }
        if (way < 0) {
            std::ranges::reverse(strand);
        }
        if (strand.size() > 1) {
            strands_.push_back(std::move(strand));
        }
    }

    std::pair<int, int> cellOf(Point p) const {
        return {static_cast<int>(std::floor((p.x - grid_.box.min.x) / cell_)),
                static_cast<int>(std::floor((p.y - grid_.box.min.y) / cell_))};
    }

    static int keyOf(int column, int row) { return row * 4096 + column; }

    void addChord(Point from, Point to) {
        const Box around =
            Box{from, from}.including(to).grown(greatestCorrection * distance(from, to));
        const auto [left, bottom] = cellOf(around.min);
        const auto [right, top] = cellOf(around.max);
        for (int row = bottom; row <= top; ++row) {
            for (int column = left; column <= right; ++column) {
                chords_[keyOf(column, row)].push_back({from, to});
            }
        }
    }

    /// Whether a chord that faces the same way passes by the vertex.
    bool isKnown(const BoundaryVertex& vertex) const {
        const auto [column, row] = cellOf(vertex.point);
        const auto near = chords_.find(keyOf(column, row));
        return near != chords_.end() && std::ranges::any_of(near->second, [&](const Chord& chord) {
                   const Point along = chord.to - chord.from;
                   const double share = nearestShare(chord.from, chord.to, vertex.point);
                   return dot(leftOf(vertex.normal), along) > 0.9 * norm(along) && share > 0 &&
                          share < 1 &&
                          distance(chord.from + along * share, vertex.point) <=
                              greatestCorrection * norm(along);
               });
    }

    const Expression& g_;
    Grid grid_;
    double cell_;
    double rounding_;
    int budget_ = 20000; ///< Steps left, as a formula can wiggle without end.
    std::unordered_map<int, std::vector<Chord>> chords_;
    std::vector<BoundaryChain> strands_;
};

} // namespace

std::vector<BoundaryChain> followStrands(const Expression& g, const Grid& grid,
                                         std::span<const double> values,
                                         const std::vector<BoundaryChain>& chains) {
    StrandFollower follower(g, grid);
    for (const BoundaryChain& chain : chains) {
        follower.addKnown(chain);
    }
    for (const BoundaryChain& chain : chains) {
        follower.mend(chain);
    }
    follower.searchValleys(values);
    return follower.takeStrands();
}

} // namespace lambdascope
