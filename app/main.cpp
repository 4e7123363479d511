#include "app/commands.h"
#include "app/console.h"
#include "app/window.h"

#include <fmt/format.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <new>

namespace lambdascope {
namespace {

bool asksForHelp(const std::vector<std::string>& words) {
    return std::ranges::count(words, "--help") + std::ranges::count(words, "-h") > 0;
}

void printOverview() {
    fmt::print("usage: lambdascope [FILE]      open the window on a scene, a result or a data set\n"
               "       lambdascope COMMAND …   work with no display; each command has --help\n\n");
    std::vector<std::vector<std::string>> rows;
    for (const Command& command : allCommands()) {
        rows.push_back({"  " + command.name + ' ' + command.operand, command.summary});
    }
    printTable(rows);
}

void runCommand(const Command& command, const std::vector<std::string>& words) {
    if (asksForHelp(words)) {
        fmt::print("{}", helpText(command));
        return;
    }
    try {
        command.run(parseArguments(command, words));
    } catch (const UsageError& error) {
        throw UsageError(fmt::format("{}; see lambdascope {} --help", error.what(), command.name));
    }
}

int dispatch(const std::vector<std::string>& words) {
    for (const Command& command : allCommands()) {
        if (!words.empty() && words.front() == command.name) {
            runCommand(command, {words.begin() + 1, words.end()});
            return 0;
        }
    }
    if (asksForHelp(words) || words == std::vector<std::string>{"help"}) {
        printOverview();
        return 0;
    }
    if (words == std::vector<std::string>{"--version"}) {
        fmt::print("lambdascope {}\n", LAMBDASCOPE_VERSION);
        return 0;
    }
    return runWindow(words);
}

} // namespace
} // namespace lambdascope

int main(int argc, char** argv) {
    using namespace lambdascope;
    // For the names inside a zip archive. Numbers stay in the C locale.
    std::setlocale(LC_CTYPE, "C.UTF-8");
    try {
        const int status = dispatch({argv + 1, argv + argc});
        if (std::fflush(stdout) != 0) {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    } catch (const UsageError& error) {
        printNotice(std::string("lambdascope: ") + error.what());
        return 2;
    } catch (const std::bad_alloc&) {
        printNotice("lambdascope: out of memory");
    } catch (const std::exception& error) {
        printNotice(error.what());
    }
    return 1;
}
