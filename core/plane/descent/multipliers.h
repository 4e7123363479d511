#pragma once

#include "core/plane/scene/compiled_scene.h"

namespace lambdascope {

/// A set whose boundary passes through x*.
struct ActiveSet {
    int set = 0; ///< Its place in the scene.
    /// Outward and of length one: several at a corner, and both ways for an equation.
    std::vector<Point> normals;
    Point push; ///< uⱼ∇gⱼ, its share of −∇f.
};

/// The uⱼ with ∇f + Σ uⱼ∇gⱼ = 0 at x*. Each is the gain in f* for a unit of slack.
struct Multipliers {
    /// One for each of the scene's sets. Nothing for one that is off, or that has none.
    std::vector<std::optional<double>> values;
    std::vector<ActiveSet> active; ///< The hardest push first.
    Point descent;           ///< −∇f. At a kink of f, the subgradient that the sets balance.
    bool isBalanced = false; ///< Whether the descent lies in the cone of the normals.
    bool areUnique = true;   ///< False if other values may balance it too.
};

/// Where several choices balance ∇f, it takes about the most even one.
Multipliers multipliersAt(const CompiledScene& scene, Point optimum, double fScale);

/// What the scene's penalty makes of the multiplier of one of the scene's sets, at a minimiser `x`
/// of F where that set pulls with `pull`. Nothing where ∇g vanishes.
std::optional<double> estimateMultiplier(const CompiledScene& scene, int set, double lambda,
                                         Point x, Point pull);
/// The same for each of the scene's sets, and nothing for one that is off.
std::vector<std::optional<double>> estimateMultipliers(const CompiledScene& scene, double lambda,
                                                       Point x, std::span<const Point> pulls);

} // namespace lambdascope
