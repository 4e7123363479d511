#pragma once

#include "ui/explore/sheets/shown_scene.h"
#include "ui/figures/chart.h"

// Plots that any penalty has. They are empty until there is an analysis.

namespace lambdascope {

/// The distance to x* and the gap in f, with a curve for each penalty on show.
std::vector<Chart> comparisonCharts(const SceneAnswer& answer);

/// The estimates of the multipliers as λ grows, and how near x* each round of their method comes.
std::vector<Chart> multiplierCharts(const SceneAnswer& answer);

/// The condition number of ∇²F at xλ* for each penalty, and the two curvatures that it is made of.
std::vector<Chart> curvatureCharts(const SceneAnswer& answer);

/// Markup such as "u₂ = 1.5" for each set, or for the active ones among many; or why there are no
/// multipliers.
QStringList multiplierPhrases(const Analysis& analysis);

} // namespace lambdascope
