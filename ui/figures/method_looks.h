#pragma once

#include "ui/figures/chart.h"

#include <string>

namespace lambdascope {

/// A look for each entry, from its method's name. A method has the same look wherever it is drawn,
/// and no two entries have the same colour and dash.
std::vector<Look> methodLooks(const std::vector<std::string>& methods);

} // namespace lambdascope
