#include "core/solver/linalg/spectrum.h"

#include "core/base/random.h"
#include "core/solver/linalg/row_sweep.h"

#include <Eigen/Eigenvalues>
#include <cassert>

namespace lambdascope {
namespace {

using EigenSolver = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

// Relative to the largest eigenvalue:
constexpr double settledGrowth = 1e-15;  // an estimate that grows by less has stopped growing;
constexpr double exhaustedSpace = 1e-14; // a shorter new Lanczos vector is rounding error;
constexpr double zeroEigenvalue = 1e-13; // so is a smaller eigenvalue.

/// Of the symmetric tridiagonal matrix. Eigen's iteration expects entries of about one.
double largestEigenvalue(const Vector& diagonal, const Vector& offDiagonal) {
    const double scale = std::max(diagonal.maxCoeff(), std::numeric_limits<double>::min());
    EigenSolver solver;
    solver.computeFromTridiagonal(diagonal / scale, offDiagonal / scale, Eigen::EigenvaluesOnly);
    return scale * solver.eigenvalues().maxCoeff();
}

} // namespace

double largestGramEigenvalue(const RowMatrix& matrix, const Vector& weights,
                             const Progress& progress) {
    assert(weights.size() == matrix.rows() && (weights.array() >= 0).all());
    constexpr int mostSteps = 400;
    Random random(1);
    Vector current(matrix.cols());
    std::generate(current.begin(), current.end(), [&] { return random.uniform(-1, 1); });
    current.normalize();
    Vector next = Vector::Zero(matrix.cols());

    Vector diagonal(mostSteps);
    Vector offDiagonal(mostSteps);
    double estimate = 0;
    for (int k = 0, stillSteps = 0; k < mostSteps && stillSteps < 3; ++k) {
        progress.check();
        addGramProduct(matrix, weights, current, next);
        diagonal[k] = next.dot(current);
        next -= diagonal[k] * current;
        const double previous =
            std::exchange(estimate, largestEigenvalue(diagonal.head(k + 1), offDiagonal.head(k)));
        stillSteps = estimate - previous <= settledGrowth * estimate ? stillSteps + 1 : 0;
        offDiagonal[k] = next.blueNorm(); // stableNorm fails an assertion under our alignment.
        if (!(offDiagonal[k] > exhaustedSpace * estimate)) {
            break;
        }
        current.swap(next);
        current /= offDiagonal[k];
        next *= -offDiagonal[k];
    }
    return estimate;
}

std::optional<double> smallestPositiveEigenvalue(const Eigen::MatrixXd& matrix) {
    const Vector rising = EigenSolver(matrix, Eigen::EigenvaluesOnly).eigenvalues();
    const auto least =
        std::upper_bound(rising.begin(), rising.end(), zeroEigenvalue * rising.maxCoeff());
    return least == rising.end() ? std::nullopt : std::optional(*least);
}

} // namespace lambdascope
