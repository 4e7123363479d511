#include "core/plane/proof/feasible_point.h"

#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// As a share of each coordinate: how near an equation must hold, and how far inside a step aims.
constexpr double pointRounding = 64 * epsilon;

/// The least-squares step onto some lines.
struct Correction {
    Symmetric normals = {};
    Point shortfall = {};
    double farthest = 0;
    bool isNeeded = false;

    void add(Point normal, double excess) {
        add({Symmetric::outer(normal), normal * excess, std::abs(excess), true});
    }
    void add(const Correction& other) {
        normals = normals + other.normals;
        shortfall += other.shortfall;
        farthest = std::max(farthest, other.farthest);
        isNeeded = isNeeded || other.isNeeded;
    }
};

bool holdsAt(const SetFunction& g, bool isEquation, Point p) {
    if (!isEquation) {
        const Enclosure value = g.enclose({p, p});
        return !value.isNowhere() && value.high <= 0 && value.low > -infinity;
    }
    const Point margin = Point{std::abs(p.x), std::abs(p.y)} * pointRounding;
    const Enclosure values = g.enclose({p - margin, p + margin});
    return values.holdsZero() && (values.smooth || g.jet(p).value == 0);
}

Correction correctionFor(const SetAlternative& alternative, Point p) {
    Correction sum;
    for (const SetFunctionPtr& side : alternative.sides) {
        if (holdsAt(*side, alternative.isEquation, p)) {
            continue;
        }
        const Jet g = side->jet(p);
        const Point normal = unit(g.gradient);
        const double inside = pointRounding * (std::abs(normal.x * p.x) + std::abs(normal.y * p.y));
        const double excess = g.value / norm(g.gradient) + (alternative.isEquation ? 0 : inside);
        sum.add(normal, std::isfinite(excess) ? excess : infinity);
    }
    return sum;
}

Correction correctionFor(const StatedSet& set, Point p) {
    Correction least{.farthest = infinity, .isNeeded = true};
    if (set.functions.areDistances) {
        const Point away = set.shape->nearest(p).away;
        least = {};
        if (norm(away) > pointRounding * norm(p)) {
            least.add(unit(away), norm(away));
        }
        return least;
    }
    for (const SetAlternative& alternative : set.functions.alternatives) {
        const Correction own = correctionFor(alternative, p);
        if (!own.isNeeded) {
            return own;
        }
        least = own.farthest < least.farthest ? own : least;
    }
    return least;
}

} // namespace

std::optional<Point> feasiblePointNear(std::span<const StatedSet> sets, Point start, int steps,
                                       double reach) {
    Point p = start;
    for (int step = 0; step <= steps && distance(p, start) < reach; ++step) {
        Correction sum;
        for (const StatedSet& set : sets) {
            sum.add(correctionFor(set, p));
        }
        if (!sum.isNeeded) {
            return p;
        }
        if (sum.farthest == infinity) {
            break;
        }
        p -= sum.normals.solved(sum.shortfall);
    }
    return std::nullopt;
}

} // namespace lambdascope
