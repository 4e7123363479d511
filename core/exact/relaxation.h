#pragma once

#include "core/base/progress.h"
#include "core/exact/newton/set_forces.h"
#include "core/model/dataset.h"

namespace lambdascope {

/// The nonlinear sets of a problem, sorted by whether Newton's method can take them.
struct NonlinearSets {
    std::vector<Ball> balls;
    std::vector<Index> opaque; ///< The numbers j of the sets known only by their projections.
};

NonlinearSets sortNonlinearSets(const Constraints& constraints);

/// Whether f, with no regularisation, falls for ever along a ray that the linear sets and the balls
/// allow. If so, gives the number of rows whose loss vanishes along the ray that was found.
std::optional<Index> rowsSeparatedByRay(const Dataset& data, const LinearConstraints& linear,
                                        const std::vector<Ball>& balls, const Progress& progress);

} // namespace lambdascope
