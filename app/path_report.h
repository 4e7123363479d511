#pragma once

#include "core/text/json.h"
#include "ui/explore/session/scene_solver.h"

namespace lambdascope {

/// What an analysis has at one λ: nothing if F has no minimiser there, not even a local one.
struct PathRow {
    double lambda = 0;
    std::optional<Snapshot> snapshot;
};

/// Tries to prove each minimiser, on every core.
std::vector<PathRow> pathRows(const Analysis& analysis, std::span<const double> lambdas,
                              const Progress& progress);

/// What `path` has found.
struct PathReport {
    SceneAnswer answer;                               ///< At the λ of the figure.
    std::vector<PathRow> rows;                        ///< At each λ that was asked for.
    std::vector<std::vector<PathRow>> rivalRows = {}; ///< The same for each rival that has a path.
};

Json pathJson(const PathReport& report);
void printPath(const PathReport& report);

} // namespace lambdascope
