#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numbers>

namespace lambdascope {

/// The derivative in t of log(1 + exp(−label·t)), for a label of ±1: −1/(1 + eᵗ) or eᵗ/(1 + eᵗ).
/// It is good to a few units in the last place, but never nearer zero than 1e-100, so that products
/// of it do not become subnormal.
///
/// Every stochastic step waits for this number, so its chain of dependent operations is as short as
/// can be. With t = k·ln 2 + r, Padé's approximant of degree 6 gives eʳ as a quotient, which shares
/// the one division; the label and the tail of ln 2 enter beside that chain.
inline double logisticSlope(double label, double t) {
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
    const double above = even + r * oddOverR;
    const double below = even - r * oddOverR;

    const double ifPositive = 0.5 + 0.5 * label;
    const double ifNegative = 0.5 - 0.5 * label;
    const double numerator = (ifNegative * power) * above - ifPositive * below;
    return numerator / (below + power * above);
}

} // namespace lambdascope
