#include "app/commands.h"

#include "app/console.h"
#include "app/problem_flags.h"
#include "app/race_flags.h"
#include "app/race_report.h"
#include "core/data/experiment/solved_problem.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

void raceAndReport(const Arguments& arguments) {
    const SavedResult setUp = setUpFrom(arguments);
    const RaceSettings settings = raceSettingsFrom(arguments, setUp.race.settings);
    const std::optional<std::string> out = arguments.text("out");
    if (out) {
        requireWritablePlace(*out, "out");
    }
    const std::optional<RacePlotRequest> plot = racePlotFrom(arguments);

    const Progress progress = consoleProgress();
    const SolvedProblem solved =
        solveProblem(setUp.problem.spec, loadDataWithNotices(setUp.problem, progress), progress);
    if (!solved.canRace()) {
        throw InputError(solved.verdict("--l2"));
    }
    if (solved.exact.status == ExactStatus::Uncertified) {
        printNotice(fmt::format("note: only f and h are measured{}: {}",
                                settings.target ? ", and --target has no effect" : "",
                                solved.verdict("--l2")));
    }
    const SavedResult result = solved.race(settings, progress);
    reportRace(result, arguments);
    if (plot) {
        plot->draw(result);
    }
    // What an interrupted race has is kept, but a script must not take it as done.
    progress.check();
}

} // namespace

Command raceCommand() {
    std::vector<Flag> flags = raceFlags();
    flags.push_back({"out", "RESULT.json", "save the result"});
    return {.name = "run",
            .operand = "DATA",
            .summary = "race the methods, on data or a saved set-up",
            .flags = withProblemFlags(withRacePlotFlags(std::move(flags))),
            .run = raceAndReport,
            .epilogue = methodsHelp()};
}

} // namespace lambdascope
