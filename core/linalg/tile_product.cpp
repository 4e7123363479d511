#include "core/linalg/tile_product.h"

#include <array>
#include <cassert>
#include <cstring>

namespace lambdascope {
namespace {

/// One tile, of `Rows` rows by two registers, whose sums never leave the registers.
template <typename Register, int Rows>
[[gnu::always_inline]] inline void addTile(const StripProduct& product, Index row, Index column) {
    constexpr Index lanes = sizeof(Register) / sizeof(double);
    struct Pair {
        Register low;
        Register high;
    };
    std::array<Pair, Rows> sums{};
    const double* left = product.left + row;
    const double* right = product.right + column;
    for (Index k = 0; k < product.depth; ++k, left += product.stride, right += product.stride) {
        Register low;
        Register high;
        std::memcpy(&low, right, sizeof low);
        std::memcpy(&high, right + lanes, sizeof high);
#pragma GCC unroll 8
        for (int i = 0; i < Rows; ++i) {
            sums[i].low += left[i] * low;
            sums[i].high += left[i] * high;
        }
    }
    const auto addTo = [&](double* out, const Register& sum) {
        Register value;
        std::memcpy(&value, out, sizeof value);
        value += product.sign * sum;
        std::memcpy(out, &value, sizeof value);
    };
#pragma GCC unroll 8
    for (int i = 0; i < Rows; ++i) {
        double* out = product.out + (row + i) * product.stride + column;
        addTo(out, sums[i].low);
        addTo(out + lanes, sums[i].high);
    }
}

template <typename Register, int Rows>
[[gnu::always_inline]] inline void addTiles(StripProduct product, Index column, Index firstRow,
                                            Index lastRow) {
    constexpr Index tileWidth = 2 * sizeof(Register) / sizeof(double);
    for (Index row = firstRow; row < lastRow; row += Rows) {
        for (Index offset = 0; offset < stripWidth; offset += tileWidth) {
            addTile<Register, Rows>(product, row, column + offset);
        }
    }
}

using Register128 [[gnu::vector_size(16)]] = double;

// The best tile depends on the number of registers, so one body cannot be cloned for each target.
#ifdef __x86_64__
using Register256 [[gnu::vector_size(32)]] = double;
using Register512 [[gnu::vector_size(64)]] = double;

[[gnu::target("avx512f")]] void addTilesAvx512(const StripProduct& product, Index column,
                                               Index firstRow, Index lastRow) {
    addTiles<Register512, 8>(product, column, firstRow, lastRow);
}

[[gnu::target("avx2,fma")]] void addTilesAvx2(const StripProduct& product, Index column,
                                              Index firstRow, Index lastRow) {
    addTiles<Register256, 4>(product, column, firstRow, lastRow);
}
#endif

} // namespace

void addStripProduct(const StripProduct& product, Index column, Index firstRow, Index lastRow) {
    assert(column % stripWidth == 0 && firstRow % stripWidth == 0 && lastRow % stripWidth == 0);
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) {
        addTilesAvx512(product, column, firstRow, lastRow);
        return;
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        addTilesAvx2(product, column, firstRow, lastRow);
        return;
    }
#endif
    addTiles<Register128, 4>(product, column, firstRow, lastRow);
}

} // namespace lambdascope
