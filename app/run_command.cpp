#include "app/run_command.h"

#include "app/console.h"
#include "app/race_flags.h"
#include "app/race_plot.h"
#include "core/base/error.h"
#include "core/base/numbers.h"
#include "core/exact/optimum.h"
#include "core/race/race.h"
#include "core/race/summary.h"

#include <fmt/core.h>

#include <unistd.h>

namespace lambdascope {
namespace {

/// A long race should not end in a failed write that could have been foreseen.
void requireWritablePlace(const std::filesystem::path& path) {
    const std::filesystem::path folder = path.has_parent_path() ? path.parent_path() : ".";
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
        throw InputError(path.string(), "this is a folder; give --out the name of a file");
    }
    if (!std::filesystem::exists(path, ignored) && access(folder.c_str(), W_OK) != 0) {
        throw InputError(path.string(), "cannot write there: its folder is missing or read-only");
    }
}

std::vector<std::string> summaryCells(const SummaryRow& row, bool hasOptimum) {
    std::vector<std::string> cells{row.label, std::string(statusName(row.status)),
                                   tableNumber(row.seconds, 3), tableNumber(row.passes, 3)};
    if (!hasOptimum) {
        cells.insert(cells.end(), {tableNumber(row.f, 9), tableNumber(row.h, 3)});
        return cells;
    }
    cells.insert(cells.end(), {tableNumber(row.error, 3), tableNumber(row.floor, 3)});
    for (const std::optional<double> seconds : row.secondsTo) {
        cells.push_back(tableNumber(seconds, 3));
    }
    cells.push_back(row.speedUp ? formatSpeedUp(*row.speedUp) : tableNumber(std::nullopt));
    return cells;
}

void raceAndReport(const Arguments& arguments) {
    const RaceSettings settings = raceSettingsFrom(arguments);
    const ProblemSpec spec = problemSpecFrom(arguments);
    const std::optional<std::string> out = arguments.text("out");
    if (out) {
        requireWritablePlace(*out);
    }
    const std::optional<RacePlotRequest> plot = racePlotFrom(arguments);
    const Progress progress = consoleProgress();
    const SavedResult result = solveAndRace(loadProblem(spec, progress), settings, progress);
    for (const SummaryRow& row : summarise(result.race)) {
        if (row.status != RunStatus::Converged && row.status != RunStatus::Budget) {
            printNotice(fmt::format("{}: {}: {}", row.label, statusName(row.status), row.message));
        }
    }
    if (out) {
        saveResult(*out, result);
    }
    if (arguments.has("json")) {
        fmt::print("{}", formatResult(result));
    } else {
        printRaceSummary(result);
    }
    if (plot) {
        plot->draw(result);
    }
    progress
        .check(); // What an interrupted race has is kept, but a script must not take it as done.
}

} // namespace

SavedResult solveAndRace(const LoadedProblem& loaded, const RaceSettings& settings,
                         const Progress& progress) {
    const ExactSolution solution = solveExactly(loaded.problem, progress);
    std::optional<RaceOptimum> optimum;
    if (solution.optimum) {
        optimum = RaceOptimum{solution.optimum->x, solution.optimum->f};
    } else if (solution.status == ExactStatus::Uncertified) {
        printNotice(fmt::format("note: only f and h are measured{}: {}",
                                settings.target ? ", and --target has no effect" : "",
                                solution.reason));
    } else {
        throw InputError(solution.reason);
    }
    return {loaded.record, runRace(loaded.problem.general(), optimum, settings, progress)};
}

void printRaceSummary(const SavedResult& result) {
    const std::optional<RaceOptimum>& optimum = result.race.optimum;
    fmt::print("{}\n", result.problem.title());
    std::vector<std::string> heading{"method", "status", "seconds", "passes"};
    if (optimum) {
        fmt::print("f* = {}\n", formatNumber(optimum->f, 12));
        heading.insert(heading.end(),
                       {"error", "floor", "s to 1e-2", "s to 1e-4", "s to 1e-8", "speed-up"});
    } else {
        heading.insert(heading.end(), {"f", "h"});
    }
    std::vector<std::vector<std::string>> table{{}, heading};
    for (const SummaryRow& row : summarise(result.race)) {
        table.push_back(summaryCells(row, optimum.has_value()));
    }
    printTable(table);
    if (optimum) {
        fmt::print(
            "\nThe error is ‖x − x*‖²/‖x*‖², and the floor is the error of xλ*. The speed-up "
            "is over projected SVRG.\n");
    }
    if (result.race.settings.repeats > 1) {
        fmt::print("The numbers are medians over {} seeds.\n", result.race.settings.repeats);
    }
}

Command raceCommand() {
    std::vector<Flag> flags = raceFlags();
    flags.push_back({"out", "RESULT.json", "save the result"});
    return {.name = "run",
            .operand = "DATA",
            .summary = "race the methods",
            .flags = withProblemFlags(withRacePlotFlags(std::move(flags))),
            .run = raceAndReport,
            .epilogue = methodsHelp()};
}

} // namespace lambdascope
