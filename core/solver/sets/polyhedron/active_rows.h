#pragma once

#include "core/solver/linalg/updated_cholesky.h"
#include "core/solver/sets/constraints.h"

namespace lambdascope {

/// Linearly independent rows N of a constraint matrix, with the Cholesky factor of NNᵀ. Working
/// from that, and not from an orthogonal basis, keeps sparse rows sparse and the memory free of d.
class ActiveRows {
public:
    /// A row a, split as Nᵀw + z with z orthogonal to every active row.
    struct Split {
        Eigen::VectorBlock<Vector> weights; ///< w, until the next split.
        double distance2; ///< ‖z‖², or zero where a depends on the active rows.
    };

    ActiveRows(const RowMatrix& normals, Index dimension);

    Index size() const { return std::ssize(rows_); }
    Index capacity() const { return column_.size(); }
    Index operator[](Index position) const { return rows_[position]; }
    bool contains(Index j) const { return isActive_[j] != 0; }
    std::span<const std::uint8_t> membership() const { return isActive_; }

    /// Whether products of rows are remembered, which makes productsWith cost nothing in d.
    bool remembersProducts() const { return products_.size() > 0; }

    /// N·aⱼ, until the next call.
    Eigen::VectorBlock<Vector> productsWith(Index j);

    Split split(Index j);

    /// Adds the row that was split last.
    void append(Index j, double distance2);
    void remove(Index position);
    void clear();

    /// v ← (NNᵀ)⁻¹v, on the first size() entries.
    void solve(Vector& v);

    /// x ← x − Nᵀw.
    void subtractCombination(const Vector& weights, Vector& x);

    /// The arithmetic so far, in multiplications.
    double work() const { return work_; }

private:
    double remainderLength2(Index j);

    const RowMatrix& normals_;
    double meanRowLength_;
    std::vector<Index> rows_;
    std::vector<std::uint8_t> isActive_;
    UpdatedCholesky factor_;
    Eigen::MatrixXd products_; // NaN where not yet needed.
    Vector column_;
    Vector factorRow_;
    Vector weights_;
    Vector scattered_; // Zero between calls.
    Vector remainder_;
    double work_ = 0;
};

} // namespace lambdascope
