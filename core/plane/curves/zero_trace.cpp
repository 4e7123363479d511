#include "core/plane/curves/zero_trace.h"

#include "core/plane/geometry/descent.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// The sine of the widest angle left between a chord and the boundary at its ends.
constexpr double maxChordTilt = 0.04;
/// Shares of the median |g|. What is left of g at a zero is below the first, or beside a steep root
/// below the second; more means a pole or the end of g's domain.
constexpr double zeroRest = 1e-6;
constexpr double steepZeroRest = 1e-2;
/// A dip in g to this share of its height at the nearest node has reached zero, but for rounding.
constexpr double touchDepth = 1e-14;

class BoundaryTracer {
public:
    BoundaryTracer(const Expression& g, const Grid& grid, bool closeAlongSides)
        : g_(g), grid_(grid), closeAlongSides_(closeAlongSides), values_(grid.size()),
          cell_(norm(grid.spacing())), rounding_(4 * epsilon * grid.box.magnitude()) {
        for (int row = 0; row < grid.rows; ++row) {
            g.values(grid.row(row), std::span(values_).subspan(row * grid.columns, grid.columns));
        }
        std::vector<double> sizes;
        for (int node = 0; node < grid.size(); ++node) {
            if (!std::isfinite(values_[node]) || (closeAlongSides && isOnSide(node))) {
                values_[node] = infinity;
            } else if (node % 37 == 0) {
                sizes.push_back(std::abs(values_[node]));
            }
        }
        std::ranges::sort(sizes);
        typicalSize_ = sizes.empty() ? 1 : sizes[sizes.size() / 2];
    }

    std::vector<BoundaryChain> chains() {
        // The crossings are reported in the order in which they make up the lines.
        std::vector<BoundaryVertex> crossings;
        const auto lines = traceContours(grid_, values_, 0, [&](int in, int out) {
            const bool onFrame = closeAlongSides_ && isOnSide(out) && isInside(grid_.node(out));
            crossings.push_back(onFrame ? BoundaryVertex{grid_.node(out), {}, false, false}
                                        : crossing(grid_.node(in), grid_.node(out)));
            return crossings.back().point;
        });
        std::vector<BoundaryChain> result;
        auto next = crossings.begin();
        for (const Polyline& line : lines) {
            BoundaryChain& chain = result.emplace_back(1, *next++);
            for (std::size_t i = 1; i < line.size(); ++i, ++next) {
                if (next->isJoined && std::prev(next)->isJoined) {
                    extend(chain, *next, {});
                } else {
                    chain.push_back(*next);
                    chain.back().isJoined = false;
                }
            }
        }
        return result;
    }

    /// Finds where g dips to zero between nodes at which sign·g is positive.
    void addIslands(double sign, BoundaryTrace& trace) const {
        std::vector<double> signedValues = values_;
        for (double& value : signedValues) {
            value = std::isfinite(value) ? sign * value : infinity;
        }
        int tries = 0;
        int budgetLeft = 10000;
        for (const int node : lowestNodes(grid_, signedValues)) {
            const Point start = grid_.node(node);
            const Box around{start - grid_.spacing(), start + grid_.spacing()};
            if (signedValues[node] <= 0 || isOnSide(node)) {
                continue;
            }
            if (const Enclosure range = g_.enclose(around); range.low > 0 || range.high < 0) {
                continue;
            }
            if (++tries > 200) {
                return;
            }
            const auto signedJet = [&](Point p) { return g_.jet(p) * sign; };
            const LocalMinimum dip = descend({signedJet, around}, start, cell_ / 2);
            if (std::abs(dip.jet.value) <= touchDepth * signedValues[node]) {
                trace.touches.push_back(dip.point);
            } else if (dip.jet.value < 0) {
                const Grid closer{Box{dip.point, dip.point}.grown(2 * cell_), 33, 33};
                BoundaryTracer island(g_, closer, false);
                // Beside a pole, every dip looks like an island, and none is ever finished.
                const int allowance = std::clamp(budgetLeft, 0, 1000);
                island.budget_ = allowance;
                std::vector<BoundaryChain> chains = island.chains();
                budgetLeft -= allowance - island.budget_;
                for (BoundaryChain& chain : chains) {
                    if (!closeAlongSides_ || chain.front().point == chain.back().point) {
                        trace.chains.push_back(std::move(chain));
                    }
                }
            }
        }
    }

    std::span<const double> values() const { return values_; }

private:
    struct Halvings {
        int all = 0;
        int stalled = 0; ///< Those that came no nearer to joining the ends.
    };

    bool isOnSide(int node) const {
        const int column = node % grid_.columns;
        const int row = node / grid_.columns;
        return column == 0 || row == 0 || column == grid_.columns - 1 || row == grid_.rows - 1;
    }

    /// sign·g, which counts as positive where it is not defined.
    double level(Point p, double sign = 1) const {
        const double value = g_.value(p);
        return std::isfinite(value) ? sign * value : infinity;
    }

    bool isInside(Point p, double sign = 1) const { return level(p, sign) <= 0; }

    BoundaryVertex crossing(Point in, Point out, double sign = 1) const {
        const Point outward = unit(out - in);
        const auto along = [&](double t) { return level(in + outward * t, sign); };
        const Point p = in + outward * findBoundary(along, 0, distance(in, out), rounding_);
        const Jet here = g_.jet(p);
        const Point justOutside = p + outward * (4 * rounding_);
        const Jet beyond = g_.jet(justOutside);

        const double steepRest =
            std::min(8 * rounding_ * norm(here.gradient), steepZeroRest * typicalSize_);
        const bool isSmall = std::abs(here.value) <= std::max(zeroRest * typicalSize_, steepRest);
        if (!std::isnan(beyond.value)) {
            return {p, unit(here.gradient), isSmall};
        }
        return {p, unit(beyond.gradient), isSmall && reachesZero(p, justOutside, sign)};
    }

    /// Whether g reaches zero before it stops being defined, between two points a rounding apart.
    /// A root magnifies that gap to its square root, so it is first narrowed as far as doubles go.
    bool reachesZero(Point in, Point out, double sign) const {
        for (int round = 0; round < 100; ++round) {
            const Point middle = (in + out) / 2;
            (isInside(middle, sign) ? in : out) = middle;
        }
        if (std::isfinite(level(out))) {
            return true;
        }
        const Jet last = g_.jet(in);
        const Point gap{std::abs(out.x - in.x) + epsilon * std::abs(in.x),
                        std::abs(out.y - in.y) + epsilon * std::abs(in.y)};
        const double rise = std::abs(last.gradient.x) * gap.x + std::abs(last.gradient.y) * gap.y;
        return std::abs(last.value) <= 4 * rise + 4 * epsilon * typicalSize_;
    }

    /// Where a zero curve meets the edge of g's domain at a tangent, as y = −√x does, {g ≤ 0} ends
    /// in a horn too thin for any grid. This follows the curve from its other side, forwards or
    /// backwards as `way` is 1 or −1, and returns the vertices up to its end, if that is near.
    BoundaryChain followHorn(Point from, double way) {
        BoundaryChain horn;
        Point outward = unit(g_.jet(from).gradient);
        double lengthLeft = 32 * cell_;
        for (double step = cell_ / 4; step > 64 * rounding_; --budget_) {
            if (lengthLeft < 0 || budget_ <= 0 || !grid_.box.contains(from)) {
                return {};
            }
            const Point ahead = from + leftOf(outward) * (way * step);
            const Point aside = outward * (maxChordTilt * step / 2 + 8 * rounding_);
            const bool isBetween = isInside(ahead + aside, -1) && !isInside(ahead - aside, -1);
            const auto next = isBetween ? std::optional(crossing(ahead + aside, ahead - aside, -1))
                                        : std::nullopt;
            if (!next || !next->isZero) {
                step /= 2;
                continue;
            }
            horn.push_back(*next);
            from = next->point;
            outward = next->normal * std::copysign(1.0, dot(next->normal, outward));
            lengthLeft -= step;
            step = std::min(1.5 * step, cell_);
        }
        return horn;
    }

    /// Where the tangents at a and b meet, if that point is on the boundary: a corner.
    std::optional<Point> corner(const BoundaryVertex& a, const BoundaryVertex& b) const {
        const double sine = cross(a.normal, b.normal);
        const Point meeting =
            a.point + leftOf(a.normal) * (dot(b.normal, b.point - a.point) / sine);
        const bool isCorner =
            a.isZero && b.isZero && distance(meeting, a.point) < 8 * cell_ &&
            std::abs(level(meeting)) <= 4 * rounding_ * norm(g_.jet(a.point).gradient);
        return isCorner ? std::optional(meeting) : std::nullopt;
    }

    /// Where the boundary crosses the perpendicular bisector of a chord.
    std::optional<BoundaryVertex> between(Point a, Point b) const {
        const Point middle = (a + b) / 2;
        const bool inside = isInside(middle);
        const Point across = leftOf(b - a) * (inside ? -1 : 1);
        const double farthest = std::min(32.0, 8 * cell_ / distance(a, b));
        for (double share = 1.0 / 16; share <= farthest; share *= 2) {
            if (const Point p = middle + across * share; isInside(p) != inside) {
                return inside ? crossing(middle, p) : crossing(p, middle);
            }
        }
        return std::nullopt;
    }

    /// Carries the chain on to `to`, through as many vertices as the boundary's turns need.
    void extend(BoundaryChain& chain, BoundaryVertex to, Halvings past) {
        const BoundaryVertex from = chain.back();
        const Point chord = to.point - from.point;
        const double tilt =
            std::max(std::abs(dot(from.normal, chord)), std::abs(dot(to.normal, chord)));
        // A chord along a sliver may be straight and still join its two sides.
        const bool keepsSide =
            !to.isZero || (cross(from.normal, chord) >= 0 && cross(to.normal, chord) >= 0);
        const bool isStraight =
            tilt <= maxChordTilt * norm(chord) && from.isZero == to.isZero && keepsSide;
        if (isStraight || norm(chord) <= 64 * rounding_) {
            chain.push_back(to);
            return;
        }
        if (const std::optional<Point> tip = corner(from, to)) {
            chain.insert(chain.end(), {{*tip, to.normal}, to});
            return;
        }
        // Between the two sides of a sliver, halving gets nowhere. That is left to the strands.
        const bool isStuck = past.all >= 80 || (past.stalled >= 5 && from.isZero && to.isZero);
        const auto middle =
            !isStuck && --budget_ > 0 ? between(from.point, to.point) : std::nullopt;
        if (middle) {
            const double longer =
                std::max(distance(from.point, middle->point), distance(middle->point, to.point));
            const bool isAstray = !keepsSide && dot(from.normal, to.normal) < -0.9;
            past = {past.all + 1, past.stalled + (longer > norm(chord) || isAstray ? 1 : 0)};
            extend(chain, *middle, past);
            extend(chain, to, past);
            return;
        }
        BoundaryChain horn;
        if (from.isZero != to.isZero) {
            horn = from.isZero ? followHorn(from.point, 1) : followHorn(to.point, -1);
        }
        if (to.isZero) {
            std::ranges::reverse(horn);
        }
        chain.insert(chain.end(), horn.begin(), horn.end());
        to.isJoined = !horn.empty() || norm(chord) <= 1e-6 * cell_;
        chain.push_back(to);
    }

    const Expression& g_;
    Grid grid_;
    bool closeAlongSides_;
    std::vector<double> values_;
    double cell_;
    double rounding_;
    double typicalSize_ = 1;
    int budget_ = 30000; ///< Vertices left to add, as a formula can wiggle without end.
};

} // namespace

BoundaryTrace traceBoundary(const Expression& g, const Grid& grid, bool closeAlongSides,
                            bool withStrands) {
    BoundaryTracer tracer(g, grid, closeAlongSides);
    BoundaryTrace trace{tracer.chains(), {}, {}};
    tracer.addIslands(1, trace);
    tracer.addIslands(-1, trace);
    if (withStrands) {
        trace.strands = followStrands(g, grid, tracer.values(), trace.chains);
    }
    return trace;
}

std::vector<Polyline>
chainRuns(const BoundaryChain& chain,
          const std::function<bool(const BoundaryVertex&, const BoundaryVertex&)>& keep) {
    std::vector<Polyline> runs;
    bool running = false;
    for (std::size_t i = 1; i < chain.size(); ++i) {
        const bool kept = chain[i].isJoined && keep(chain[i - 1], chain[i]);
        if (kept && !running) {
            runs.push_back({chain[i - 1].point});
        }
        if (kept) {
            runs.back().push_back(chain[i].point);
        }
        running = kept;
    }
    return runs;
}

} // namespace lambdascope
