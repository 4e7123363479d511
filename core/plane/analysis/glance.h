#pragma once

#include "core/plane/analysis/analysis.h"

namespace lambdascope {

/// A quick search of one box for constrained minima alone, with the sets traced at its scale.
struct Glance {
    CompiledScenePtr scene;
    std::optional<SceneOptimum> best = {};
    std::vector<Point> minima = {};  ///< Of f along the boundary, and inside.
    std::vector<Point> corners = {}; ///< Of the feasible set.
    std::vector<Point> outline = {}; ///< Samples of its boundary.

    bool isBounded = false; ///< Whether the feasible set stays off the box's sides.

    const Box& box() const { return scene->frame(); }
    bool isInterior(Point p) const {
        return box().depth(p) > tolerance::samePlace * box().shortSide();
    }
    /// How far rounding alone may have lowered the best value.
    double noise() const;
    bool beats(double f) const { return best && best->f < f - noise(); }
};

Glance glanceAt(Scene scene, const Box& box, const Progress& progress);

/// The constrained minimum downhill from a feasible point, to the last digit, or the place where
/// the way down leaves `limit`. The search starts within `reach` of the point.
Glance settleFrom(const Scene& scene, Point start, double reach, const Box& limit,
                  const Progress& progress);

/// The box, widened or cut until it can be a frame.
Box validFrame(Box box);

/// Whether the box holds more than about eighty lines of a lattice. Two such would cross too often.
bool isCrowdedLattice(const SceneSet& set, const Box& box);

} // namespace lambdascope
