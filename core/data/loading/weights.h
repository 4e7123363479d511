#pragma once

#include "core/data/loading/load_data.h"

#include <string>

namespace lambdascope {

/// The weights x as CSV with the columns `feature` and `weight`, to full precision.
std::string weightsCsv(const Dataset& data, const Vector& weights);

/// The model x in the file's own units, as CSV with all that is needed to score a new row: the
/// weights, the fills, the categories and the places on each lattice. See docs/data.md.
std::string scoringCsv(const LoadedData& data, const Vector& x);

} // namespace lambdascope
