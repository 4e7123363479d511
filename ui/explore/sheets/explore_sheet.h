#pragma once

#include "ui/canvas/plane_picture.h"
#include "ui/explore/sheets/shown_scene.h"
#include "ui/sheet/exportable.h"

// The figures of a scene: for the window, the command line and a deck's pages alike. None of them
// holds an answer that the view hides.

namespace lambdascope {

enum class ExploreFigure { Canvas, Rates, Both };

/// The figure that a view's layout asks for.
ExploreFigure figureOf(const SceneView& view);

PlanePicture planePicture(const ShownScene& whole);

/// The plots of the view's tab. Empty axes if there is no analysis yet.
std::vector<Chart> sceneSideCharts(const ShownScene& whole);
/// The same, or the table if that is the tab.
std::vector<Plot> sceneSidePlots(const ShownScene& shown);

/// Markup for the one notice that an audience should see, or nothing.
QString caveatMarkup(const ShownScene& shown);

/// A figure that stands alone: with the scene's title, a legend, and a caption of its parameters.
Sheet sceneSheet(const ShownScene& shown, ExploreFigure which);
Exportable exploreFigure(const ShownScene& shown, ExploreFigure which);

/// The same figure at each λ of the slider in turn. The scene must have its analysis.
Exportable sweepAnimation(const ShownScene& shown, ExploreFigure which);

/// The picture as one parameter runs over its slider's range, in a frame that stands still.
Exportable parameterAnimation(const ShownScene& shown, std::size_t parameter);
/// The canvas as the trails grow, step by step at first and then ever faster.
Exportable trailAnimation(const ShownScene& shown);

/// All that can be exported of a scene, the whole figure first.
std::vector<Exportable> sceneExportables(const ShownScene& shown);

} // namespace lambdascope
