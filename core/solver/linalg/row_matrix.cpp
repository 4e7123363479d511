#include "core/solver/linalg/row_matrix.h"

#include "core/base/machine.h"
#include "core/base/vectorised.h"
#include "core/solver/linalg/lanes.h"
#include "core/solver/linalg/sparse_row.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace lambdascope {
namespace {

/// In small pages nearly every row drawn at random from a large matrix misses the processor's cache
/// of addresses.
template <typename Value>
void useHugePages(const std::vector<Value>& values) {
    moveToHugePages(values.data(), values.size() * sizeof(Value));
}

/// Whether the columns of each row rise, and lie in the matrix.
[[maybe_unused]] bool isWellFormed(const SparseRows& rows, Index cols) {
    for (std::size_t i = 0; i + 1 < rows.starts.size(); ++i) {
        Index least = 0;
        for (std::int64_t k = rows.starts[i]; k < rows.starts[i + 1]; ++k) {
            if (rows.columns[k] < std::exchange(least, rows.columns[k] + 1) || least > cols) {
                return false;
            }
        }
    }
    return rows.starts.back() == std::ssize(rows.values);
}

} // namespace

LAMBDASCOPE_VECTORISED double dot(Row row, const Vector& x) {
    assert(row.size() <= x.size());
    return row.isDense() ? lanes::dot(row.values.data(), x.data(), row.size())
                         : sparse::dot(row, x.data());
}

LAMBDASCOPE_VECTORISED double squaredNorm(Row row) {
    return lanes::dot(row.values.data(), row.values.data(), row.size());
}

LAMBDASCOPE_VECTORISED void addScaled(Row row, double scale, Vector& x) {
    if (row.isDense()) {
        lanes::addScaled(row.values.data(), scale, x.data(), row.size());
    } else {
        sparse::addScaled(row, scale, x.data());
    }
}

RowMatrix::RowMatrix(Index rows, Index cols, std::vector<double> values)
    : rows_(rows), cols_(cols), stride_(cols), entries_{{}, {}, std::move(values)} {
    assert(std::ssize(entries_.values) == rows * cols);
    constexpr Index fewColumns = 32;
    if (cols >= fewColumns && fitsInCache()) {
        alignRows();
    }
    useHugePages(entries_.values);
}

RowMatrix::RowMatrix(Index cols, SparseRows rows)
    : rows_(std::ssize(rows.starts) - 1), cols_(cols), dense_(false), entries_(std::move(rows)) {
    assert(isWellFormed(entries_, cols));
    if (std::ranges::all_of(entries_.values, [](double value) { return value == 1; })) {
        shareOnes();
    }
    useHugePages(entries_.starts);
    useHugePages(entries_.columns);
    useHugePages(entries_.values);
}

/// A load that straddles two cache lines counts as two, which shows once memory is not the limit.
void RowMatrix::alignRows() {
    constexpr Index line = 8;
    stride_ = (cols_ + line - 1) / line * line;
    std::vector<double> spaced(rows_ * stride_ + line);
    const auto address = reinterpret_cast<std::uintptr_t>(spaced.data());
    origin_ = line - static_cast<Index>(address / sizeof(double) % line);
    for (Index i = 0; i < rows_; ++i) {
        std::copy_n(entries_.values.data() + i * cols_, cols_,
                    spaced.data() + origin_ + i * stride_);
    }
    entries_.values = std::move(spaced);
}

/// The values are two thirds of what a sparse row takes.
void RowMatrix::shareOnes() {
    Index longest = 0;
    for (Index i = 0; i < rows_; ++i) {
        longest = std::max(longest, row(i).size());
    }
    entries_.values = std::vector<double>(longest, 1);
    binary_ = true;
}

bool RowMatrix::fitsInCache() const {
    const Index entryBytes = (dense_ ? 0 : 4) + (binary_ ? 0 : 8);
    return entryBytes * storedEntries() <= 500'000;
}

Index RowMatrix::countNonzeros() const {
    Index zeros = 0;
    for (Index i = 0; i < rows_; ++i) {
        zeros += std::ranges::count(row(i).values, 0.0);
    }
    return storedEntries() - zeros;
}

} // namespace lambdascope
