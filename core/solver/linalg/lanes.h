#pragma once

#include <lambdascope/vector.h>

#include <array>

/// Loops over contiguous numbers, to be inlined into a LAMBDASCOPE_VECTORISED function. Registers
/// are passed by reference, as the ABI for passing one differs between the clones.
namespace lambdascope::lanes {

struct Four {
    static constexpr Index width = 4;
    using Register [[gnu::vector_size(32)]] = double;

    static double total(const Register& sums) {
        using Pair [[gnu::vector_size(16)]] = double;
        const Pair pair = Pair{sums[0], sums[1]} + Pair{sums[2], sums[3]};
        return pair[0] + pair[1];
    }
};

struct Eight {
    static constexpr Index width = 8;
    using Register [[gnu::vector_size(64)]] = double;

    static double total(const Register& sums) {
        return Four::total(Four::Register{sums[0], sums[1], sums[2], sums[3]} +
                           Four::Register{sums[4], sums[5], sums[6], sums[7]});
    }
};

/// A register's worth of numbers at any address. It is a packed struct because Clang 14 forgets
/// the lowered alignment of a bare vector that is reached through a reference.
template <typename Lanes>
struct [[gnu::packed, gnu::may_alias]] Unaligned {
    typename Lanes::Register entries;
};

template <typename Lanes>
const Unaligned<Lanes>& at(const double* values) {
    return *reinterpret_cast<const Unaligned<Lanes>*>(values);
}

template <typename Lanes>
// NOLINTNEXTLINE(readability-non-const-parameter): the result is written through.
Unaligned<Lanes>& at(double* values) {
    return *reinterpret_cast<Unaligned<Lanes>*>(values);
}

/// The sums are written out as vectors, which the compiler keeps in registers. Left to an OpenMP
/// reduction, GCC 12 adds up the lanes one by one through memory, which costs more than a short
/// row.
inline double dot(const double* a, const double* b, Index size) {
    const auto addProduct = [&](Four::Register& sum, Index k) {
        sum += at<Four>(a + k).entries * at<Four>(b + k).entries;
    };
    Four::Register first{};
    Four::Register second{};
    Four::Register third{};
    Four::Register fourth{};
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
    return Four::total((first + second) + (third + fourth)) + rest;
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

/// The last entries of a row are loaded as a whole register, which overlaps the one before. This
/// has zeros in the lanes that overlap, and ones in the others.
template <typename Lanes>
const Unaligned<Lanes>& endMask(Index size) {
    static constexpr std::array<double, 16> zerosThenOnes{0, 0, 0, 0, 0, 0, 0, 0,
                                                          1, 1, 1, 1, 1, 1, 1, 1};
    return at<Lanes>(zerosThenOnes.data() + 8 - Lanes::width + (size & (Lanes::width - 1)));
}

/// Whether a row is best taken eight numbers at a time. Without AVX-512, GCC keeps so wide a vector
/// in memory, so the choice is made as the program runs.
inline bool suitsEight([[maybe_unused]] Index size) {
#ifdef __x86_64__
    return size >= Eight::width && __builtin_cpu_supports("avx512f");
#else
    return false;
#endif
}

/// addScaled in the widest registers, for the stochastic step, which is limited by its count of
/// instructions. Sweeps from memory and triangular solves are faster without.
inline void addScaledWide(const double* a, double scale, double* x, Index size) {
    if (!suitsEight(size)) {
        addScaled(a, scale, x, size);
        return;
    }

    // The last register overlaps the one before, so it is worked out before any is stored.
    const Index last = size - Eight::width;
    const Eight::Register end = at<Eight>(x + last).entries + scale * at<Eight>(a + last).entries;
#pragma GCC unroll 2
    for (Index k = 0; k < last; k += Eight::width) {
        at<Eight>(x + k).entries += scale * at<Eight>(a + k).entries;
    }
    at<Eight>(x + last).entries = end;
}

} // namespace lambdascope::lanes
