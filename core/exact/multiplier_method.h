#pragma once

#include "core/base/progress.h"
#include "core/exact/newton/set_forces.h"
#include "core/model/logistic.h"

namespace lambdascope {

/// A point and multipliers, as a guess at x* or as the solver's last word. Nothing is certified
/// yet.
struct PrimalDual {
    Vector x;
    Vector multipliers; ///< For the linear sets, then the balls.
    int newtonSteps = 0;
    double gradientScale = 1;    ///< The scale against which an error in ∇f is judged.
    std::vector<Index> conflict; ///< Linear sets with no common point, if that is why it stopped.
};

/// Minimises f over the linear sets of `constraints` and the balls, by the method of multipliers.
/// Where the sets far outnumber the features, it works on those that matter and checks the rest.
PrimalDual solveByMultipliers(const LogisticObjective& objective,
                              const std::shared_ptr<const Constraints>& constraints,
                              const std::vector<Ball>& balls, const Progress& progress);

} // namespace lambdascope
