#pragma once

#include "core/solver/linalg/row_matrix.h"

#include <algorithm>

namespace lambdascope {

/// A row with more entries than this is worth a test to skip, and is loaded as it is used.
inline constexpr Index longRow = 128;

/// Starts to load the head of a row into the cache. A burst of more would stall the caller.
/// Unless it is inlined early, GCC deletes a function that only prefetches as having no effect.
[[gnu::always_inline]] inline void prefetchRow(Row row) {
    if (row.size() == 0) {
        return;
    }
    const Index last = std::min(row.size() - 1, longRow);
    if (!row.isBinary) {
        constexpr Index cacheLine = 8;
        for (Index k = 0; k < last; k += cacheLine) {
            __builtin_prefetch(row.values.data() + k);
        }
        __builtin_prefetch(row.values.data() + last);
    }
    if (!row.isDense()) {
        __builtin_prefetch(row.columns);
        __builtin_prefetch(row.columns + last);
    }
}

} // namespace lambdascope
