#include "app/commands.h"

#include "app/race_report.h"

namespace lambdascope {
namespace {

void drawResults(const Arguments& arguments) {
    const std::optional<RacePlotRequest> plot = racePlotFrom(arguments);
    if (!plot) {
        throw UsageError("--plot is needed: the file to draw into");
    }
    std::vector<NamedResult> results;
    for (const std::string& file : arguments.operands()) {
        results.push_back({file, loadResult(file)});
    }
    const SavedResult merged = mergeResults(results);
    plot->draw(merged);
    reportRace(merged, arguments);
}

} // namespace

Command plotCommand() {
    return {"plot",
            "RESULT...",
            "draw saved results of one problem together",
            withRacePlotFlags({{"out", "RESULT.json", "also save them as one result"}}),
            drawResults,
            "Runs of one method with the same options and different seeds are drawn as a median\n"
            "with a band. The data is not needed.\n"};
}

} // namespace lambdascope
