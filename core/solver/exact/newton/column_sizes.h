#pragma once

#include "core/solver/model/logistic.h"

namespace lambdascope {

/// How large each column of the data is at some x, with each row counted as much as its loss still
/// pulls. Errors are judged against these, so that no verdict depends on the columns' units.
struct ColumnSizes {
    /// The size of the terms that add up to ∂f/∂xₖ, and so the scale of its errors.
    Vector gradientTerms;
    /// wₖ: the column's size over the typical column's, or 1 where that is near enough. The
    /// entries of w∘x are then alike in what they do to the scores.
    Vector units;
    double typicalCurvature = 1; ///< Of f along an axis: the ρ at which the sets begin to tell.
    double typicalWeight = 1;    ///< A change of such a weight that would change f by its own size.
    double squaredEntries = 0;   ///< About the sum of the squares of all the features.

    bool areEven() const { return (units.array() == 1).all(); }
};

/// `derivatives` has each row's ℓ′ at x.
ColumnSizes measureColumns(const LogisticObjective& objective, const Vector& x,
                           const Vector& derivatives);
ColumnSizes measureColumns(const LogisticObjective& objective, const Vector& x);

/// The mean of |ℓ′|, which is about the mean loss where that is small, plus the ridge's part.
double lossScale(const LogisticObjective& objective, const Vector& x, double meanDerivative);

/// ‖row/w‖: the length of a normal where x is measured as w∘x.
double lengthInUnits(Row row, const Vector& units);

} // namespace lambdascope
