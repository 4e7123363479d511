#pragma once

#include "ui/figures/chart.h"

#include <QList>
#include <QSharedPointer>
#include <QStringList>

class QCPAxisTicker;

namespace lambdascope {

/// Ticks at round numbers, or at powers of ten where the axis spans several.
QSharedPointer<QCPAxisTicker> makeTicker(Scale scale);

/// Markup for each tick, with just the digits that tell neighbours apart.
QStringList tickLabels(const QList<double>& ticks, Scale scale);

} // namespace lambdascope
