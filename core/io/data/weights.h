#pragma once

#include "core/model/dataset.h"

#include <string>

namespace lambdascope {

/// The weights x as CSV with the columns `feature` and `weight`, to full precision.
std::string weightsCsv(const Dataset& data, const Vector& weights);

} // namespace lambdascope
