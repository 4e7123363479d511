#pragma once

#include "core/base/parallel.h"
#include "core/solver/linalg/row_matrix.h"

#include <algorithm>
#include <array>

namespace lambdascope {

/// The rows from `first` up to `last`.
struct RowRange {
    Index first = 0;
    Index last = 0;

    Index size() const { return last - first; }
};

/// out[k] ← aᵢ·x for the k-th row i of the range.
void multiplyRows(const RowMatrix& matrix, RowRange rows, const double* x, double* out);

/// sum ← sum + Σ weights[k]·aᵢ. Rows of weight zero are not read.
void addWeightedRows(const RowMatrix& matrix, RowRange rows, const double* weights, double* sum);

/// Cuts a matrix into parts, for the cores, and each part into blocks that stay in the cache from a
/// product to the transposed product. The cuts depend on the matrix alone, so sums are repeatable.
class RowSweep {
public:
    static constexpr int mostParts = 8;
    static constexpr Index longestBlock = 256;

    explicit RowSweep(const RowMatrix& matrix);

    /// Calls visit(block, part) for every block, in order within each part.
    template <typename Visit>
    void forEachBlock(const Visit& visit) const {
        forEachPart(parts_, [&](int part) {
            const Index last = matrix_.rows() * (part + 1) / parts_;
            for (Index first = matrix_.rows() * part / parts_; first < last; first += block_) {
                visit(RowRange{first, std::min(first + block_, last)}, part);
            }
        });
    }

    /// out ← out + Σ wᵢaᵢ, where weigh(block, w) writes the weights of a block's rows to w. It
    /// allocates only the first time that a thread meets a matrix so wide.
    template <typename Weigh>
    void accumulate(Vector& out, const Weigh& weigh) const {
        double* const spare = zeroedPartialSums();
        forEachBlock([&](RowRange block, int part) {
            std::array<double, longestBlock> weights;
            weigh(block, weights.data());
            double* const sum = part == 0 ? out.data() : spare + (part - 1) * stride();
            addWeightedRows(matrix_, block, weights.data(), sum);
        });
        for (int part = 1; part < parts_; ++part) {
            out += Eigen::Map<const Vector>(spare + (part - 1) * stride(), matrix_.cols());
        }
    }

private:
    /// Leaves a cache line between the sums of two parts.
    Index stride() const { return matrix_.cols() + 8; }
    double* zeroedPartialSums() const;

    const RowMatrix& matrix_;
    int parts_;
    Index block_;
};

/// out ← Ax.
void multiply(const RowMatrix& matrix, const Vector& x, Vector& out);

/// out ← out + Aᵀw.
void addTransposedProduct(const RowMatrix& matrix, const Vector& weights, Vector& out);

/// out ← out + Aᵀ diag(w) A x, reading A once.
void addGramProduct(const RowMatrix& matrix, const Vector& weights, const Vector& x, Vector& out);

struct ColumnSums {
    Vector ofMagnitudes; ///< Σ wᵢ|aᵢₖ|.
    Vector ofSquares;    ///< Σ vᵢaᵢₖ².
};

/// Rows whose weights w and v are both zero are not read.
ColumnSums sumColumns(const RowMatrix& matrix, const Vector& w, const Vector& v);

inline ColumnSums sumColumns(const RowMatrix& matrix, const Vector& weights) {
    return sumColumns(matrix, weights, weights);
}

} // namespace lambdascope
