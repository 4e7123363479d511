#pragma once

#include "core/solver/model/row_objective.h"
#include "core/solver/sets/constraints.h"

#include <lambdascope/objective.h>

#include <memory>

namespace lambdascope {

/// Minimise f over X₁ ∩ … ∩ Xₘ. The parts never change, so copies are cheap and cross threads.
struct Problem {
    std::shared_ptr<const Objective> objective;
    std::shared_ptr<const Constraints> constraints;
};

/// Constrained regression.
struct DataProblem {
    std::shared_ptr<const RowObjective> objective;
    std::shared_ptr<const Constraints> constraints;

    Problem general() const { return {objective, constraints}; }
};

} // namespace lambdascope
