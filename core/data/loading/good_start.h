#pragma once

#include "core/data/loading/load_data.h"

namespace lambdascope {

/// The options with the defaults that a model of a table needs, for `fit` and the window alike: a
/// free intercept, standardised numbers, lattices that are linear in value, and a loss by the
/// label.
ImportOptions goodStart(ImportOptions options = {});

/// Whether two tables have columns of the same names, in any order.
bool haveSameColumns(const ImportReport& first, const ImportReport& second);

/// The options that make the same model of another file with the columns of this one, and is laid
/// out as `layout` says.
ImportOptions optionsToRefit(const LoadedData& data, const ImportOptions& layout);

} // namespace lambdascope
