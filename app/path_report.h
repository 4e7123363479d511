#pragma once

#include "core/text/json.h"
#include "ui/explore/session/scene_solver.h"

namespace lambdascope {

/// What `path` has found.
struct PathReport {
    SceneAnswer answer;              ///< At the λ of the figure.
    std::vector<Snapshot> snapshots; ///< At each λ that was asked for.
};

Json pathJson(const PathReport& report);
void printPath(const PathReport& report);

} // namespace lambdascope
