#pragma once

#include "core/base/progress.h"
#include "core/solver/linalg/row_matrix.h"

#include <cassert>

namespace lambdascope {

/// The term weight·aaᵀ of a sum.
struct WeightedRow {
    Row row;
    double weight;
};

/// A dense symmetric matrix, of which only the upper triangle counts, and later its Cholesky
/// factor. Unlike Eigen's, it uses the widest registers that the processor has, shares this
/// program's threads and can be cancelled; the `cholesky` benchmark compares their speeds.
class SymmetricMatrix {
public:
    /// Makes it a zero matrix of this size.
    void reset(Index size);

    Index size() const { return size_; }

    double& operator()(Index i, Index j) {
        assert(i <= j && j < size_);
        return entries_[i * stride_ + j];
    }

    /// Makes it first + weight·second.
    void assignSum(const SymmetricMatrix& first, double weight, const SymmetricMatrix& second);

    void addOuterProducts(std::span<const WeightedRow> terms, const Progress& progress);

    /// Replaces a positive semidefinite M by U with UᵀU = M. A pivot that rounding has all but
    /// wiped out is raised, so the result is always positive definite and fit to be a
    /// preconditioner.
    void factorise(const Progress& progress);

    /// v ← M⁻¹v, after factorise.
    void solve(Vector& v) const;

private:
    void addDense(std::span<const WeightedRow> terms, const Progress& progress);
    void addSparse(std::span<const WeightedRow> terms, double work, const Progress& progress);

    Index size_ = 0;
    Index padded_ = 0;
    Index stride_ = 0;
    Vector entries_;
    Vector workSpace_;
};

} // namespace lambdascope
