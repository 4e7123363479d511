#pragma once

#include "ui/figures/chart.h"
#include "ui/figures/wording.h"

namespace lambdascope {

/// Plots one above another.
struct SheetColumn {
    std::vector<Plot> plots;
    double widthShare = 1;
};

/// A plot that a page may leave out, so as to keep the size of its type.
struct SparePlot {
    int place = 0; ///< In `Sheet::plots()`.
    /// One that has nothing to show is left out however much room there is.
    bool isIdle = false;
};

/// A whole figure as a plain value: the same on screen, in a file and from the command line.
/// Its text is markup.
struct Sheet {
    std::vector<SheetColumn> columns;
    QString title = {};
    /// The parameters that made the figure, in small type at the bottom.
    QString caption = {};
    /// Whether the legend that the plots share is shown.
    bool hasLegend = true;
    Wording wording = {};
    /// The first to go comes first.
    std::vector<SparePlot> spares = {};
    /// Whether the caption's first line is a list, parted by " · ", whose last items give way so
    /// that it stays one line.
    bool hasBriefCaption = false;
    /// A lecturer's words, between the plots and the caption.
    QString notes = {};

    /// Column by column.
    std::vector<Plot> plots() const;
    /// One plot alone, under the same title and caption.
    Sheet only(const Plot& plot) const;
    /// Only the plots at these places in `plots()`, or all of them if it has none of those. Two
    /// that are left of more stand along `longSide`.
    Sheet keeping(const std::vector<int>& places, Qt::Orientation longSide) const;
};

/// Charts filled into a grid row by row.
Sheet gridSheet(std::vector<Chart> charts, int columnCount);

/// The numbers behind every plot, one row a point, with the plot and the curve named in each.
std::string sheetCsv(const Sheet& sheet);

} // namespace lambdascope
