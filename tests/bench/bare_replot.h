#pragma once

#include "tests/bench/support/bench.h"

#include <qcustomplot.h>

#include <cmath>

namespace lambdascope::bench {

/// The yardstick for drawing: the median seconds of QCustomPlot's own replot of a 500 × 500 colour
/// map whose data has changed, in a widget of the size given.
inline double bareReplotSeconds(QSize size = {1440, 860}) {
    constexpr int cells = 500;
    QCustomPlot plot;
    plot.resize(size);
    plot.show();
    auto* map = new QCPColorMap(plot.xAxis, plot.yAxis);
    map->data()->setSize(cells, cells);
    map->data()->setRange({0, 1}, {0, 1});
    for (int column = 0; column < cells; ++column) {
        for (int row = 0; row < cells; ++row) {
            map->data()->setCell(column, row, std::sin(0.02 * column) * std::cos(0.03 * row));
        }
    }
    map->setGradient(QCPColorGradient::gpCold);
    map->rescaleDataRange();
    plot.rescaleAxes();
    QCoreApplication::processEvents();

    std::vector<double> samples;
    for (int i = 0; i < 100; ++i) {
        map->data()->setCell(0, 0, 0.001 * i);
        samples.push_back(secondsOf([&plot] { plot.replot(); }));
    }
    return percentile(samples, 0.5);
}

} // namespace lambdascope::bench
