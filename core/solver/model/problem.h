#pragma once

#include "core/solver/model/logistic.h"
#include "core/solver/sets/constraints.h"

#include <lambdascope/objective.h>

#include <memory>

namespace lambdascope {

/// Minimise f over X₁ ∩ … ∩ Xₘ. The parts never change, so copies are cheap and cross threads.
struct Problem {
    std::shared_ptr<const Objective> objective;
    std::shared_ptr<const Constraints> constraints;
};

/// Constrained logistic regression.
struct DataProblem {
    std::shared_ptr<const LogisticObjective> objective;
    std::shared_ptr<const Constraints> constraints;

    Problem general() const { return {objective, constraints}; }
};

} // namespace lambdascope
