#pragma once

#include "ui/canvas/marks.h"
#include "ui/canvas/plane_picture.h"
#include "ui/figures/legend.h"

namespace lambdascope {

/// Whether the picture asks for the cone, and x* has one.
bool showsCone(const PlanePicture& picture);
/// At x*: the normals of the active sets, the cone that they span, and −∇f = Σ uⱼ∇gⱼ within it.
void drawCone(Marks& marks, const PlanePicture& picture);
/// A level curve of F's quadratic model at the minimiser. Its axes are in the ratio √κ.
void drawCurvatureEllipse(Marks& marks, const PathPoint& minimiser);

std::vector<LegendEntry> optimalityLegend(const PlanePicture& picture, const Theme& theme);

} // namespace lambdascope
