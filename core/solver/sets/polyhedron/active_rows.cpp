#include "core/solver/sets/polyhedron/active_rows.h"

#include "core/solver/sets/tolerances.h"

#include <cassert>
#include <cmath>
#include <limits>
#include <utility>

namespace lambdascope {
namespace {

constexpr Index mostRowsToRemember = 1500;

} // namespace

ActiveRows::ActiveRows(const RowMatrix& normals, Index dimension)
    : normals_(normals), meanRowLength_(static_cast<double>(normals.storedEntries()) /
                                        static_cast<double>(std::max<Index>(normals.rows(), 1))),
      isActive_(normals.rows()), column_(std::min(normals.rows(), dimension)),
      factorRow_(capacity()), weights_(capacity()), scattered_(Vector::Zero(dimension)),
      remainder_(dimension) {
    rows_.reserve(capacity());
    factor_.reserve(capacity());
    if (normals.rows() <= mostRowsToRemember) {
        products_.setConstant(normals.rows(), normals.rows(),
                              std::numeric_limits<double>::quiet_NaN());
    }
}

Eigen::VectorBlock<Vector> ActiveRows::productsWith(Index j) {
    const Row row = normals_.row(j);
    bool isScattered = false;
    for (Index k = 0; k < size(); ++k) {
        if (remembersProducts() && !std::isnan(products_(rows_[k], j))) {
            column_[k] = products_(rows_[k], j);
            continue;
        }
        if (!std::exchange(isScattered, true)) {
            addScaled(row, 1, scattered_);
        }
        column_[k] = dot(normals_.row(rows_[k]), scattered_);
        work_ += meanRowLength_;
        if (remembersProducts()) {
            products_(rows_[k], j) = products_(j, rows_[k]) = column_[k];
        }
    }
    if (isScattered) {
        addScaled(row, -1, scattered_);
    }
    return column_.head(size());
}

ActiveRows::Split ActiveRows::split(Index j) {
    factorRow_.head(size()) = productsWith(j);
    factor_.solveLower(factorRow_.data());
    weights_.head(size()) = factorRow_.head(size());
    factor_.solveUpper(weights_.data());
    work_ += 2 * static_cast<double>(factor_.storedEntries());

    double distance2 = 0;
    if (size() < capacity()) {
        const double amplification =
            1 + tolerance::active_set::doubtPerWeight2 * weights_.head(size()).squaredNorm();
        distance2 = 1 - factorRow_.head(size()).squaredNorm();
        if (distance2 < tolerance::active_set::doubtfulDistance2 * amplification) {
            distance2 = remainderLength2(j);
        }
    }
    return {weights_.head(size()), distance2};
}

double ActiveRows::remainderLength2(Index j) {
    remainder_.setZero();
    addScaled(normals_.row(j), 1, remainder_);
    subtractCombination(weights_, remainder_);
    // A second orthogonalisation takes out what rounding left along the active rows.
    for (Index k = 0; k < size(); ++k) {
        column_[k] = dot(normals_.row(rows_[k]), remainder_);
    }
    solve(column_);
    subtractCombination(column_, remainder_);
    weights_.head(size()) += column_.head(size());

    const double length2 = remainder_.squaredNorm();
    return length2 > tolerance::active_set::dependentDistance2 *
                         (1 + weights_.head(size()).squaredNorm())
               ? length2
               : 0;
}

void ActiveRows::append(Index j, double distance2) {
    assert(!contains(j) && size() < capacity());
    factor_.append(factorRow_.data(), std::sqrt(distance2));
    rows_.push_back(j);
    isActive_[j] = 1;
}

void ActiveRows::remove(Index position) {
    const auto later = static_cast<double>(size() - position);
    work_ += std::min(2 * later * later, 4 * static_cast<double>(factor_.storedEntries()));
    factor_.remove(position);
    isActive_[rows_[position]] = 0;
    rows_.erase(rows_.begin() + position);
}

void ActiveRows::clear() {
    for (const Index j : rows_) {
        isActive_[j] = 0;
    }
    rows_.clear();
    factor_.clear();
}

void ActiveRows::solve(Vector& v) {
    factor_.solveLower(v.data());
    factor_.solveUpper(v.data());
    work_ += 2 * static_cast<double>(factor_.storedEntries());
}

void ActiveRows::subtractCombination(const Vector& weights, Vector& x) {
    for (Index k = 0; k < size(); ++k) {
        addScaled(normals_.row(rows_[k]), -weights[k], x);
    }
    work_ += static_cast<double>(size()) * meanRowLength_;
}

} // namespace lambdascope
