#pragma once

#include "core/plane/penalties/penalty.h"
#include "core/plane/scene/looking.h"
#include "core/solver/methods/registry.h"

namespace lambdascope {

enum class FieldKind { Objective, Penalised, Penalty };

/// What is drawn on the plane.
struct PlaneLayers {
    FieldKind field = FieldKind::Penalised;
    bool path = true;
    bool forces = true;
    bool pulls = false;
    bool otherMinima = true;
    bool methods = false;
    bool probe = false;
    bool cone = false;    ///< At x*: −∇f in the cone of the active normals.
    bool ellipse = false; ///< Of the curvature at xλ*.
    bool contourValues = false;

    bool operator==(const PlaneLayers&) const = default;
};

/// What gets the room: the picture of the plane, the plots beside it, both, or the notes alone.
enum class SceneLayout { Both, Picture, Plots, Text };

/// What stands beside the plane.
enum class SideTab { Rates, Bounds, Steps, Multipliers, Curvature, Table };

/// How a scene is looked at. It is saved with the scene, but is no part of its problem or of its
/// history. A new member needs one line in `listViewKeys`, in core/plane/files/scene_view_json.cpp.
struct SceneView {
    /// Longer trails only blot the canvas.
    static constexpr int maxSteps = 5000;
    static constexpr int maxRounds = 50;

    /// The part of the plane on show. Without it, the domain, or the path if that is a speck in it.
    std::optional<Box> zoom;
    PlaneLayers layers;
    Looking looking;
    /// The penalties whose paths are laid beside that of the scene's own.
    std::vector<const Penalty*> beside;
    /// Of the method of multipliers, at the λ on show. They need a squared penalty.
    int rounds = 0;
    /// Those of the table's rows that come before the λ on show.
    std::vector<double> earlierWeights;

    std::vector<MethodChoice> methods{{"penalty-sgd"}};
    int steps = 0; ///< How many the methods have taken.

    SceneLayout layout = SceneLayout::Both;
    SideTab tab = SideTab::Rates;
    /// The names of the bounds that are drawn on the rate plots, in the order of their ticking.
    std::vector<std::string> bounds;

    /// What is kept on the screen while presenting: the parameters' sliders, and the coordinates.
    bool presentsParameters = false;
    bool presentsNumbers = false;
    /// Leaves out x*, the paths, the trails, and every number that would give them away.
    bool hidesAnswer = false;

    /// Brings a tab forward, with what it draws on the plane.
    void showTab(SideTab shown) {
        tab = shown;
        layers.cone = tab == SideTab::Multipliers;
        layers.ellipse = tab == SideTab::Curvature;
    }

    bool operator==(const SceneView&) const = default;
};

} // namespace lambdascope
