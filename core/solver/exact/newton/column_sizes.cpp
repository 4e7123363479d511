#include "core/solver/exact/newton/column_sizes.h"

#include "core/solver/exact/tolerances.h"
#include "core/solver/linalg/row_sweep.h"

namespace lambdascope {
namespace {

/// Of the positive entries, or 1 if there are none.
double positiveMedian(Vector values) {
    const auto end = std::remove(values.begin(), values.end(), 0.0);
    const auto median = values.begin() + (end - values.begin()) / 2;
    std::nth_element(values.begin(), median, end);
    return median == end ? 1 : *median;
}

} // namespace

ColumnSizes measureColumns(const RowObjective& objective, const Vector& x,
                           const RowDerivatives& rows) {
    const auto n = static_cast<double>(objective.termCount());
    const double mu = objective.l2();
    const ColumnSums sums = sumColumns(objective.data().features, rows.first / n, rows.second / n);
    const double loss = lossScale(objective, x, rows);
    const Vector curvatures = sums.ofSquares.array() + mu; // At x = 0, the Hessian's diagonal.

    ColumnSizes sizes;
    sizes.rowCurvature = rows.second.mean();
    sizes.typicalCurvature = positiveMedian(sums.ofSquares) + mu;
    sizes.typicalWeight = std::sqrt(loss / sizes.typicalCurvature);
    sizes.squaredEntries = n * sums.ofSquares.sum() / sizes.rowCurvature;
    sizes.units = curvatures.unaryExpr([&](double curvature) {
        const double unit = std::sqrt(curvature / sizes.typicalCurvature);
        const bool isEven = std::max(unit, 1 / unit) <= tolerance::newton::evenUnits;
        return isEven || unit == 0 ? 1 : unit;
    });
    // An empty column with no ridge has no size of its own, and takes the typical one.
    const Vector floors =
        (curvatures.array() > 0).select(Vector::Constant(x.size(), mu), sizes.typicalCurvature);
    sizes.gradientTerms = sums.ofMagnitudes + (loss * floors).cwiseSqrt();
    return sizes;
}

ColumnSizes measureColumns(const RowObjective& objective, const Vector& x) {
    Vector scores = Vector::Zero(objective.termCount());
    if (!x.isZero(0)) {
        multiply(objective.data().features, x, scores);
    } else if (!objective.loss().greatestCurvature) {
        scores.setConstant(
            objective.data()
                .constantScore()); // The curvature at 0 may be far from any that matters.
    }
    RowDerivatives rows;
    objective.differentiate(scores, rows);
    objective.loss().toSizes(scores, rows.first, rows.second);
    return measureColumns(objective, x, rows);
}

double lossScale(const RowObjective& objective, const Vector& x, const RowDerivatives& rows) {
    const double pull = rows.first.mean();
    return pull * pull / (2 * rows.second.mean()) +
           objective.l2() * x.head(objective.ridgedCount()).squaredNorm() + 1e-100;
}

double lengthInUnits(Row row, const Vector& units) {
    double squares = 0;
    for (Index k = 0; k < row.size(); ++k) {
        const double entry = row.values[k] / units[row.column(k)];
        squares += entry * entry;
    }
    return std::sqrt(squares);
}

} // namespace lambdascope
