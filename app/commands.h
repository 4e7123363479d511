#pragma once

#include "app/command.h"

#include <vector>

namespace lambdascope {

Command pathCommand();
Command infoCommand();
Command solveCommand();
Command raceCommand();
Command plotCommand();
Command reproduceCommand();

/// Every subcommand, in the order of the help.
inline std::vector<Command> allCommands() {
    return {
        pathCommand(), infoCommand(), solveCommand(),
        raceCommand(), plotCommand(), reproduceCommand(),
    };
}

} // namespace lambdascope
