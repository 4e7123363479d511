#pragma once

#include "ui/canvas/backdrop.h"
#include "ui/canvas/plane_map.h"
#include "ui/canvas/plane_picture.h"
#include "ui/figures/legend.h"

namespace lambdascope {

/// With more sets than this they are drawn thin, and lose their hatching and legend entries.
inline constexpr int fewSets = 10;

inline bool hasFewSets(const CompiledScene& scene) {
    return std::ssize(scene.enabledIndices()) <= fewSets;
}

/// The feasible set, every set that is switched on, and the edge of the domain.
void drawSets(const Ink& ink, const PlaneMap& map, const Backdrop& backdrop);

/// A glow along one set, to show that it is selected or was drawn by a method.
void highlightSet(const Ink& ink, const PlaneMap& map, const Outline& outline,
                  const QColor& colour);

/// The problem, as a legend of its sets: it names them, or counts them if they are many.
std::vector<LegendEntry> problemLegend(const CompiledScene& scene, const Theme& theme);
/// Explains the feasible set, if there are sets.
std::vector<LegendEntry> setsLegend(const CompiledScene& scene, const Theme& theme);

QColor feasibleFill(const Theme& theme);

} // namespace lambdascope
