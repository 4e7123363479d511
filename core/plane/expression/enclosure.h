#pragma once

#include "core/plane/expression/instruction.h"
#include "core/plane/geometry/box.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lambdascope {

/// Holds every value that a function takes in a box. Each operation rounds outwards.
struct Enclosure {
    double low = 0; ///< NaN where the function is defined nowhere in the box.
    double high = 0;
    bool smooth = true; ///< False if the box may hold a kink, a pole or an undefined point.

    static constexpr Enclosure anything() { return {-HUGE_VAL, HUGE_VAL, false}; }
    static constexpr Enclosure nowhere() {
        return {std::numeric_limits<double>::quiet_NaN(), 0, false};
    }

    bool isNowhere() const { return std::isnan(low); }
    bool holdsZero() const { return low <= 0 && high >= 0; }
    double middle() const { return low / 2 + high / 2; }
    double radius() const { return high / 2 - low / 2; }
    double magnitude() const { return std::max(-low, high); }

    /// An end that has overflowed stands for a number, which may be the largest double.
    Enclosure withinDoubles() const {
        constexpr double largest = std::numeric_limits<double>::max();
        return {std::min(low, largest), std::max(high, -largest), smooth};
    }
    /// Allows for so many roundings of each end. Zero stays zero, and with it every known sign.
    Enclosure widened(double roundings = 1) const {
        const double share = roundings * std::numeric_limits<double>::epsilon();
        const Enclosure ends = withinDoubles();
        return {ends.low - share * std::abs(ends.low), ends.high + share * std::abs(ends.high),
                smooth};
    }

    Enclosure hull(const Enclosure& other) const {
        return {std::min(low, other.low), std::max(high, other.high), false};
    }

    // These take operands that are defined somewhere.
    Enclosure operator-() const { return {-high, -low, smooth}; }
    Enclosure operator+(const Enclosure& v) const {
        return Enclosure{low + v.low, high + v.high, smooth && v.smooth}.widened();
    }
    Enclosure operator-(const Enclosure& v) const { return *this + -v; }
    Enclosure operator*(const Enclosure& v) const {
        const auto times = [](double a, double b) { return a == 0 || b == 0 ? 0 : a * b; };
        const double a = times(low, v.low);
        const double b = times(low, v.high);
        const double c = times(high, v.low);
        const double d = times(high, v.high);
        return Enclosure{std::min(std::min(a, b), std::min(c, d)),
                         std::max(std::max(a, b), std::max(c, d)), smooth && v.smooth}
            .widened();
    }
    Enclosure operator*(double factor) const { return *this * Enclosure{factor, factor}; }
    Enclosure operator+(double term) const { return *this + Enclosure{term, term}; }
    Enclosure reciprocal() const;
    Enclosure squared() const;
};

Enclosure encloseLeaf(const Instruction& step, const Box& box);
Enclosure encloseUnary(const Instruction& step, const Enclosure& u);
Enclosure encloseBinary(Operation operation, const Enclosure& u, const Enclosure& v);
Enclosure encloseChoice(Operation operation, const Enclosure& test, const Enclosure& u,
                        const Enclosure& v);

} // namespace lambdascope
