#include "core/linalg/row_matrix.h"

#include "core/base/vectorised.h"
#include "core/linalg/lanes.h"

#include <sys/mman.h>

#include <algorithm>
#include <memory>

namespace lambdascope {
namespace {

LAMBDASCOPE_VECTORISED double denseDot(const double* a, const double* b, Index size) {
    return lanes::dot(a, b, size);
}

LAMBDASCOPE_VECTORISED void denseAddScaled(const double* a, double scale, double* x, Index size) {
    lanes::addScaled(a, scale, x, size);
}

/// Only advice: where the system cannot follow it, nothing changes.
template <typename Value>
void useHugePages([[maybe_unused]] const std::vector<Value>& values) {
#ifdef __linux__
    constexpr std::size_t hugePage = 2U << 20U;
    constexpr int collapse = 25; // MADV_COLLAPSE, from Linux 6.1, which glibc 2.36 does not name.
    void* start = const_cast<Value*>(values.data());
    std::size_t bytes = values.size() * sizeof(Value);
    if (std::align(hugePage, hugePage, start, bytes) != nullptr) {
        ::madvise(start, bytes - bytes % hugePage, collapse);
    }
#endif
}

/// In small pages nearly every row drawn at random from a large matrix misses the processor's cache
/// of addresses, and a pass takes more than its share of time.
void prepareForRandomAccess(const SparseRows& entries) {
    constexpr std::size_t manyEntries = 1'200'000;
    if (entries.values.size() > manyEntries) {
        useHugePages(entries.starts);
        useHugePages(entries.columns);
        useHugePages(entries.values);
    }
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
    : rows_(rows), cols_(cols), entries_{{}, {}, std::move(values)} {
    prepareForRandomAccess(entries_);
}

RowMatrix::RowMatrix(Index cols, SparseRows rows)
    : rows_(std::ssize(rows.starts) - 1), cols_(cols), dense_(false), entries_(std::move(rows)) {
    prepareForRandomAccess(entries_);
}

Index RowMatrix::countNonzeros() const {
    return storedEntries() - std::ranges::count(entries_.values, 0.0);
}

} // namespace lambdascope
