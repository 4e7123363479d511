#pragma once

#include "core/plane/penalty.h"

namespace lambdascope {

inline constexpr int maxSceneSets = 10000;

/// A letter in a formula, with its slider.
struct Parameter {
    std::string name;
    double value = defaultParameterValue;
    double min = -5;
    double max = 5;

    bool operator==(const Parameter&) const = default;
};

struct SceneSet {
    ShapePtr shape;
    bool enabled = true;

    bool operator==(const SceneSet& other) const {
        return enabled == other.enabled && sameShape(*shape, *other.shape);
    }
};

/// A problem in the plane, as the user edits and saves it.
struct Scene {
    std::string title;
    std::string notes;
    std::string objective = "x^2 + y^2";
    std::vector<Parameter> parameters;
    std::vector<SceneSet> sets;
    Box domain{{-3, -3}, {3, 3}}; ///< Where minima are sought.
    const Penalty* penalty = &squaredPenalty();
    double lambda = 1;
    std::optional<Point> start; ///< Where methods start.
    std::optional<Point> probe; ///< Where the bounds for inexact points are evaluated.

    bool operator==(const Scene&) const = default;
};

/// Whether an analysis of one serves for the other: they differ at most in their words, their
/// sliders' ranges, λ, the start and the probe.
bool sameProblem(const Scene& a, const Scene& b);

/// The scene with exactly the parameters that its formulas use, keeping those that it had.
/// Throws FormulaError if the objective has a mistake.
Scene withUsedParameters(Scene scene);

/// Throws InputError unless the box can be a scene's domain.
void requireValidDomain(const Box& domain);

} // namespace lambdascope
