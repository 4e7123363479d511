#pragma once

#include "ui/canvas/label_placer.h"
#include "ui/landscape/surface_map.h"
#include "ui/landscape/surface_model.h"

namespace lambdascope {

/// The sets and the path as they lie on the floor. Draw them before the surface.
void drawFloorPlan(const Ink& ink, const SurfaceMap& map, const SurfaceModel& model,
                   const PlanePicture& picture);

/// The sets, the path, the trails, x* and the ball, on the surface and as far as it leaves them in
/// sight.
void drawSurfaceMarks(const Ink& ink, const SurfaceMap& map, const SurfaceModel& model,
                      const PlanePicture& picture, LabelPlacer& placer);

} // namespace lambdascope
