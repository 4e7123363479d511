#pragma once

#include "app/command.h"

#include <vector>

namespace lambdascope {

Command pathCommand();
Command deckCommand();
Command infoCommand();
Command fitCommand();
Command predictCommand();
Command solveCommand();
Command raceCommand();
Command plotCommand();
Command reproduceCommand();

/// Every subcommand, in the order of the help.
inline std::vector<Command> allCommands() {
    return {
        pathCommand(),  deckCommand(), infoCommand(), fitCommand(),       predictCommand(),
        solveCommand(), raceCommand(), plotCommand(), reproduceCommand(),
    };
}

} // namespace lambdascope
