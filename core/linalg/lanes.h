#pragma once

#include <lambdascope/vector.h>

#include <array>

/// Loops over contiguous numbers, to be inlined into a LAMBDASCOPE_VECTORISED function.
///
/// The sums are written out as vectors, which the compiler keeps in registers. Left to an OpenMP
/// reduction, GCC 12 adds up the lanes one by one through memory, which costs more than a short
/// row. Vectors are passed by reference, as the ABI for passing one differs between the clones.
namespace lambdascope::lanes {

struct Four {
    static constexpr Index width = 4;
    using Register [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

    static double total(const Register& sums) {
        const auto pair =
            __builtin_shufflevector(sums, sums, 0, 1) + __builtin_shufflevector(sums, sums, 2, 3);
        return pair[0] + pair[1];
    }
};

struct Eight {
    static constexpr Index width = 8;
    using Register [[gnu::vector_size(64), gnu::aligned(8), gnu::may_alias]] = double;

    static double total(const Register& sums) {
        return Four::total(__builtin_shufflevector(sums, sums, 0, 1, 2, 3) +
                           __builtin_shufflevector(sums, sums, 4, 5, 6, 7));
    }
};

template <typename Lanes>
const typename Lanes::Register& at(const double* values) {
    return *reinterpret_cast<const typename Lanes::Register*>(values);
}

template <typename Lanes>
void store(const typename Lanes::Register& values, double* out) {
    *reinterpret_cast<typename Lanes::Register*>(out) = values;
}

/// The last entries of a row are loaded as a whole register, which overlaps the one before. This
/// has zeros in the lanes that overlap, and ones in the others.
template <typename Lanes>
const typename Lanes::Register& endMask(Index size) {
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

/// a·b, for a size of at least the width.
template <typename Lanes>
double dotBy(const double* a, const double* b, Index size) {
    using Sum = typename Lanes::Register;
    constexpr Index width = Lanes::width;
    const auto addProduct = [&](Sum& sum, Index k) { sum += at<Lanes>(a + k) * at<Lanes>(b + k); };
    const Index last = size - width;
    Sum first{};
    Sum second{};
    Sum third{};
    Sum fourth = endMask<Lanes>(size) * at<Lanes>(a + last) * at<Lanes>(b + last);
    Index k = 0;
    for (; k + 4 * width <= size; k += 4 * width) {
        addProduct(first, k);
        addProduct(second, k + width);
        addProduct(third, k + 2 * width);
        addProduct(fourth, k + 3 * width);
    }
    for (; k <= last; k += width) {
        addProduct(first, k);
    }
    return Lanes::total((first + second) + (third + fourth));
}

inline double dot(const double* a, const double* b, Index size) {
    if (suitsEight(size)) {
        return dotBy<Eight>(a, b, size);
    }
    if (size >= Four::width) {
        return dotBy<Four>(a, b, size);
    }
    double sum = 0;
    for (Index k = 0; k < size; ++k) {
        sum += a[k] * b[k];
    }
    return sum;
}

/// x ← x + scale·a, for a size of at least the width. The last register overlaps the one before, so
/// it is worked out before any is stored.
template <typename Lanes>
void addScaledBy(const double* a, double scale, double* x, Index size) {
    const Index last = size - Lanes::width;
    const typename Lanes::Register end = at<Lanes>(x + last) + scale * at<Lanes>(a + last);
#pragma GCC unroll 2
    for (Index k = 0; k < last; k += Lanes::width) {
        store<Lanes>(at<Lanes>(x + k) + scale * at<Lanes>(a + k), x + k);
    }
    store<Lanes>(end, x + last);
}

inline void addScaled(const double* a, double scale, double* x, Index size) {
    if (suitsEight(size)) {
        addScaledBy<Eight>(a, scale, x, size);
    } else if (size >= Four::width) {
        addScaledBy<Four>(a, scale, x, size);
    } else {
        for (Index k = 0; k < size; ++k) {
            x[k] += scale * a[k];
        }
    }
}

} // namespace lambdascope::lanes
