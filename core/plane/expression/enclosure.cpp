#include "core/plane/expression/expression.h"
#include "core/plane/expression/operations.h"
#include "core/plane/expression/stack_machine.h"

#include <numbers>

namespace lambdascope {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
constexpr double leastPositive = std::numeric_limits<double>::min();
constexpr Enclosure anything{-unbounded, unbounded, false};
constexpr Enclosure nowhere{std::numeric_limits<double>::quiet_NaN(), 0, false};

bool holdsZero(const Enclosure& u) {
    return u.low <= 0 && u.high >= 0;
}

/// Whether u holds `phase` plus some multiple of `period`.
bool holdsPhase(const Enclosure& u, double phase, double period) {
    return phase + period * std::ceil((u.low - phase) / period) <= u.high;
}

/// The range of a function that is monotone over u.
Enclosure betweenEnds(const Instruction& step, const Enclosure& u) {
    const double a = applyUnary(step, u.low);
    const double b = applyUnary(step, u.high);
    return {std::min(a, b), std::max(a, b), u.smooth};
}

Enclosure encloseWave(const Instruction& step, const Enclosure& u) {
    using std::numbers::pi;
    const double crest = step.operation == Operation::Sin ? pi / 2 : 0;
    const Enclosure ends = betweenEnds(step, u);
    return {holdsPhase(u, crest + pi, 2 * pi) ? -1 : ends.low,
            holdsPhase(u, crest, 2 * pi) ? 1 : ends.high, u.smooth};
}

Enclosure enclosePower(const Instruction& step, const Enclosure& u) {
    Enclosure range = betweenEnds(step, u);
    const bool isEven = static_cast<int>(step.number) % 2 == 0;
    if (holdsZero(u) && step.number < 0) {
        return isEven ? Enclosure{range.low, unbounded, false} : anything;
    }
    if (holdsZero(u) && isEven) {
        range.low = 0;
    }
    return range;
}

/// For the functions of positive numbers.
Enclosure encloseRoot(const Instruction& step, const Enclosure& u) {

    if (u.high < 0) {
        return nowhere;
    }
    return betweenEnds(step, {std::max(u.low, leastPositive), std::max(u.high, leastPositive),
                              u.smooth && u.low > 0});
}

/// For a monotone function that is defined from `low` to `high`.
Enclosure encloseWithin(const Instruction& step, const Enclosure& u, double low, double high) {
    if (u.high < low || u.low > high) {
        return nowhere;
    }
    return betweenEnds(step, {std::max(u.low, low), std::min(u.high, high),
                              u.smooth && u.low > low && u.high < high});
}

/// atan2(u, v) is monotone along each side of a box that stays off its cut.
Enclosure encloseAngle(const Enclosure& u, const Enclosure& v) {
    if (holdsZero(u) && v.low <= 0) {
        return {-std::numbers::pi, std::numbers::pi, false};
    }
    const auto [low, high] = std::minmax({std::atan2(u.low, v.low), std::atan2(u.low, v.high),
                                          std::atan2(u.high, v.low), std::atan2(u.high, v.high)});
    return {low, high, u.smooth && v.smooth};
}

Enclosure encloseProduct(const Enclosure& u, const Enclosure& v) {
    const auto times = [](double a, double b) { return a == 0 || b == 0 ? 0 : a * b; };
    const auto [low, high] = std::minmax(
        {times(u.low, v.low), times(u.low, v.high), times(u.high, v.low), times(u.high, v.high)});
    return {low, high, u.smooth && v.smooth};
}

struct EnclosureRules {
    Box box;

    Enclosure leaf(const Instruction& step) const {
        if (step.operation == Operation::Number) {
            return {step.number, step.number};
        }
        return step.operation == Operation::X ? Enclosure{box.min.x, box.max.x}
                                              : Enclosure{box.min.y, box.max.y};
    }

    Enclosure unary(const Instruction& step, const Enclosure& u) const {
        if (std::isnan(u.low)) {
            return nowhere;
        }
        switch (step.operation) {
        case Operation::WholePower:
            return enclosePower(step, u);
        case Operation::FixedPower:
        case Operation::Log:
        case Operation::Sqrt:
            return encloseRoot(step, u);
        case Operation::OddPower:
        case Operation::Sign:
            if (holdsZero(u) && step.number < 0) {
                return anything;
            }
            return betweenEnds(step, {u.low, u.high, u.smooth && !holdsZero(u)});
        case Operation::Asin:
        case Operation::Acos:
        case Operation::Atanh:
            return encloseWithin(step, u, -1, 1);
        case Operation::Acosh:
            return encloseWithin(step, u, 1, unbounded);
        case Operation::OneSided:
            return step.number > 0 ? encloseWithin(step, u, leastPositive, unbounded)
                                   : encloseWithin(step, u, -unbounded, -leastPositive);
        case Operation::Sin:
        case Operation::Cos:
            return encloseWave(step, u);
        case Operation::Tan:
            return holdsPhase(u, std::numbers::pi / 2, std::numbers::pi) ? anything
                                                                         : betweenEnds(step, u);
        case Operation::Abs:
        case Operation::Cosh:
            if (holdsZero(u)) {
                return {applyUnary(step, 0), betweenEnds(step, u).high,
                        u.smooth && step.operation == Operation::Cosh};
            }
            return betweenEnds(step, u);
        default:
            return betweenEnds(step, u);
        }
    }

    Enclosure binary(Operation operation, const Enclosure& u, const Enclosure& v) const {
        if (std::isnan(u.low) || std::isnan(v.low)) {
            return nowhere;
        }
        const bool smooth = u.smooth && v.smooth;
        switch (operation) {
        case Operation::Add:
            return {u.low + v.low, u.high + v.high, smooth};
        case Operation::Subtract:
            return {u.low - v.high, u.high - v.low, smooth};
        case Operation::Multiply:
            return encloseProduct(u, v);
        case Operation::Divide:
            return holdsZero(v) ? anything : encloseProduct(u, {1 / v.high, 1 / v.low, v.smooth});
        case Operation::Power:
            return unary({Operation::Exp},
                         binary(Operation::Multiply, v, unary({Operation::Log}, u)));
        case Operation::Atan2:
            return encloseAngle(u, v);
        default:
            return {applyBinary(operation, u.low, v.low), applyBinary(operation, u.high, v.high),
                    smooth && (u.high < v.low || v.high < u.low)};
        }
    }

    Enclosure choice(Operation operation, const Enclosure& test, const Enclosure& u,
                     const Enclosure& v) const {
        if (std::isnan(test.low)) {
            return nowhere;
        }
        const bool mayBeFirst = holdsCondition(operation, test.low) && !std::isnan(u.low);
        const bool mayBeSecond = !holdsCondition(operation, test.high) && !std::isnan(v.low);
        if (!mayBeFirst && !mayBeSecond) {
            return nowhere;
        }
        const Enclosure& one = mayBeFirst ? u : v;
        const Enclosure& other = mayBeSecond ? v : u;
        return {std::min(one.low, other.low), std::max(one.high, other.high),
                one.smooth && test.smooth && !holdsZero(test)};
    }
};

} // namespace

Enclosure Expression::enclose(const Box& box) const {
    return interpret(nodes_, EnclosureRules{box});
}

} // namespace lambdascope
