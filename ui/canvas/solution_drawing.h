#pragma once

#include "ui/canvas/label_placer.h"
#include "ui/canvas/plane_map.h"
#include "ui/canvas/plane_picture.h"
#include "ui/figures/legend.h"

namespace lambdascope {

/// Draws what stands on top of the field and the sets: the path, the minimisers, the forces, the
/// methods' trails and the probe, and then their labels.
void drawSolution(const Ink& ink, const PlaneMap& map, const PlanePicture& picture,
                  LabelPlacer& placer);

/// Explains the marks that carry no label of their own.
std::vector<LegendEntry> solutionLegend(const PlanePicture& picture, const Theme& theme);

} // namespace lambdascope
