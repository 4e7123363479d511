#pragma once

#include "app/command.h"

#include <vector>

namespace lambdascope {

/// Every subcommand, in the order of the help.
inline std::vector<Command> allCommands() {
    return {};
}

} // namespace lambdascope
