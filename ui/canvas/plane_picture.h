#pragma once

#include "core/plane/analysis/analysis.h"
#include "core/plane/analysis/multiplier_rounds.h"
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

    std::optional<Point> start = {};
    std::vector<Trail> trails = {};
    std::optional<Point> probe = {};
    std::optional<Point> probeProjection = {};

    /// Set once the user has zoomed or panned.
    std::optional<View> view = {};
    Looking looking = {};
    std::vector<Rival> rivals = {};
    /// With rounds of the method of multipliers, `scene` and `snapshot` are those of the last.
    std::shared_ptr<const MultiplierRounds> rounds = {};
    /// Where there is no `view`: the part of the domain that must be seen. The rest may be cut off,
    /// so that the picture fills its axes.
    std::optional<Box> action = {};
    /// Beside the controls the legend explains every mark and keeps its place, and every set shows
    /// its handles.
    bool isBesideControls = false;
};

inline View viewOf(const Box& box) {
    return {{box.min.x, box.max.x}, {box.min.y, box.max.y}};
}

/// A penalty's look, on the plane and in the plots alike.
Look penaltyLook(const Penalty& penalty, bool isInFocus);

/// Markup for the marked minimiser: xλ*, or x⁽ᵏ⁾ after k rounds of the method of multipliers.
QString minimiserName(const Analysis& analysis, const MultiplierRounds* rounds);

/// The program's own markup in a scene's letters. Where the path is local, xλ* says so.
QString lettered(QString markup, const Scene& scene, const Analysis* analysis = nullptr);
/// Markup for what is minimised: "f", or "−f" where f is to be maximised.
QString minimisedName(const CompiledScene& scene);

/// Markup such as "f + λh".
QString fieldName(FieldKind kind, const CompiledScene& scene);

/// Markup such as "C₁" for the set at this place in a scene.
QString setName(int set);
/// Markup for the name of a variable.
QString axisMarkup(const std::string& name);

/// Markup such as "f = x²y²" or "maximise f = 3x₁ + 5x₂".
QString objectiveMarkup(const CompiledScene& scene);

/// Markup that states F, such as "F = f + μ Σ |gⱼ| at μ = 10".
QString planeTitle(const PlanePicture& picture);

} // namespace lambdascope
