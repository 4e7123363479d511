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

ColumnSizes measureColumns(const LogisticObjective& objective, const Vector& x,
                           const Vector& derivatives) {
    const auto n = static_cast<double>(objective.termCount());
    const double mu = objective.l2();
    const Vector pulls = derivatives.cwiseAbs() / n;
    const ColumnSums sums = sumColumns(objective.data().features, pulls);
    const double loss = lossScale(objective, x, pulls.sum());

    // At x = 0 every |ℓ′| is ½, and this is the diagonal of the Hessian.
    const Vector curvatures = sums.ofSquares.array() / 2 + mu;
    ColumnSizes sizes;
    sizes.typicalCurvature = positiveMedian(sums.ofSquares / 2) + mu;
    sizes.typicalWeight = std::sqrt(loss / sizes.typicalCurvature);
    sizes.squaredEntries = 2 * n * sums.ofSquares.sum();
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

ColumnSizes measureColumns(const LogisticObjective& objective, const Vector& x) {
    Vector scores = Vector::Zero(objective.termCount());
    if (!x.isZero(0)) {
        multiply(objective.data().features, x, scores);
    }
    scoresToDerivatives(objective.data().labels.data(), scores.data(), scores.size());
    return measureColumns(objective, x, scores);
}

double lossScale(const LogisticObjective& objective, const Vector& x, double meanDerivative) {
    return meanDerivative + objective.l2() * x.squaredNorm() + 1e-100;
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
