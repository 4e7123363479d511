#pragma once

#include "ui/canvas/marks.h"
#include "ui/canvas/plane_picture.h"
#include "ui/figures/legend.h"

// Other ways to x* than the path in focus: the other penalties, and the method of multipliers.

namespace lambdascope {

Stroke rivalStroke(const Rival& rival, const Theme& theme);

Polyline branchPoints(const PathBranch& branch);

void drawRivalPaths(Marks& marks, const PlanePicture& picture);
/// The rivals' minimisers, the λ at which the exact penalty lands, and the earlier rounds.
void drawRivalPoints(Marks& marks, const PlanePicture& picture);

/// For a picture in which they carry no labels.
std::vector<LegendEntry> rivalLegend(const PlanePicture& picture, const Theme& theme);

} // namespace lambdascope
