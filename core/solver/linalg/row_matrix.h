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
    bool isBinary = false; ///< It is sparse and its values are known to be 1.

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

    /// Whether it is sparse and every entry is 1, as with indicators. Its rows share their values.
    bool isBinary() const { return binary_; }

    /// Counts the entries that are not zero, whether or not zeros are stored.
    Index countNonzeros() const;
    /// The entries of all the rows.
    Index storedEntries() const { return dense_ ? rows_ * cols_ : entries_.starts.back(); }
    /// Whether a row that is drawn at random is likely to be in the core's own cache.
    bool fitsInCache() const;

    Row row(Index i) const {
        const double* const values = entries_.values.data();
        if (dense_) {
            return {{values + origin_ + i * stride_, static_cast<std::size_t>(cols_)}};
        }
        const std::int64_t start = entries_.starts[i];
        const auto size = static_cast<std::size_t>(entries_.starts[i + 1] - start);
        return {
            {binary_ ? values : values + start, size}, entries_.columns.data() + start, binary_};
    }

    /// Starts to load what row(i) reads.
    [[gnu::always_inline]] void prefetchPlace(Index i) const {
        if (!dense_) {
            __builtin_prefetch(entries_.starts.data() + i);
        }
    }

private:
    void alignRows();
    void shareOnes();

    Index rows_ = 0;
    Index cols_ = 0;
    bool dense_ = true;
    bool binary_ = false;
    Index origin_ = 0; ///< Where the first dense row begins among the values.
    Index stride_ = 0; ///< From one dense row to the next.
    SparseRows entries_;
};

} // namespace lambdascope
