#pragma once

#include "ui/canvas/backdrop.h"
#include "ui/canvas/label_placer.h"
#include "ui/canvas/plane_map.h"

// Words on the sets and the field. They take whatever room the solution's labels have left.

namespace lambdascope {

/// Keeps every label off the edges of the sets, unless they are so many as to be drawn faint.
void avoidSets(const PlaneMap& map, const Backdrop& backdrop, LabelPlacer& placer);

/// Names the feasible set and, if they are few, each set, which tells them apart in grey too.
void labelSets(const Ink& ink, const PlaneMap& map, const Backdrop& backdrop, LabelPlacer& placer);

/// Writes its value on each contour, where its neighbours stand furthest off.
void labelContours(const Ink& ink, const PlaneMap& map, const Relief& relief, LabelPlacer& placer);

} // namespace lambdascope
