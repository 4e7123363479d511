#pragma once

#include "core/linalg/row_matrix.h"

namespace lambdascope {

/// Σ wᵢaᵢaᵢᵀ over the rows of a matrix, with no wᵢ negative.
struct WeightedGram {
    const RowMatrix* rows = nullptr;
    Vector weights;
};

/// The Hessian of a penalised problem, as the sum of its parts. It is never formed exactly.
struct PenalisedHessian {
    Vector diagonal;
    WeightedGram losses;
    double squaredLossEntries = 0; ///< About the sum of the squares of all the features.

    WeightedGram linearSets;       ///< A set that does not bind has weight zero.
    WeightedGram balls;            ///< Unlike the others, these rows change from step to step.
    bool isFarFromMinimum = false; ///< Then a sample of the losses is good enough.
};

} // namespace lambdascope
