#pragma once

#include "core/solver/theory/bounds.h"
#include "ui/figures/chart.h"

#include <QSet>

namespace lambdascope {

/// Markup for a quantity at the minimiser xλ*.
QString quantityLabel(Quantity quantity);

QString slopeMarkup(double slope);

/// What tells a bound from the others in its table.
QString boundKey(const Bound& bound);

/// Which of the two rate plots shows a quantity.
std::size_t rateChartOf(Quantity quantity);

/// The two log-log plots against λ, of distances and of objective gaps, with fitted slopes.
/// Each bound whose key is in `overlaid` is drawn dashed wherever it applies, with its quantity.
std::vector<Chart> rateCharts(std::span<const Measures> path, const Constants& constants,
                              const QSet<QString>& overlaid = {});

} // namespace lambdascope
