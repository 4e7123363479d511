#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numbers>

namespace lambdascope {

/// 1/(1 + eᵗ) to a few units in the last place, but never below 1e-100, so that products of it do
/// not become subnormal. Every stochastic step waits for this number, so its chain of dependent
/// operations is as short as can be: with t = k·ln 2 + r, Padé's approximant of degree 6 gives eʳ
/// as a quotient, which shares the one division.
inline double overOnePlusExp(double t) {
    constexpr double wholeBits = 0x1.8p52 + 1023; // Adding it leaves k's exponent in the low bits.
    constexpr double ln2Head = 0x1.62e42feep-1;
    constexpr double ln2Tail = 0x1.a39ef35793c76p-33;
    const double bounded = std::min(std::max(t, -230.0), 230.0);
    const double biased = bounded * std::numbers::log2e + wholeBits;
    const double k = biased - wholeBits;
    const auto power = std::bit_cast<double>(std::bit_cast<std::uint64_t>(biased) << 52U);

    const double r = (bounded - k * ln2Head) - k * ln2Tail;
    const double r2 = r * r;
    const double r4 = r2 * r2;
    const double even = (1 + r2 * (5.0 / 44)) + r4 * (1.0 / 792 + r2 * (1.0 / 665280));
    const double oddOverR = (0.5 + r2 * (1.0 / 66)) + r4 * (1.0 / 15840);
    const double above = even + r * oddOverR;
    const double below = even - r * oddOverR;
    return below / (below + power * above);
}

} // namespace lambdascope
