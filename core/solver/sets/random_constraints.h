#pragma once

#include "core/base/progress.h"
#include "core/solver/sets/constraints.h"

#include <cstdint>

namespace lambdascope {

struct RandomConstraintOptions {
    Index count = 40;           ///< m.
    double equalityShare = 0.5; ///< The first ⌊m·share⌋ rows are equalities.
    std::uint64_t seed = 1;

    bool operator==(const RandomConstraintOptions&) const = default;
};

/// Gaussian unit rows through, or just beyond, a planted point, so that they are always feasible.
/// Saved results are run again from the seed: the order of the draws may never change.
LinearConstraints randomConstraints(Index dimension, const RandomConstraintOptions& options,
                                    const Progress& progress = {});

} // namespace lambdascope
