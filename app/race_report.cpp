#include "app/race_report.h"

#include "app/console.h"
#include "app/plot_flags.h"
#include "core/base/numbers.h"
#include "core/solver/race/summary.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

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
    std::vector<std::string> speedUps;
    for (const std::optional<SpeedUp>& speedUp : row.speedUps) {
        speedUps.push_back(speedUp ? formatSpeedUp(*speedUp) : tableNumber(std::nullopt));
    }
    cells.push_back(fmt::format("{}", fmt::join(speedUps, " / ")));
    return cells;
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
            "is over projected SVRG, to each of the three errors.\n");
    }
    if (result.race.settings.repeats > 1) {
        fmt::print("The numbers are medians over {} seeds.\n", result.race.settings.repeats);
    }
}

} // namespace

std::vector<Flag> withRacePlotFlags(std::vector<Flag> own) {
    std::ranges::copy(plotFlags(), std::back_inserter(own));
    own.push_back({"x-axis", "KIND", "plot against seconds, passes or projections (seconds)"});
    own.push_back({"x-scale", "KIND", "linear or log (log)"});
    return own;
}

void RacePlotRequest::draw(const SavedResult& result) const {
    ExportRequest request = file;
    request.subject.sheet = raceSheet(result, axis);
    writePlot(request);
}

std::optional<RacePlotRequest> racePlotFrom(const Arguments& arguments) {
    RaceAxis axis;
    if (const auto measure = arguments.choice("x-axis", {"seconds", "passes", "projections"})) {
        axis.measure = static_cast<TraceAxis>(*measure);
    }
    if (const auto scale = arguments.choice("x-scale", {"linear", "log"})) {
        axis.scale = static_cast<Scale>(*scale);
    }
    const std::optional<ExportRequest> file = plotRequestFrom(arguments);
    return file ? std::optional(RacePlotRequest{*file, axis}) : std::nullopt;
}

void reportRace(const SavedResult& result, const Arguments& arguments) {
    if (const std::optional<std::string> out = arguments.text("out")) {
        saveResult(*out, result);
    }
    for (const SummaryRow& row : summarise(result.race)) {
        if (row.status != RunStatus::Converged && row.status != RunStatus::Budget) {
            printNotice(fmt::format("{}: {}: {}", row.label, statusName(row.status), row.message));
        }
    }
    if (arguments.has("json")) {
        fmt::print("{}", formatResult(result));
    } else {
        printRaceSummary(result);
    }
}

} // namespace lambdascope
