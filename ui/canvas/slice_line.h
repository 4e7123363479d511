#pragma once

#include "ui/canvas/label_placer.h"
#include "ui/canvas/plane_map.h"
#include "ui/canvas/plane_picture.h"

namespace lambdascope {

/// The part of the domain that the picture is zoomed to, or all of it.
Box zoomedDomain(const PlanePicture& picture);

/// The user's line, or else the one through the minimisers. Nothing unless a slice is looked at and
/// the scene is solved.
std::optional<SliceLine> sliceLineOf(const PlanePicture& picture);

/// Draws the line on the map, with its ends A and B.
void drawSliceLine(const Ink& ink, const PlaneMap& map, const SliceLine& line, LabelPlacer& placer);

} // namespace lambdascope
