#pragma once

#include "ui/figures/chart.h"

#include <string>

namespace lambdascope {

/// A look for each entry of a race, from its method's name. A method has the same dash and marker
/// in every race, and the paper's six also keep their colours; any other entry gives up its colour
/// if that is taken and one is free.
std::vector<Look> methodLooks(const std::vector<std::string>& methods);

} // namespace lambdascope
