#pragma once

#include "core/plane/analysis.h"
#include "core/plane/field/field.h"
#include "core/plane/watch/watch.h"
#include "ui/figures/chart.h"

namespace lambdascope {

/// The iterates of one method.
struct Trail {
    QString label;
    Look look;
    Polyline points;
    std::optional<PlaneStep> lastStep;
};

/// One picture of a 2-D scene, as a plain value.
struct PlanePicture {
    static const PlotKind kind;

    CompiledScenePtr scene;
    double lambda = 1;
    PlaneLayers layers = {};
    /// Null until the scene is solved. During a drag it may be a step behind `scene`.
    std::shared_ptr<const Analysis> analysis = {};
    std::optional<Snapshot> snapshot = {};

    /// The scene's title, in plain text. `scene` is kept for as long as the problem stays the same.
    QString title = {};

    std::optional<Point> start = {};
    std::vector<Trail> trails = {};
    std::optional<Point> probe = {};
    std::optional<Point> probeProjection = {};

    /// Set once the user has zoomed or panned.
    std::optional<View> view = {};
    Looking looking = {};
};

inline View viewOf(const Box& box) {
    return {{box.min.x, box.max.x}, {box.min.y, box.max.y}};
}

/// Markup for what is minimised: "f", or "−f" where f is to be maximised.
QString minimisedName(const CompiledScene& scene);

/// Markup such as "f + λh".
QString fieldName(FieldKind kind, const CompiledScene& scene);

/// Markup for the name of a variable.
QString axisMarkup(const std::string& name);

/// Markup such as "f = x²y²" or "maximise f = 3x₁ + 5x₂".
QString objectiveMarkup(const CompiledScene& scene);

/// Markup such as "f + λh for f = x²y², λ = 10".
QString planeTitle(const PlanePicture& picture);

} // namespace lambdascope
