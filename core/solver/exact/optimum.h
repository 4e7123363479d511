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

/// Why there is no x*, for the caller to put into words.
struct ExactReason {
    enum class Kind {
        NotSought,
        Conflict,      ///< The `sets` cannot all hold.
        Ray,           ///< f falls for ever along a direction that fits so many `rows` ever better.
        DoubtfulRay,   ///< So it does, unless some set stops it.
        HugeEntry,     ///< An entry of the data is too large to fit.
        UnevenColumns, ///< The columns differ too much in size.
        OutsideSets,   ///< The best point lies `amount` outside a set.
        Stalled,       ///< The KKT residual stayed at `amount`.
        OpaqueSet,     ///< The one of `sets` binds, and is known only by Πⱼ. f* ≥ `amount`.
    };

    Kind kind = Kind::NotSought;
    std::vector<Index> sets = {};
    Index rows = 0;
    double amount = 0;
};

struct ExactSolution {
    ExactStatus status = ExactStatus::Uncertified;
    std::optional<ExactOptimum> optimum = {}; ///< Present exactly when the status is Solved.
    ExactReason reason = {};                  ///< Otherwise, why not.
};

/// Finds x* to full precision, or says why it cannot. Throws only Cancelled.
ExactSolution solveExactly(const DataProblem& problem, const Progress& progress = {});

} // namespace lambdascope
