#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <numbers>

// The C library's exp and log1p are calls that stop a loop from being vectorised. These are
// branch-free polynomials, good to a few units in the last place on the ranges that they state.

namespace lambdascope {
namespace detail {

template <std::size_t Size>
inline double horner(const std::array<double, Size>& coefficients, double t) {
    double sum = coefficients[Size - 1];
#pragma GCC unroll 20
    for (std::size_t k = 2; k <= Size; ++k) {
        sum = sum * t + coefficients[Size - k];
    }
    return sum;
}

inline constexpr auto inverseFactorials = [] {
    std::array<double, 14> terms{1};
    for (std::size_t k = 1; k < terms.size(); ++k) {
        terms[k] = terms[k - 1] / static_cast<double>(k);
    }
    return terms;
}();

inline constexpr auto inverseOddNumbers = [] {
    std::array<double, 17> terms{};
    for (std::size_t k = 0; k < terms.size(); ++k) {
        terms[k] = 1 / static_cast<double>(2 * k + 1);
    }
    return terms;
}();

} // namespace detail

/// exp(−t) for t ≥ 0. Below 1e-100 it is zero, so that products of it never become subnormal.
inline double expOfMinus(double t) {
    constexpr double largest = 230;
    constexpr double rounder = 0x1.8p52; // Adding it leaves a whole number in the low bits.
    constexpr double ln2High = 0x1.62e42feep-1;
    constexpr double ln2Low = 0x1.a39ef35793c76p-33;
    const double exponent = t > largest ? -largest : -t;
    const double shifted = exponent * std::numbers::log2e + rounder;
    const double k = shifted - rounder;
    const double rest = (exponent - k * ln2High) - k * ln2Low;
    const auto twoToK =
        std::bit_cast<double>((std::bit_cast<std::uint64_t>(shifted) + 1023U) << 52U);
    const double value = detail::horner(detail::inverseFactorials, rest) * twoToK;
    return t > largest ? 0 : value;
}

/// log(1 + t) for 0 ≤ t ≤ 1, as 2·atanh(t/(2 + t)).
inline double logOfOnePlus(double t) {
    const double s = t / (2 + t);
    return 2 * s * detail::horner(detail::inverseOddNumbers, s * s);
}

} // namespace lambdascope
