#pragma once

#include "core/base/progress.h"
#include "core/solver/model/problem.h"

#include <optional>
#include <string>
#include <vector>

namespace lambdascope {

/// x*, with the multipliers that prove it: ∇f(x*) + Σ uⱼaⱼ = 0.
struct ExactOptimum {
    Vector x;
    double f = 0;
    /// uⱼ for each set: the fall in f* for a unit of slack in its offset or its radius. An
    /// inequality's is positive where it binds and otherwise zero.
    Vector multipliers;
    /// The largest error in the KKT conditions: see Certificate::residual.
    double kkt = 0;
    Index activeInequalities = 0;
    int newtonSteps = 0;
};

enum class ExactStatus {
    Solved,
    Infeasible,  ///< The sets have no common point.
    NoMinimiser, ///< f falls for ever along a feasible ray.
    Uncertified, ///< x* may exist, but no point could be proved to be it. Methods can still run.
};

struct ExactSolution {
    ExactStatus status = ExactStatus::Solved;
    std::optional<ExactOptimum> optimum; ///< Present exactly when the status is Solved.
    std::string reason;                  ///< Otherwise, why not: one line for the user.
    std::vector<Index> conflict;         ///< If Infeasible, sets that cannot all hold.
};

/// Finds x* to full precision, or says why it cannot. Throws only Cancelled.
ExactSolution solveExactly(const DataProblem& problem, const Progress& progress = {});

} // namespace lambdascope
