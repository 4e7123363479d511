#pragma once

#include "ui/explore/sheets/explore_sheet.h"

namespace lambdascope {

/// A scene under a slider for λ, and one for whatever else its view plays: steps, rounds, or the
/// parameters that it presents. A hidden answer is there to be revealed only if `mayReveal`.
/// Throws Cancelled.
WebPage sceneWebPage(const Scene& scene, ExploreFigure which, bool mayReveal,
                     const Progress& progress);

/// For `Exportable::webPage`: a scene that stands alone, and so presents all its parameters.
WebPageMaker loneWebPage(Scene scene, ExploreFigure which, bool mayReveal = true);

} // namespace lambdascope
