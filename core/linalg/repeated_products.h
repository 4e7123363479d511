#pragma once

#include "core/linalg/row_matrix.h"

namespace lambdascope {

/// For a matrix that is multiplied by many times. Where every stored entry is 1, as in
/// categorical data, they read only the columns: a third of the bytes, and no multiplications.
class RepeatedProducts {
public:
    explicit RepeatedProducts(const RowMatrix& matrix);

    /// out ← Ax.
    void multiply(const Vector& x, Vector& out) const;

    /// out ← Aᵀw.
    void multiplyTransposed(const Vector& weights, Vector& out) const;

private:
    const RowMatrix& matrix_;
    bool hasOnlyOnes_;
};

} // namespace lambdascope
