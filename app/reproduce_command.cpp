#include "app/commands.h"

#include "app/console.h"
#include "app/plot_flags.h"
#include "core/solver/race/summary.h"
#include "core/text/json.h"
#include "ui/experiment/sheets/grid_figures.h"
#include "ui/import/paper_data_dialog.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

GridRequest gridRequestFrom(const Arguments& arguments) {
    GridRequest request;
    request.outFolder = arguments.text("out").value_or("");
    if (request.outFolder.empty()) {
        throw UsageError("--out is needed: the folder for the figures and the result files");
    }
    request.seconds = arguments.positiveNumber("seconds").value_or(request.seconds);
    for (const std::string& folder : arguments.texts("data")) {
        if (!std::filesystem::is_directory(folder)) {
            throw InputError(folder, "there is no such folder");
        }
        request.dataFolders.emplace_back(folder);
    }
    request.dataFolders.push_back(PaperDataDialog::cacheFolder());
    return request;
}

Json gridJson(const GridOutcome& outcome, const std::vector<ExportRequest>& figures) {
    Json json{{"results", Json::array()}, {"figures", Json::array()}, {"missing", outcome.missing}};
    for (const GridCell& cell : outcome.cells) {
        json["results"].push_back({{"data", cell.dataName},
                                   {"m", cell.result.problem.m},
                                   {"file", cell.file.string()},
                                   {"kept", cell.wasKept}});
    }
    for (const ExportRequest& figure : figures) {
        json["figures"].push_back(figure.path.string());
    }
    return json;
}

void printGrid(const std::vector<GridCell>& cells) {
    std::vector<std::vector<std::string>> rows{{"data", "m"}};
    for (const MethodChoice& method : papersSix()) {
        rows.front().push_back(method.name);
    }
    for (const GridCell& cell : cells) {
        rows.push_back({cell.dataName, std::to_string(cell.result.problem.m)});
        for (const SummaryRow& row : summarise(cell.result.race)) {
            rows.back().push_back(tableNumber(row.secondsTo[0], 2) + " / " +
                                  tableNumber(row.secondsTo[1], 2));
        }
    }
    fmt::print("seconds to ‖x − x*‖²/‖x*‖² ≤ 1e-2 / 1e-4\n");
    printTable(rows);
}

void runReproduce(const Arguments& arguments) {
    const GridRequest request = gridRequestFrom(arguments);
    GridOutcome outcome;
    std::vector<ExportRequest> figures;
    try {
        outcome = raceGrid(request, consoleProgress());
        figures = gridFigures(outcome.cells);
        std::ranges::for_each(figures, writePlot);
    } catch (const Cancelled&) {
        throw InputError("interrupted; the same command goes on from the last finished race");
    }
    if (const auto kept = std::ranges::count(outcome.cells, true, &GridCell::wasKept); kept > 0) {
        printNotice(fmt::format("kept {} of {} results from an earlier run; delete one to run it "
                                "again",
                                kept, outcome.cells.size()));
    }
    if (arguments.has("json")) {
        fmt::print("{}", formatJson(gridJson(outcome, figures)));
    } else if (!outcome.cells.empty()) {
        printGrid(outcome.cells);
    }
    if (!outcome.missing.empty()) {
        throw InputError(fmt::format("not found, plain or compressed: {}; give their folder with "
                                     "--data, or download them in the window",
                                     fmt::join(outcome.missing, ", ")));
    }
}

} // namespace

Command reproduceCommand() {
    return {
        "reproduce",
        "",
        "run the paper's grid into figures and result files",
        {{"data", "DIR", "where a1a, mushrooms and madelon are; downloaded sets need none"},
         {"out", "DIR", "the folder to write into"},
         {"seconds", "S",
          fmt::format("the budget of each method on each problem ({})", GridRequest().seconds)}},
        runReproduce,
        "The grid is a1a and mushrooms with m = 40, 60, 100 and standardised madelon with\n"
        "m = 100, 200, 400, each with the paper's six methods, tuned as by run --tune.\n"
        "Finished results of the same budget are kept,\n"
        "so the same command resumes after an interruption.\n"};
}

} // namespace lambdascope
