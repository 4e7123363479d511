#pragma once

#include "core/plane/field/field.h"
#include "core/plane/landscape/height_window.h"

namespace lambdascope {

/// All of the graph of F over a view that does not depend on λ.
///
/// At a large λ a wall is thinner than a cell: it would be drawn as a staircase, and the trench
/// along an equation would be missed altogether. So no wall is let rise faster than one that takes
/// `wallShare` of the view to reach the ceiling. That is also how a barrier gets to infinity.
struct Terrain {
    static constexpr double wallShare = 0.014;

    Grid grid;
    bool risesWithin = false; ///< Whether h rises inside the sets, and is infinite outside.
    /// Both go on a little beyond where they are finite, so that they can be interpolated.
    std::vector<double> f;
    std::vector<double> h;
    /// The distance from the sets, in widths of the steepest wall.
    std::vector<float> away;
    /// From 1 in the feasible set to 0 outside it.
    std::vector<float> feasible;
    /// Below ½ where f is undefined. Empty if that is nowhere.
    std::vector<float> defined;
    HeightWindow window;

    /// The height over p, from 0 at the bottom of the window to 1 at its top. It may be beyond
    /// those, and is NaN where there is no surface.
    double heightAt(Point p, PenalisedSum sum) const;
    /// Whether p is within about a cell of the feasible set.
    bool isBesideSets(Point p) const;
    /// Writes the height at each node, smoothed over a cell.
    void heights(PenalisedSum sum, std::vector<float>& out) const;
};

/// The samples are the scene's. `best` is f*, if x* is in the view.
Terrain makeTerrain(const CompiledScene& scene, FieldSamples samples, std::optional<double> best,
                    const Progress& progress = {});

} // namespace lambdascope
