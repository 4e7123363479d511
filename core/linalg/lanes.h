#pragma once

#include <lambdascope/vector.h>

#include <cstring>

/// Loops over contiguous numbers, to be inlined into a LAMBDASCOPE_VECTORISED function.
namespace lambdascope::lanes {

/// The sums are written out as vectors, which the compiler keeps in registers. Left to an OpenMP
/// reduction, GCC 12 adds up the lanes one by one through memory, which costs more than a short
/// row.
inline double dot(const double* a, const double* b, Index size) {
    using Four [[gnu::vector_size(32)]] = double;
    const auto addProduct = [&](Four& sum, Index k) {
        Four left;
        Four right;
        std::memcpy(&left, a + k, sizeof left);
        std::memcpy(&right, b + k, sizeof right);
        sum += left * right;
    };
    Four first{};
    Four second{};
    Four third{};
    Four fourth{};
    Index k = 0;
    for (; k + 16 <= size; k += 16) {
        addProduct(first, k);
        addProduct(second, k + 4);
        addProduct(third, k + 8);
        addProduct(fourth, k + 12);
    }
    for (; k + 4 <= size; k += 4) {
        addProduct(first, k);
    }
    double rest = 0;
    for (; k < size; ++k) {
        rest += a[k] * b[k];
    }
    const Four all = (first + second) + (third + fourth);
    return (all[0] + all[2]) + (all[1] + all[3]) + rest;
}

/// Calls update(k) for each k below `size`, several at a time. No call may depend on another.
template <typename Update>
void forEachEntry(Index size, const Update& update) {
#pragma omp simd
    for (Index k = 0; k < size; ++k) {
        update(k);
    }
}

/// x ← x + scale·a.
inline void addScaled(const double* a, double scale, double* x, Index size) {
    forEachEntry(size, [=](Index k) { x[k] += scale * a[k]; });
}

} // namespace lambdascope::lanes
