#pragma once

#include "app/command.h"
#include "app/info_command.h"
#include "app/path_command.h"
#include "app/plot_command.h"
#include "app/reproduce_command.h"
#include "app/run_command.h"
#include "app/solve_command.h"

#include <vector>

namespace lambdascope {

/// Every subcommand, in the order of the help.
inline std::vector<Command> allCommands() {
    return {
        pathCommand(), infoCommand(), solveCommand(),
        raceCommand(), plotCommand(), reproduceCommand(),
    };
}

} // namespace lambdascope
