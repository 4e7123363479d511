#pragma once

#include "ui/figures/chart.h"

#include <QSet>

namespace lambdascope {

/// What the visible data of a chart covers.
struct ChartExtent {
    /// With a little room around the data. Absent where there is nothing to draw.
    std::optional<View> view;
    /// On a logarithmic y axis: whether there are negligible values, and negative ones.
    bool needsLane = false;
    bool hasNegatives = false;
};

ChartExtent measureChart(const Chart& chart, const QSet<QString>& hidden);

/// The greatest power of ten that is at most `value`.
double decadeBelow(double value);

/// A method that converges linearly dives to rounding error, which would flatten every other curve.
/// What is twelve decades below the start, and well below every floor, is then negligible. So is a
/// floor more than three decades below the lowest curve, which would flatten them all.
double negligibleDistance(const Chart& chart, double startingDistance2);

} // namespace lambdascope
