#pragma once

#include "core/base/progress.h"
#include "core/solver/exact/newton/set_forces.h"
#include "core/solver/model/problem.h"

namespace lambdascope {

inline constexpr std::string_view solvingStage = "Solving for x*";

/// A point and multipliers, as a guess at x* or as the solver's last word. Nothing is certified
/// yet.
struct PrimalDual {
    Vector x;
    Vector multipliers; ///< For the linear sets, then the balls.
    int newtonSteps = 0;
    std::vector<Index> conflict; ///< Linear sets with no common point, if that is why it stopped.
};

/// Moves `state` to the minimiser of f over the linear sets and the balls, by the method of
/// multipliers. Where the sets far outnumber the features, it works on those that matter and checks
/// the rest. `columns` are as at state.x, and set j is held `firmness[j]` times as stiffly as
/// usual.
void solveByMultipliers(const DataProblem& problem, const std::vector<Ball>& balls,
                        const ColumnSizes& columns, const Vector& firmness, PrimalDual& state,
                        const Progress& progress);

} // namespace lambdascope
