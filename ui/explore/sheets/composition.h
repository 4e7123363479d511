#pragma once

#include "ui/explore/sheets/shown_scene.h"
#include "ui/sheet/sheet.h"

// What matters most in a scene's figure, for a page that has no room for the rest.

namespace lambdascope {

/// The part of the domain that holds x*, the path around the λ on show, and the feasible set if
/// that is bounded, with a margin. It is the same whether the answer is hidden or not.
std::optional<Box> actionOf(const ShownScene& shown);

/// All of a scene's plots but the one that its view is about, the least telling first.
std::vector<SparePlot> sparePlots(const Sheet& sheet, const SceneView& view);

} // namespace lambdascope
