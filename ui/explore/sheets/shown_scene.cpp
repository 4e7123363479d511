#include "ui/explore/sheets/shown_scene.h"

namespace lambdascope {

ShownScene solveToShow(const Scene& scene, const Progress& progress) {
    const auto analysis =
        std::make_shared<const Analysis>(analyse(compile(scene), Effort::Full, progress));
    const SceneAnswer solved{.analysis = analysis,
                             .rivals = analyseRivals(*analysis, scene.view.beside, progress)};
    ShownScene shown{scene, analysis->scene, answerAt(solved, questionOf(scene), progress)};
    SceneView& view = shown.scene.view;
    if (!view.zoom) {
        view.zoom = analysis->firstView();
    }
    if (view.steps > 0) {
        Watch watch(shown.compiled, view.methods, startOf(scene), scene.lambda);
        shown.tracks = watch.advance(view.steps, progress);
    }
    return shown;
}

ShownScene visiblePart(ShownScene shown) {
    if (shown.scene.view.hidesAnswer) {
        shown.answer = {nullptr, shown.answer.lambda};
        shown.tracks.clear();
    }
    return shown;
}

SceneQuestion questionOf(const Scene& scene) {
    return {scene.lambda, shownProbe(scene), scene.view.rounds, tabulatedWeights(scene.view)};
}

std::optional<std::vector<double>> tabulatedWeights(const SceneView& view) {
    return view.tab == SideTab::Table ? std::optional(view.earlierWeights) : std::nullopt;
}

std::optional<Point> shownProbe(const Scene& scene) {
    return scene.view.layers.probe ? std::optional(probeOf(scene)) : std::nullopt;
}

} // namespace lambdascope
