#pragma once

#include "core/base/progress.h"
#include "core/solver/model/dataset.h"

namespace lambdascope {

/// Whether a matrix with so many nonzeros is better stored densely. From a half, a dense row takes
/// little more memory than a sparse one, and is several times faster to multiply.
bool isBetterDense(Index rows, Index cols, Index nonzeros);

/// The rows in whichever storage suits them. Dense rows take over the memory of the sparse values.
RowMatrix packRows(Index cols, SparseRows rows);

double valueIn(Row row, Index column);
std::vector<double> columnOf(const RowMatrix& matrix, Index column);

/// Calls visit(column, value) for every stored entry.
template <typename Visit>
void forEachEntry(const RowMatrix& matrix, const Progress& progress, Visit visit) {
    for (Index i = 0; i < matrix.rows(); ++i) {
        progress.check();
        const Row row = matrix.row(i);
        for (Index entry = 0; entry < row.size(); ++entry) {
            visit(row.column(entry), row.values[entry]);
        }
    }
}

/// Calls visit(column, value, weight) for every stored entry, with its row's weight.
template <typename Visit>
void forEachWeightedEntry(const Dataset& data, const Progress& progress, Visit visit) {
    for (Index i = 0; i < data.features.rows(); ++i) {
        progress.check();
        const Row row = data.features.row(i);
        const double weight = data.weight(i);
        for (Index entry = 0; entry < row.size(); ++entry) {
            visit(row.column(entry), row.values[entry], weight);
        }
    }
}

/// A matrix with a row for each of `matrix`, which fill(row, put) makes by put(column, value), in
/// the order of the columns.
template <typename Fill>
RowMatrix mapRows(const RowMatrix& matrix, Index cols, bool dense, const Progress& progress,
                  Fill fill) {
    SparseRows rows;
    if (dense) {
        rows.values.resize(matrix.rows() * cols);
        for (Index i = 0; i < matrix.rows(); ++i) {
            progress.check();
            fill(matrix.row(i),
                 [&](Index column, double value) { rows.values[i * cols + column] = value; });
        }
        return {matrix.rows(), cols, std::move(rows.values)};
    }
    rows.columns.reserve(matrix.storedEntries() + matrix.rows());
    rows.values.reserve(rows.columns.capacity());
    for (Index i = 0; i < matrix.rows(); ++i) {
        progress.check();
        fill(matrix.row(i), [&](Index column, double value) {
            rows.columns.push_back(static_cast<std::int32_t>(column));
            rows.values.push_back(value);
        });
        rows.starts.push_back(std::ssize(rows.values));
    }
    return {cols, std::move(rows)};
}

/// The same, where each entry gives its own by map(column, value, put), in the storage of `matrix`.
template <typename Map>
RowMatrix mapEntries(const RowMatrix& matrix, Index cols, const Progress& progress, Map map) {
    return mapRows(matrix, cols, matrix.isDense(), progress, [&](Row row, const auto& put) {
        for (Index entry = 0; entry < row.size(); ++entry) {
            map(row.column(entry), row.values[entry], put);
        }
    });
}

} // namespace lambdascope
