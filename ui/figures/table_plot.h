#pragma once

#include "ui/figures/plot.h"

#include <QStringList>

namespace lambdascope {

/// A table of numbers that takes the place of a plot. Its last row is the one in focus.
struct TablePlot {
    static const PlotKind kind;

    QString title;
    QStringList headings = {};
    std::vector<std::vector<double>> rows = {};
    QString emptyText = {};
};

} // namespace lambdascope
