#include "core/linalg/row_matrix.h"

#include "core/base/vectorised.h"
#include "core/linalg/lanes.h"

#include <algorithm>

namespace lambdascope {
namespace {

LAMBDASCOPE_VECTORISED double denseDot(const double* a, const double* b, Index size) {
    return lanes::dot(a, b, size);
}

LAMBDASCOPE_VECTORISED void denseAddScaled(const double* a, double scale, double* x, Index size) {
    lanes::addScaled(a, scale, x, size);
}

} // namespace

double dot(Row row, const Vector& x) {
    if (row.isDense()) {
        return denseDot(row.values.data(), x.data(), row.size());
    }
    double sum = 0;
    for (Index k = 0; k < row.size(); ++k) {
        sum += row.values[k] * x[row.columns[k]];
    }
    return sum;
}

double squaredNorm(Row row) {
    return denseDot(row.values.data(), row.values.data(), row.size());
}

void addScaled(Row row, double scale, Vector& x) {
    if (row.isDense()) {
        denseAddScaled(row.values.data(), scale, x.data(), row.size());
        return;
    }
    for (Index k = 0; k < row.size(); ++k) {
        x[row.columns[k]] += scale * row.values[k];
    }
}

RowMatrix::RowMatrix(Index rows, Index cols, std::vector<double> values)
    : rows_(rows), cols_(cols), entries_{{}, {}, std::move(values)} {}

RowMatrix::RowMatrix(Index cols, SparseRows rows)
    : rows_(std::ssize(rows.starts) - 1), cols_(cols), dense_(false), entries_(std::move(rows)) {}

Index RowMatrix::countNonzeros() const {
    return storedEntries() - std::ranges::count(entries_.values, 0.0);
}

} // namespace lambdascope
