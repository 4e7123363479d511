#pragma once

#include "core/base/progress.h"
#include "core/plane/scene/scene.h"

namespace lambdascope {

/// What a search of ever larger boxes around the origin finds of a problem, whatever its domain.
struct Overview {
    enum class Outcome {
        Solved,
        NoFeasiblePoint,
        Unbounded,   ///< f falls without bound on the feasible set.
        NotAttained, ///< f keeps falling, towards a limit.
    };

    Outcome outcome = Outcome::Solved;
    /// Holds x*, or failing that a local minimum, with what a picture needs to explain it.
    Box domain;
};

Overview overviewOf(const Scene& scene, const Progress& progress = {});

/// The scene with a domain that fits it, unless the user has set one, and a λ that shows something.
Scene framed(Scene scene, const Progress& progress = {});

} // namespace lambdascope
