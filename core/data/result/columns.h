#pragma once

#include "core/solver/race/run.h"

namespace lambdascope {

inline constexpr int resultVersion = 3;

/// Calls visit(key, member) for each array of a trace, so that writing and reading agree.
template <typename Visit>
void forEachTraceColumn(const Visit& visit) {
    visit("seconds", &Checkpoint::seconds);
    visit("passes", &Checkpoint::passes);
    visit("projections", &Checkpoint::projections);
    visit("lambda", &Checkpoint::lambda);
    visit("f", &Checkpoint::f);
    visit("h", &Checkpoint::h);
    visit("dist2_optimum", &Checkpoint::dist2Optimum);
    visit("dist2_feasible", &Checkpoint::dist2Feasible);
    visit("gap_projected", &Checkpoint::gapProjected);
}

} // namespace lambdascope
