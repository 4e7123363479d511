#pragma once

#include "core/base/progress.h"
#include "core/solver/exact/newton/set_forces.h"
#include "core/solver/model/dataset.h"

namespace lambdascope {

/// The nonlinear sets of a problem, sorted by whether Newton's method can take them.
struct NonlinearSets {
    std::vector<Ball> balls;
    std::vector<Index> opaque; ///< The numbers j of the sets known only by their projections.
};

NonlinearSets sortNonlinearSets(const Constraints& constraints);

/// A direction along which f, with no regularisation, falls for ever.
struct SeparatingRay {
    Index rows = 0; ///< Those whose loss vanishes along it.
    /// It keeps to some set only to within the rounding error of weights in other units.
    bool isDoubtful = false;
};

/// Looks among the directions that the linear sets and the balls allow.
std::optional<SeparatingRay> findSeparatingRay(const Dataset& data, const LinearConstraints& linear,
                                               const std::vector<Ball>& balls,
                                               const Progress& progress);

} // namespace lambdascope
