#include "core/solver/linalg/row_sweep.h"

#include "core/base/vectorised.h"
#include "core/solver/linalg/lanes.h"
#include "core/solver/linalg/sparse_row.h"

#include <bit>

namespace lambdascope {
namespace {

constexpr Index entriesWorthAPart = 40'000;
constexpr Index entriesInABlock = 16'000;

void multiplySparseRows(const RowMatrix& matrix, RowRange rows, const double* x, double* out) {
    for (Index k = 0; k < rows.size(); ++k) {
        out[k] = sparse::dot(matrix.row(rows.first + k), x);
    }
}

LAMBDASCOPE_VECTORISED void multiplyDenseRows(const RowMatrix& matrix, RowRange rows,
                                              const double* x, double* out) {
    for (Index k = 0; k < rows.size(); ++k) {
        out[k] = lanes::dot(matrix.row(rows.first + k).values.data(), x, matrix.cols());
    }
}

void addSparseRows(const RowMatrix& matrix, RowRange rows, const double* weights, double* sum) {
    for (Index k = 0; k < rows.size(); ++k) {
        if (weights[k] != 0) {
            sparse::addScaled(matrix.row(rows.first + k), weights[k], sum);
        }
    }
}

LAMBDASCOPE_VECTORISED void addDenseRows(const RowMatrix& matrix, RowRange rows,
                                         const double* weights, double* sum) {
    for (Index k = 0; k < rows.size(); ++k) {
        if (weights[k] != 0) {
            lanes::addScaled(matrix.row(rows.first + k).values.data(), weights[k], sum,
                             matrix.cols());
        }
    }
}

LAMBDASCOPE_VECTORISED void addToColumnSums(const RowMatrix& matrix, const double* w,
                                            const double* v, double* magnitudes, double* squares) {
    for (Index i = 0; i < matrix.rows(); ++i) {
        const Row row = matrix.row(i);
        const auto add = [=, ofMagnitude = w[i], ofSquare = v[i],
                          values = row.values.data()](Index k, Index column) {
            magnitudes[column] += ofMagnitude * std::abs(values[k]);
            squares[column] += ofSquare * values[k] * values[k];
        };
        const Index size = w[i] == 0 && v[i] == 0 ? 0 : row.size();
        if (row.isDense()) {
            lanes::forEachEntry(size, [=](Index k) { add(k, k); });
            continue;
        }
        for (Index k = 0; k < size; ++k) {
            add(k, row.columns[k]);
        }
    }
}

/// A part must repay both its hand-over and its own vector of sums.
int partCount(const RowMatrix& matrix) {
    const Index affordable = matrix.storedEntries() / std::max(entriesWorthAPart, matrix.cols());
    const auto parts = std::clamp<Index>(affordable, 1, RowSweep::mostParts);
    return static_cast<int>(std::bit_floor(static_cast<std::size_t>(parts)));
}

} // namespace

void multiplyRows(const RowMatrix& matrix, RowRange rows, const double* x, double* out) {
    if (matrix.isDense()) {
        multiplyDenseRows(matrix, rows, x, out);
    } else {
        multiplySparseRows(matrix, rows, x, out);
    }
}

void addWeightedRows(const RowMatrix& matrix, RowRange rows, const double* weights, double* sum) {
    if (matrix.isDense()) {
        addDenseRows(matrix, rows, weights, sum);
    } else {
        addSparseRows(matrix, rows, weights, sum);
    }
}

RowSweep::RowSweep(const RowMatrix& matrix)
    : matrix_(matrix), parts_(partCount(matrix)),
      block_(
          std::clamp<Index>(entriesInABlock * matrix.rows() / (matrix.storedEntries() + 1) / 8 * 8,
                            8, longestBlock)) {}

double* RowSweep::zeroedPartialSums() const {
    thread_local std::vector<double> sums;
    sums.assign((parts_ - 1) * stride(), 0);
    return sums.data();
}

void multiply(const RowMatrix& matrix, const Vector& x, Vector& out) {
    out.resize(matrix.rows());
    RowSweep(matrix).forEachBlock([&](RowRange block, int /*part*/) {
        multiplyRows(matrix, block, x.data(), out.data() + block.first);
    });
}

void addTransposedProduct(const RowMatrix& matrix, const Vector& weights, Vector& out) {
    RowSweep(matrix).accumulate(out, [&](RowRange block, double* blockWeights) {
        std::copy_n(weights.data() + block.first, block.size(), blockWeights);
    });
}

ColumnSums sumColumns(const RowMatrix& matrix, const Vector& w, const Vector& v) {
    ColumnSums sums{Vector::Zero(matrix.cols()), Vector::Zero(matrix.cols())};
    if (matrix.isBinary()) {
        addTransposedProduct(matrix, w, sums.ofMagnitudes);
        if (const double ratio = v.sum() / w.sum(); v == ratio * w) {
            sums.ofSquares = ratio * sums.ofMagnitudes;
        } else {
            addTransposedProduct(matrix, v, sums.ofSquares);
        }
    } else {
        addToColumnSums(matrix, w.data(), v.data(), sums.ofMagnitudes.data(),
                        sums.ofSquares.data());
    }
    return sums;
}

void addGramProduct(const RowMatrix& matrix, const Vector& weights, const Vector& x, Vector& out) {
    RowSweep(matrix).accumulate(out, [&](RowRange block, double* products) {
        for (Index k = 0; k < block.size();) {
            // Runs of rows with weight zero, such as slack constraints, are passed over unread.
            Index end = k;
            while (end < block.size() && weights[block.first + end] != 0) {
                ++end;
            }
            multiplyRows(matrix, {block.first + k, block.first + end}, x.data(), products + k);
            for (; k < end; ++k) {
                products[k] *= weights[block.first + k];
            }
            for (; k < block.size() && weights[block.first + k] == 0; ++k) {
                products[k] = 0;
            }
        }
    });
}

} // namespace lambdascope
