#pragma once

#include "core/data/experiment/data_path.h"
#include "ui/sheet/sheet.h"

#include <QSet>

namespace lambdascope {

/// The two rate plots, the weights and the training accuracy against λ, with a cursor at `lambda`.
/// `overlaid` holds the keys of the bounds to draw, as rateCharts takes them.
Sheet pathSheet(const ProblemRecord& problem, const DataPath& path, double lambda,
                const QSet<QString>& overlaid = {});

} // namespace lambdascope
