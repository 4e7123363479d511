#include "core/solver/linalg/tile_product.h"

#include "core/solver/linalg/lanes.h"

#include <cassert>

namespace lambdascope {
namespace {

/// One tile, of `Rows` rows by two registers, whose sums never leave the registers.
template <typename Lanes, int Rows>
[[gnu::always_inline]] inline void addTile(const StripProduct& product, Index row, Index column) {
    using Register = typename Lanes::Register;
    struct Pair {
        Register low;
        Register high;
    };
    std::array<Pair, Rows> sums{};
    const double* left = product.left + row;
    const double* right = product.right + column;
    for (Index k = 0; k < product.depth; ++k, left += product.stride, right += product.stride) {
        const Register low = lanes::at<Lanes>(right).entries;
        const Register high = lanes::at<Lanes>(right + Lanes::width).entries;
#pragma GCC unroll 8
        for (int i = 0; i < Rows; ++i) {
            sums[i].low += left[i] * low;
            sums[i].high += left[i] * high;
        }
    }
#pragma GCC unroll 8
    for (int i = 0; i < Rows; ++i) {
        double* const out = product.out + (row + i) * product.stride + column;
        lanes::at<Lanes>(out).entries += product.sign * sums[i].low;
        lanes::at<Lanes>(out + Lanes::width).entries += product.sign * sums[i].high;
    }
}

template <typename Lanes, int Rows>
[[gnu::always_inline]] inline void addTiles(StripProduct product, Index column, Index firstRow,
                                            Index lastRow) {
    for (Index row = firstRow; row < lastRow; row += Rows) {
        for (Index offset = 0; offset < stripWidth; offset += 2 * Lanes::width) {
            addTile<Lanes, Rows>(product, row, column + offset);
        }
    }
}

struct Two {
    static constexpr Index width = 2;
    using Register [[gnu::vector_size(16)]] = double;
};

// The best tile depends on the number of registers, so one body cannot be cloned for each target.
#ifdef __x86_64__
[[gnu::target("avx512f")]] void addTilesAvx512(const StripProduct& product, Index column,
                                               Index firstRow, Index lastRow) {
    addTiles<lanes::Eight, 8>(product, column, firstRow, lastRow);
}

[[gnu::target("avx2,fma")]] void addTilesAvx2(const StripProduct& product, Index column,
                                              Index firstRow, Index lastRow) {
    addTiles<lanes::Four, 4>(product, column, firstRow, lastRow);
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
    addTiles<Two, 4>(product, column, firstRow, lastRow);
}

} // namespace lambdascope
