#pragma once

#include "ui/figures/chart.h"

#include <QLineF>

#include <functional>

namespace lambdascope {

/// A function of two columns in shades of one colour, over a grid of knots, as a plain value.
struct HeatMap {
    static const PlotKind kind;

    /// A line between knots, drawn in red.
    struct Mark {
        QLineF line;
        double width = 1; ///< From 0 to 1, of the widest that the knots leave room for.
    };

    QString title;
    ChartAxis x;
    ChartAxis y;
    QSize knots = {2, 2}; ///< Along each axis, at the positions 0, 1 and so on.
    /// The value at any position among the knots. It holds values only.
    std::function<double(double x, double y)> valueAt;
    QString valueLabel;
    Range shades; ///< The values at the two ends of the colour bar.
    std::vector<Mark> marks = {};
    QString marksLabel = {};
    /// Set once the user has zoomed or panned.
    std::optional<View> view = {};
};

} // namespace lambdascope
