#include "core/data/reading/storage.h"

#include "core/base/machine.h"
#include "core/base/numbers.h"
#include "core/data/reading/limits.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <utility>

namespace lambdascope {

std::optional<std::string> tooManyNumbers(double count) {
    static const double memory = usableMemory().total;
    const auto limit = static_cast<double>(maxStoredNumbers);
    if (count > limit) {
        return fmt::format("{} numbers, past the limit of {}", formatNumber(count),
                           formatNumber(limit));
    }
    if (count * sizeof(double) > memory) {
        return fmt::format("{} numbers, more than fit in the {} GB of memory that can be used",
                           formatNumber(count), formatNumber(memory / 1e9, 2));
    }
    return std::nullopt;
}

bool isBetterDense(Index rows, Index cols, Index nonzeros) {
    const double cells = static_cast<double>(rows) * static_cast<double>(cols);
    return cells <= 2 * static_cast<double>(nonzeros) && !tooManyNumbers(cells);
}

RowMatrix packRows(Index cols, SparseRows rows) {
    assert(rows.columns.size() == rows.values.size() &&
           rows.starts.back() == std::ssize(rows.values));
    const Index count = std::ssize(rows.starts) - 1;
    if (!isBetterDense(count, cols, std::ssize(rows.values))) {
        // A row with no columns pointer counts as dense, so even an all-zero matrix needs one.
        rows.columns.reserve(1);
        return {cols, std::move(rows)};
    }
    // An entry never moves towards the front, so going backwards overwrites none still to be moved.
    std::vector<double>& values = rows.values;
    values.reserve(count * cols);
    values.resize(count * cols);
    for (Index i = count - 1; i >= 0 && rows.starts[i + 1] < (i + 1) * cols; --i) {
        for (Index entry = rows.starts[i + 1] - 1; entry >= rows.starts[i]; --entry) {
            const double value = std::exchange(values[entry], 0.0);
            values[i * cols + rows.columns[entry]] = value;
        }
    }
    return {count, cols, std::move(values)};
}

double valueIn(Row row, Index column) {
    if (row.isDense()) {
        return row.values[column];
    }
    const Index entry =
        std::lower_bound(row.columns, row.columns + row.size(), column) - row.columns;
    return entry < row.size() && row.columns[entry] == column ? row.values[entry] : 0;
}

std::vector<double> columnOf(const RowMatrix& matrix, Index column) {
    std::vector<double> values(matrix.rows());
    for (Index i = 0; i < matrix.rows(); ++i) {
        values[i] = valueIn(matrix.row(i), column);
    }
    return values;
}

} // namespace lambdascope
