#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

namespace lambdascope {

/// SplitMix64 (Steele, Lea and Flood, 2014). Unlike the standard library's distributions, it draws
/// the same numbers on every platform.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t word() {
        state_ += increment;
        std::uint64_t z = state_;
        z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
        z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
        return z ^ (z >> 31U);
    }

    /// Uniform on the open interval (0, 1).
    double uniform() { return (static_cast<double>(word() >> 12U) + 0.5) * 0x1p-52; }

    double uniform(double low, double high) { return low + (high - low) * uniform(); }

    /// Standard normal, by the cosine half of the Box–Muller transform.
    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

    /// Uniform on 0 … count − 1: the high word of a 128-bit product, which needs no division.
    std::ptrdiff_t index(std::ptrdiff_t count) {
        __extension__ using Wide = unsigned __int128;
        return static_cast<std::ptrdiff_t>((Wide{word()} * static_cast<std::uint64_t>(count)) >>
                                           64U);
    }

private:
    static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15U;

    std::uint64_t state_;
};

} // namespace lambdascope
