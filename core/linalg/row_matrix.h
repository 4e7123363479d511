#pragma once

#include <lambdascope/vector.h>

#include <cstdint>
#include <span>
#include <vector>

namespace lambdascope {

/// A view of one row. A dense row has every value and no `columns`.
struct Row {
    std::span<const double> values;
    const std::int32_t* columns = nullptr;

    bool isDense() const { return columns == nullptr; }
    Index size() const { return std::ssize(values); }
    Index column(Index entry) const { return isDense() ? entry : columns[entry]; }
};

double dot(Row row, const Vector& x);
double squaredNorm(Row row);

/// x ← x + scale·row.
void addScaled(Row row, double scale, Vector& x);

/// Compressed sparse rows: row i is the entries from starts[i] up to starts[i + 1], by column.
struct SparseRows {
    std::vector<std::int64_t> starts{0};
    std::vector<std::int32_t> columns;
    std::vector<double> values;
};

/// A matrix that is read a row at a time, stored densely or sparsely.
class RowMatrix {
public:
    RowMatrix() = default;
    /// `values` holds the rows one after another.
    RowMatrix(Index rows, Index cols, std::vector<double> values);
    RowMatrix(Index cols, SparseRows rows);

    Index rows() const { return rows_; }
    Index cols() const { return cols_; }
    bool isDense() const { return dense_; }

    /// Counts the entries that are not zero, whether or not zeros are stored.
    Index countNonzeros() const;
    Index storedEntries() const { return std::ssize(entries_.values); }

    Row row(Index i) const {
        const std::span<const double> values = entries_.values;
        if (dense_) {
            return {values.subspan(i * cols_, cols_)};
        }
        const std::int64_t start = entries_.starts[i];
        return {values.subspan(start, entries_.starts[i + 1] - start),
                entries_.columns.data() + start};
    }

private:
    Index rows_ = 0;
    Index cols_ = 0;
    bool dense_ = true;
    SparseRows entries_;
};

} // namespace lambdascope
