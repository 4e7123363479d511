#pragma once

#include "ui/figures/plot.h"

namespace lambdascope {

/// Paragraphs that take the place of a plot, in the largest type that suits their room.
struct TextPlot {
    static const PlotKind kind;

    QString markup;
};

} // namespace lambdascope
