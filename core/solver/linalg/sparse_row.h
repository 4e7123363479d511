#pragma once

#include "core/solver/linalg/row_matrix.h"

#include <array>

/// Loops over one sparse row, to be inlined. Their speed is set by how many numbers they load.
namespace lambdascope::sparse {

/// Stands in for the values of a binary row, which then need no loading or multiplying.
struct Ones {
    double operator[](Index /*entry*/) const { return 1; }
};

template <typename Loop>
auto withValues(Row row, const Loop& loop) {
    return row.isBinary ? loop(Ones()) : loop(row.values.data());
}

/// The row's product with each of the vectors.
template <std::size_t Count>
std::array<double, Count> dots(Row row, const std::array<const double*, Count>& vectors) {
    return withValues(row, [&](auto values) {
        const auto product = [&](std::size_t v, Index k) {
            return values[k] * vectors[v][row.columns[k]];
        };
        std::array<double, Count> sums{};
        Index k = 0;
        for (; k + 1 < row.size(); k += 2) {
            for (std::size_t v = 0; v < Count; ++v) {
                sums[v] += product(v, k) + product(v, k + 1); // Pairs halve the chain of additions.
            }
        }
        if (k < row.size()) {
            for (std::size_t v = 0; v < Count; ++v) {
                sums[v] += product(v, k);
            }
        }
        return sums;
    });
}

inline double dot(Row row, const double* x) {
    return dots<1>(row, {x})[0];
}

/// x ← x + scale·row.
inline void addScaled(Row row, double scale, double* x) {
    withValues(row, [&](auto values) {
        Index k = 0;
        for (; k + 1 < row.size(); k += 2) {
            x[row.columns[k]] += scale * values[k];
            x[row.columns[k + 1]] += scale * values[k + 1];
        }
        if (k < row.size()) {
            x[row.columns[k]] += scale * values[k];
        }
    });
}

} // namespace lambdascope::sparse
