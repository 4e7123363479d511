#include "core/linalg/spectrum.h"

#include "core/base/random.h"
#include "core/linalg/row_sweep.h"

#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

/// A symmetric tridiagonal matrix with no negative eigenvalue.
class Tridiagonal {
public:
    /// `beside` joins the new row to the one before.
    void append(double diagonal, double beside) {
        rows_.push_back({diagonal, beside});
        ceiling_ = std::max({ceiling_, 3 * diagonal, 3 * std::abs(beside)});
    }

    Index size() const { return std::ssize(rows_); }

    /// By Sylvester's law of inertia, the number of negative pivots of T − value·I.
    Index countBelow(double value) const {
        Index count = 0;
        double pivot = 1;
        for (const Entry& row : rows_) {
            pivot = row.diagonal - value - row.beside * (row.beside / pivot);
            if (pivot == 0) {
                pivot = std::numeric_limits<double>::min();
            }
            count += pivot < 0 ? 1 : 0;
        }
        return count;
    }

    /// The eigenvalue with `rank` others below it, by bisection.
    double eigenvalue(Index rank) const {
        double low = 0;
        double high = ceiling_;
        for (int halving = 0; halving < 100 && high - low > 2e-16 * high; ++halving) {
            const double middle = (low + high) / 2;
            (countBelow(middle) > rank ? high : low) = middle;
        }
        return high;
    }

    double largestEigenvalue() const { return eigenvalue(size() - 1); }

private:
    struct Entry {
        double diagonal;
        double beside;
    };

    std::vector<Entry> rows_;
    double ceiling_ = 0; // Gershgorin's bound.
};

/// Householder's reduction, written out so that it can be cancelled between columns.
Tridiagonal tridiagonalise(Eigen::MatrixXd& matrix, const Progress& progress) {
    Tridiagonal result;
    double beside = 0;
    for (Index k = 0; k < matrix.rows(); ++k) {
        progress.check();
        result.append(matrix(k, k), beside);
        const Index rest = matrix.rows() - k - 1;
        Vector mirror = matrix.col(k).tail(rest);
        beside = mirror.norm();
        if (beside < 1e-100) {
            continue;
        }
        mirror[0] += std::copysign(beside, mirror[0]);
        mirror.normalize();
        auto corner = matrix.bottomRightCorner(rest, rest);
        Vector image = corner.selfadjointView<Eigen::Lower>() * mirror;
        image -= image.dot(mirror) * mirror;
        corner.selfadjointView<Eigen::Lower>().rankUpdate(mirror, image, -2);
    }
    return result;
}

} // namespace

double largestSquaredSingularValue(const RowMatrix& matrix, const Progress& progress) {
    constexpr int mostSteps = 400;
    Random random(1);
    Vector current(matrix.cols());
    std::generate(current.begin(), current.end(), [&] { return random.uniform(-1, 1); });
    current.normalize();
    Vector next = Vector::Zero(matrix.cols());
    const Vector ones = Vector::Ones(matrix.rows());

    Tridiagonal projected;
    double beside = 0;
    double estimate = 0;
    for (int step = 0, stillSteps = 0; step < mostSteps && stillSteps < 3; ++step) {
        progress.check();
        next *= -beside;
        addGramProduct(matrix, ones, current, next);
        const double diagonal = next.dot(current);
        next -= diagonal * current;
        projected.append(diagonal, beside);
        const double previous = std::exchange(estimate, projected.largestEigenvalue());
        stillSteps = estimate - previous <= 1e-15 * estimate ? stillSteps + 1 : 0;
        beside = next.blueNorm(); // stableNorm fails an assertion under our alignment of 64.
        if (!(beside > 1e-14 * estimate)) {
            break;
        }
        next /= beside;
        current.swap(next);
    }
    return estimate;
}

std::optional<double> smallestPositiveEigenvalue(Eigen::MatrixXd matrix, const Progress& progress) {
    const Tridiagonal reduced = tridiagonalise(matrix, progress);
    const double largest = reduced.largestEigenvalue();
    if (largest == 0) {
        return std::nullopt;
    }
    return reduced.eigenvalue(reduced.countBelow(1e-13 * largest));
}

} // namespace lambdascope
