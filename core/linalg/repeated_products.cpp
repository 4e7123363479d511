#include "core/linalg/repeated_products.h"

#include "core/linalg/row_sweep.h"

namespace lambdascope {
namespace {

bool storesOnlyOnes(const RowMatrix& matrix) {
    for (Index i = 0; i < matrix.rows(); ++i) {
        if (!std::ranges::all_of(matrix.row(i).values, [](double value) { return value == 1; })) {
            return false;
        }
    }
    return !matrix.isDense();
}

double sumOverColumns(Row row, const double* x) {
    const std::int32_t* column = row.columns;
    const std::int32_t* const end = column + row.size();
    double sum = 0;
    for (; end - column >= 4; column += 4) {
        sum += (x[column[0]] + x[column[1]]) + (x[column[2]] + x[column[3]]);
    }
    for (; column != end; ++column) {
        sum += x[*column];
    }
    return sum;
}

void addToColumns(Row row, double weight, double* sum) {
#pragma GCC unroll 4
    for (Index k = 0; k < row.size(); ++k) {
        sum[row.columns[k]] += weight;
    }
}

} // namespace

RepeatedProducts::RepeatedProducts(const RowMatrix& matrix)
    : matrix_(matrix), hasOnlyOnes_(storesOnlyOnes(matrix)) {}

void RepeatedProducts::multiply(const Vector& x, Vector& out) const {
    if (!hasOnlyOnes_) {
        lambdascope::multiply(matrix_, x, out);
        return;
    }
    out.resize(matrix_.rows());
    RowSweep(matrix_).forEachBlock([&](RowRange block, int /*part*/) {
        for (Index i = block.first; i < block.last; ++i) {
            out[i] = sumOverColumns(matrix_.row(i), x.data());
        }
    });
}

void RepeatedProducts::multiplyTransposed(const Vector& weights, Vector& out) const {
    out.setZero(matrix_.cols());
    if (!hasOnlyOnes_) {
        addTransposedProduct(matrix_, weights, out);
        return;
    }
    RowSweep(matrix_).sumBlocks(out, [&](RowRange block, double* sum) {
        for (Index i = block.first; i < block.last; ++i) {
            addToColumns(matrix_.row(i), weights[i], sum);
        }
    });
}

} // namespace lambdascope
