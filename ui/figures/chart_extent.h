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

} // namespace lambdascope
