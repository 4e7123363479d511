#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

// The C library's exp and log1p are calls that stop a loop from being vectorised. These have no
// branches, and are good to a few units in the last place on the ranges that they state.

namespace lambdascope {

/// A number that is still to be divided, so that a caller with a division of its own needs only
/// one.
struct Quotient {
    double above;
    double below;
};

/// eᵗ, held within 1e±100 so that products of it neither overflow nor become subnormal.
///
/// Every stochastic step waits for this number, so its chain of dependent operations is short: with
/// t = k·ln 2 + r, it is 2ᵏ times Padé's approximant of degree 6 to eʳ.
inline Quotient exponential(double t) {
    constexpr double wholeBits = 0x1.8p52 + 1023;  // Adding it leaves k's exponent in the low bits.
    constexpr double ln2Head = 0x1.62e42fefa38p-1; // Short enough that k times it is exact.
    constexpr double ln2Tail = 0x1.ef35793c7673p-45;
    const double bounded = std::min(std::max(t, -230.0), 230.0);
    const double biased = bounded * std::numbers::log2e + wholeBits;
    const double k = biased - wholeBits;
    const auto twoToK = std::bit_cast<double>(std::bit_cast<std::uint64_t>(biased) << 52U);
    const double power = twoToK * (1 - k * ln2Tail);

    const double r = bounded - k * ln2Head;
    const double r2 = r * r;
    const double r4 = r2 * r2;
    const double even = (1 + r2 * (5.0 / 44)) + r4 * (1.0 / 792 + r2 * (1.0 / 665280));
    const double oddOverR = (0.5 + r2 * (1.0 / 66)) + r4 * (1.0 / 15840);
    return {power * (even + r * oddOverR), even - r * oddOverR};
}

/// eᵗ − 1 − t, to full relative precision near 0.
inline double exponentialLessTangent(double t) {
    if (std::abs(t) > 0.1) {
        return std::expm1(t) - t;
    }
    double series = 1;
    for (int k = 11; k > 2; --k) {
        series = 1 + series * t / k;
    }
    return series * t * t / 2;
}

/// log(1 + t) for 0 ≤ t ≤ 1, as 2·atanh(s) = 2(s + s³/3 + s⁵/5 + …) with s = t/(2 + t).
inline double logOfOnePlus(Quotient t) {
    const double s = t.above / (2 * t.below + t.above);
    double series = 0;
#pragma GCC unroll 17
    for (int power = 33; power > 0; power -= 2) {
        series = series * (s * s) + 1.0 / power;
    }
    return 2 * s * series;
}

} // namespace lambdascope
