#pragma once

#include "ui/canvas/plane_picture.h"

namespace lambdascope {

/// f, the penalty term and their sum along the picture's slice. Empty axes while it has none. It
/// evaluates the scene some hundreds of times. Throws Cancelled.
Chart sliceChart(const PlanePicture& picture, const Progress& progress = {});

} // namespace lambdascope
