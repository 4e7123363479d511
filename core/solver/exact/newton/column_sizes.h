#pragma once

#include "core/solver/model/row_objective.h"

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
    double rowCurvature = 1;     ///< The mean size of a row's ℓ″.

    bool areEven() const { return (units.array() == 1).all(); }
};

/// `rows` has the sizes of each row's derivatives at x, from Loss::toSizes.
ColumnSizes measureColumns(const RowObjective& objective, const Vector& x,
                           const RowDerivatives& rows);
ColumnSizes measureColumns(const RowObjective& objective, const Vector& x);

/// ℓ′²/2ℓ″ for the mean sizes, which is about the mean loss where that is small, plus the ridge's
/// part.
double lossScale(const RowObjective& objective, const Vector& x, const RowDerivatives& rows);

/// ‖row/w‖: the length of a normal where x is measured as w∘x.
double lengthInUnits(Row row, const Vector& units);

} // namespace lambdascope
