#pragma once

#include "core/solver/exact/newton/column_sizes.h"

namespace lambdascope {

/// Σ wᵢaᵢaᵢᵀ over the rows of a matrix, with no wᵢ negative.
struct WeightedGram {
    const RowMatrix* rows = nullptr;
    Vector weights;
};

/// The Hessian of a penalised problem, as the sum of its parts. It is never formed exactly.
struct PenalisedHessian {
    const ColumnSizes* columns = nullptr;
    Vector diagonal;
    WeightedGram losses;
    WeightedGram linearSets; ///< A set that does not bind has weight zero.
    WeightedGram balls;      ///< Unlike the others, these rows change from step to step.
    double rho = 1;          ///< Which the weights of the sets are multiples of.
    /// Whether columns, and sets, are all alike in size. If not, no small term may be neglected.
    bool isEven = true;
    bool isFarFromMinimum = false; ///< Then a sample of the losses is good enough.
};

} // namespace lambdascope
