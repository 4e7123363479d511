#pragma once

#include "ui/figures/chart.h"

#include <QList>
#include <QSharedPointer>
#include <QStringList>

class QCPAxisTicker;

namespace lambdascope {

/// Ticks at round numbers, or at powers of ten where the axis spans several.
QSharedPointer<QCPAxisTicker> makeTicker(const ChartAxis& axis);

/// Markup for each tick, with just the digits that tell neighbours apart.
QStringList tickLabels(const QList<double>& ticks, const ChartAxis& axis);

} // namespace lambdascope
