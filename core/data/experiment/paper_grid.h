#pragma once

#include "core/data/result/result.h"

#include <array>

namespace lambdascope {

/// One data set of the paper's experiments, with its three numbers of constraints.
struct GridRow {
    std::string_view name;
    Scaling scaling = Scaling::None;
    std::array<Index, 3> constraintCounts;
};

inline constexpr std::array paperGrid{GridRow{"a1a", Scaling::None, {40, 60, 100}},
                                      GridRow{"mushrooms", Scaling::None, {40, 60, 100}},
                                      GridRow{"madelon", Scaling::Standard, {100, 200, 400}}};

struct GridRequest {
    std::vector<std::filesystem::path> dataFolders; ///< In the order in which they are searched.
    std::filesystem::path outFolder;
    double seconds = Budget().amount; ///< For each method on each problem.
};

struct GridCell {
    std::string dataName;
    std::filesystem::path file; ///< Such as OUT/a1a-m40.json.
    SavedResult result;
    bool wasKept = false; ///< Whether an earlier call had finished it.
};

struct GridOutcome {
    std::vector<GridCell> cells;
    std::vector<std::string> missing; ///< The data sets that were not found.
};

/// The file `name`, plain or compressed, in one of the folders or in its `libsvm` subfolder.
std::optional<std::filesystem::path>
findDataFile(std::string_view name, const std::vector<std::filesystem::path>& folders);

/// The paper's data sets that findDataFile does not find.
std::vector<std::string> missingGridData(const std::vector<std::filesystem::path>& folders);

/// Tunes and races the paper's six on each problem whose data is found. It saves each result as it
/// finishes, and summary.csv at the end. A finished result of the same problem and budget is kept,
/// so a call resumes one that was interrupted. Throws InputError and Cancelled.
GridOutcome raceGrid(const GridRequest& request, const Progress& progress = {});

} // namespace lambdascope
