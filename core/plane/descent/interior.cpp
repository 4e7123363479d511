#include "core/plane/descent/interior.h"

#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// The least-squares problem of moving a point to a given depth behind each side that is nearer,
/// with each side taken to be straight.
struct Retreat {
    double clearance = infinity; ///< The least −g/‖∇g‖.
    Symmetric normals = {};      ///< Σ n nᵀ.
    Point shortfall = {};        ///< Σ n·(depth − clearance).

    void add(const Retreat& other) {
        clearance = std::min(clearance, other.clearance);
        normals = normals + other.normals;
        shortfall += other.shortfall;
    }

    Point step() const { return -normals.solved(shortfall); }
};

Retreat retreatFrom(const SetAlternative& alternative, Point p, double depth, double farthest) {
    Retreat sum;
    for (const SetFunctionPtr& side : alternative.sides) {
        const Jet g = side->jet(p);
        const double beyond = g.value / norm(g.gradient);
        const bool isMeasured = std::isfinite(g.value) && !std::isnan(beyond);
        const double clearance = isMeasured ? -std::min(beyond, farthest) : 0;
        const Point normal = isFinite(g.gradient) && clearance < depth ? unit(g.gradient) : Point{};
        sum.add({clearance, Symmetric::outer(normal), normal * std::max(depth - clearance, 0.0)});
    }
    return sum;
}

/// Of a union, the alternative that is nearest to holding counts.
Retreat retreatFrom(const CompiledScene& scene, Point p, double depth) {
    Retreat sum;
    for (const StatedSet& set : scene.statedSets()) {
        Retreat best{-infinity};
        for (const SetAlternative& alternative : set.functions.alternatives) {
            if (!alternative.isEquation) {
                const Retreat own = retreatFrom(alternative, p, depth, scene.frame().diagonal());
                best = own.clearance > best.clearance ? own : best;
            }
        }
        sum.add(best);
    }
    return sum;
}

} // namespace

std::optional<Point> stepInside(const CompiledScene& scene, const Box& box, Point start,
                                double depth) {
    const double least = tolerance::interior * box.magnitude();
    depth = std::max(depth, 4 * least);
    start = box.clamp(start);
    // From any nearer to a boundary, Newton's steps are as short as rounding noise.
    const double enough = std::min(depth / 4, tolerance::typed * box.magnitude());
    const double clearance = retreatFrom(scene, start, depth).clearance;
    if (clearance >= enough || clearance == -infinity) {
        return clearance >= enough ? std::optional(start) : std::nullopt;
    }
    constexpr double shallower = 30;
    for (; depth >= least; depth /= shallower) {
        Point p = start;
        for (int round = 0; round < 12; ++round) {
            const Retreat retreat = retreatFrom(scene, p, depth);
            if (retreat.clearance >= std::max(depth / 4, least)) {
                return p;
            }
            const Point step = retreat.step();
            if (!(norm(step) > depth / 100)) {
                break;
            }
            p = box.clamp(p + unit(step) * std::min(norm(step), box.diagonal() / 4));
        }
    }
    return std::nullopt;
}

} // namespace lambdascope
