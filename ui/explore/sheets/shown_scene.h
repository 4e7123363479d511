#pragma once

#include "core/plane/watch/watch.h"
#include "ui/explore/session/scene_solver.h"
#include "ui/figures/chart.h"

#include <map>

namespace lambdascope {

/// All that a scene's figures are drawn from. The window keeps one up to date piece by piece; the
/// command line and a deck's pages get theirs from `solveToShow`.
struct ShownScene {
    Scene scene; ///< With its view.
    /// It may differ from `scene` in its words and its view.
    CompiledScenePtr compiled;
    SceneAnswer answer;
    /// One for each of the view's methods, or none.
    std::vector<Track> tracks = {};
    /// The user's zoom of the plots beside the plane, by their titles.
    std::map<QString, View> chartZooms = {};
};

/// Does at once all the work that the scene's view asks for, at the scene's λ. Throws Cancelled.
ShownScene solveToShow(const Scene& scene, const Progress& progress);

/// Without the answer and the tracks, if its view hides them.
ShownScene visiblePart(ShownScene shown);

/// What the scene and its view ask at its λ.
SceneQuestion questionOf(const Scene& scene);

/// Those before the λ on show, if the view has the table.
std::optional<std::vector<double>> tabulatedWeights(const SceneView& view);
/// The probe, if the view has it.
std::optional<Point> shownProbe(const Scene& scene);

} // namespace lambdascope
