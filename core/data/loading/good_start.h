#pragma once

#include "core/data/loading/load_data.h"

namespace lambdascope {

/// The options with an intercept, and with the scaling that suits the data: standardising, unless
/// that would make large sparse data dense.
ImportOptions scaledWithIntercept(const LoadedData& data);

/// The options for a first model. A table gets an intercept, and is scaled if its numbers are far
/// from 1 in size or far from each other. LIBSVM data comes prepared, and keeps its options.
ImportOptions goodStart(const LoadedData& data, const Progress& progress = {});

} // namespace lambdascope
