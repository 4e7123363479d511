#pragma once

#include "core/data/experiment/paper_grid.h"
#include "ui/export/exporter.h"

namespace lambdascope {

/// The figures of the paper's grid, as PNG and PDF beside the result files: one for each race, and
/// one for each data set with a column for each m and a row for each quantity.
std::vector<ExportRequest> gridFigures(const std::vector<GridCell>& cells);

} // namespace lambdascope
