#pragma once

#include "core/plane/scene/convention.h"
#include "core/plane/scene/scene_view.h"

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

enum class Sense { Minimise, Maximise };

/// A domain that is longer than this for its width is drawn with unequal scales.
inline constexpr double greatestEqualAspect = 3;

/// A problem in the plane, as the user edits and saves it.
struct Scene {
    std::string title;
    std::string notes;
    std::string privateNotes; ///< For the author: they are never presented or exported.
    std::string text; ///< The problem as it was written, which later edits may have left behind.
    /// How its text was read, where the user might have meant something else. They are not saved.
    std::vector<std::string> remarks;
    Sense sense = Sense::Minimise;
    Variables variables;
    std::string objective = "x^2 + y^2";
    std::vector<Parameter> parameters;
    std::vector<SceneSet> sets;
    /// Where minima are sought. With `fitsDomain` it is only the frame of the picture.
    Box domain{{-3, -3}, {3, 3}};
    /// Whether the problem is over the whole plane, as the user has set no domain.
    bool fitsDomain = false;
    const Penalty* penalty = &squaredPenalty();
    Convention convention;
    double lambda = 1;
    std::optional<Point> start; ///< Where methods start.
    std::optional<Point> probe; ///< Where the bounds for inexact points are evaluated.
    SceneView view;

    bool operator==(const Scene&) const = default;
    bool usesName(const std::string& name) const {
        return variables.has(name) || std::ranges::count(parameters, name, &Parameter::name) > 0;
    }
};

/// Whether an analysis of one serves for the other: they differ at most in their words, their
/// sliders' ranges, λ, the start, the probe and the view.
bool sameProblem(const Scene& a, const Scene& b);

/// The scene with exactly the parameters that its formulas use, keeping those that it had.
/// Throws FormulaError for a mistake in the objective, or a symbol that can be no parameter.
Scene withUsedParameters(Scene scene);

/// The scene with another objective. If that is in other variables, the sets are rewritten in them.
/// Throws FormulaError.
Scene withObjective(Scene scene, const std::string& objective);

/// The scene in another convention. The quadratic penalty of a textbook is that on g, and the
/// paper's that on the distance, so one takes the place of the other.
Scene withConvention(Scene scene, Convention convention);

/// Throws InputError unless the box can be a scene's domain.
void requireValidDomain(const Box& domain);

} // namespace lambdascope
