#include "core/data/experiment/paper_grid.h"

#include "core/base/csv.h"
#include "core/base/files.h"
#include "core/data/experiment/solved_problem.h"
#include "core/solver/race/summary.h"

#include <fmt/format.h>

#include <algorithm>

namespace lambdascope {
namespace {

/// Reports the work on one cell as its share of the whole grid.
Progress cellProgress(const Progress& whole, std::string title, std::size_t cellsDone,
                      std::size_t cellCount) {
    const auto listener = [=, title = std::move(title)](std::string_view,
                                                        std::optional<double> fraction) {
        whole.report(title, (static_cast<double>(cellsDone) + fraction.value_or(0)) /
                                static_cast<double>(cellCount));
    };
    return Progress(whole.stopToken(), listener);
}

std::optional<SavedResult> finishedResult(const std::filesystem::path& file,
                                          const ProblemRecord& problem,
                                          const RaceSettings& settings) {
    try {
        SavedResult saved = loadResult(file);
        const std::vector<Run>& runs = saved.race.runs;
        if (isSameProblem(saved.problem, problem) && saved.race.settings == settings &&
            runs.size() == settings.entries.size() &&
            std::ranges::count(runs, RunStatus::Cancelled, &Run::status) == 0) {
            return saved;
        }
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

GridCell raceCell(const GridRequest& request, std::string_view dataName, const LoadedData& data,
                  Index constraintCount, const Progress& progress) {
    const ProblemSpec spec{.data = data.spec, .random = {.count = constraintCount}};
    const RaceSettings settings{.budget = {BudgetUnit::Seconds, request.seconds}, .tune = true};
    const std::filesystem::path file =
        request.outFolder / fmt::format("{}-m{}.json", dataName, constraintCount);

    progress.report({}, 0);
    const SolvedProblem solved = solveProblem(spec, data, Progress(progress.stopToken()));
    if (std::optional<SavedResult> kept = finishedResult(file, solved.record, settings)) {
        return {std::string(dataName), file, std::move(*kept), true};
    }
    SavedResult result = solved.race(settings, progress);
    progress.check();
    saveResult(file, result);
    return {std::string(dataName), file, std::move(result), false};
}

std::string gridSummaryCsv(const std::vector<GridCell>& cells) {
    std::string text = "data,m,method,status,error,seconds_to_1e-2,seconds_to_1e-4,"
                       "seconds_to_1e-8\n";
    for (const GridCell& cell : cells) {
        for (const SummaryRow& row : summarise(cell.result.race)) {
            text += fmt::format("{},{},{},{},{}", cell.dataName, cell.result.problem.m, row.method,
                                statusName(row.status), csvNumber(row.error.value_or(NAN)));
            for (const std::optional<double>& seconds : row.secondsTo) {
                text += ',' + csvNumber(seconds.value_or(NAN));
            }
            text += '\n';
        }
    }
    return text;
}

} // namespace

std::optional<std::filesystem::path>
findDataFile(std::string_view name, const std::vector<std::filesystem::path>& folders) {
    for (const std::filesystem::path& folder : folders) {
        for (const std::filesystem::path& place : {folder, folder / "libsvm"}) {
            for (const char* const ending : {"", ".txt", ".libsvm"}) {
                for (const char* const packing : {"", ".gz", ".bz2", ".xz", ".zip"}) {
                    const auto file = place / fmt::format("{}{}{}", name, ending, packing);
                    if (std::error_code unreadable; is_regular_file(file, unreadable)) {
                        return file;
                    }
                }
            }
        }
    }
    return std::nullopt;
}

std::vector<std::string> missingGridData(const std::vector<std::filesystem::path>& folders) {
    std::vector<std::string> missing;
    for (const GridRow& row : paperGrid) {
        if (!findDataFile(row.name, folders)) {
            missing.emplace_back(row.name);
        }
    }
    return missing;
}

GridOutcome raceGrid(const GridRequest& request, const Progress& progress) {
    GridOutcome outcome{{}, missingGridData(request.dataFolders)};
    const std::size_t cellCount =
        (paperGrid.size() - outcome.missing.size()) * paperGrid.front().constraintCounts.size();
    if (cellCount == 0) {
        return outcome;
    }
    if (std::error_code fault; !create_directories(request.outFolder, fault) && fault) {
        throw InputError(request.outFolder.string(), "cannot make the folder: " + fault.message());
    }
    for (const GridRow& row : paperGrid) {
        const std::optional<std::filesystem::path> file =
            findDataFile(row.name, request.dataFolders);
        if (!file) {
            continue;
        }
        DataSpec spec{file->string()};
        spec.options.scaling = row.scaling;
        const LoadedData data = loadData(spec, Progress(progress.stopToken()));
        for (const Index count : row.constraintCounts) {
            const Progress share =
                cellProgress(progress, fmt::format("Racing on {} with m = {}", row.name, count),
                             outcome.cells.size(), cellCount);
            outcome.cells.push_back(raceCell(request, row.name, data, count, share));
        }
    }
    writeFileAtomically(request.outFolder / "summary.csv", gridSummaryCsv(outcome.cells));
    return outcome;
}

} // namespace lambdascope
