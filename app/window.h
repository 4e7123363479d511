#pragma once

#include <string>
#include <vector>

namespace lambdascope {

/// Opens the window on the file in `words`, if there is one, and returns the exit status.
int runWindow(const std::vector<std::string>& words);

} // namespace lambdascope
