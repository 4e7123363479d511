#include "core/plane/expression/expression.h"
#include "core/plane/expression/operations.h"
#include "core/plane/expression/stack_machine.h"

#include <numbers>

namespace lambdascope {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
constexpr double leastPositive = std::numeric_limits<double>::min();
/// The C library's functions are right to a few units in the last place.
constexpr double libraryRoundings = 4;

/// Whether u may hold `phase` plus some multiple of `period`.
bool holdsPhase(const Enclosure& u, double phase, double period) {
    const Enclosure turns = ((u + -phase) * (1 / period)).widened(4);
    return std::ceil(turns.low - 1e-15) <= turns.high + 1e-15;
}

/// The range of a function that is monotone over u.
Enclosure betweenEnds(const Instruction& step, const Enclosure& u) {
    const double a = applyUnary(step, u.low);
    const double b = applyUnary(step, u.high);
    return Enclosure{std::min(a, b), std::max(a, b), u.smooth}.widened(libraryRoundings);
}

Enclosure encloseWave(const Instruction& step, const Enclosure& u) {
    using std::numbers::pi;
    const double crest = step.operation == Operation::Sin ? pi / 2 : 0;
    const Enclosure ends = betweenEnds(step, u);
    return {holdsPhase(u, crest + pi, 2 * pi) ? -1 : std::max(ends.low, -1.0),
            holdsPhase(u, crest, 2 * pi) ? 1 : std::min(ends.high, 1.0), u.smooth};
}

Enclosure enclosePower(double exponent, const Enclosure& u) {
    if (exponent < 0) {
        return enclosePower(-exponent, u).reciprocal();
    }
    Enclosure range = betweenEnds({Operation::WholePower, exponent}, u).widened(exponent);
    if (u.holdsZero() && exponent > 0 && static_cast<int>(exponent) % 2 == 0) {
        range.low = 0;
    }
    return range;
}

/// For the functions of positive numbers. Below `leastPositive` only a number's sign is known.
Enclosure encloseRoot(const Instruction& step, const Enclosure& u) {
    const bool isLog = step.operation == Operation::Log;
    if (u.high < 0 || (isLog && u.high == 0)) {
        return Enclosure::nowhere();
    }
    const double high = std::max(u.high, leastPositive);
    if (u.low > leastPositive) {
        return betweenEnds(step, u);
    }
    return isLog ? Enclosure{-unbounded, std::log(high), false}.widened(libraryRoundings)
                 : betweenEnds(step, {0, high, false});
}

/// For a monotone function that is defined from `low` to `high`.
Enclosure encloseWithin(const Instruction& step, const Enclosure& u, double low, double high) {
    if (u.high < low || u.low > high) {
        return Enclosure::nowhere();
    }
    return betweenEnds(step, {std::max(u.low, low), std::min(u.high, high),
                              u.smooth && u.low > low && u.high < high});
}

/// It stays positive where it underflows, so that y ≥ eˣ never seems to meet y ≤ 0.
Enclosure encloseExponential(const Enclosure& u) {
    const Enclosure range = betweenEnds({Operation::Exp}, u);
    return {std::max(range.low, std::numeric_limits<double>::denorm_min()),
            std::max(range.high, 1e-304), u.smooth};
}

/// atan2(u, v) is monotone along each side of a box that stays off its cut.
Enclosure encloseAngle(const Enclosure& u, const Enclosure& v) {
    if (u.holdsZero() && v.low <= 0) {
        return Enclosure{-std::numbers::pi, std::numbers::pi, false}.widened();
    }
    const auto [low, high] = std::minmax({std::atan2(u.low, v.low), std::atan2(u.low, v.high),
                                          std::atan2(u.high, v.low), std::atan2(u.high, v.high)});
    return Enclosure{low, high, u.smooth && v.smooth}.widened(libraryRoundings);
}

/// u·log u, which falls to −1/e and has the limit 0 where the logarithm alone has none.
Enclosure encloseEntropy(const Enclosure& u) {
    const auto at = [](double t) { return t > 0 ? t * std::log(t) : 0; };
    const double turn = 1 / std::numbers::e;
    return Enclosure{at(std::clamp(turn, u.low, u.high)), std::max(at(u.low), at(u.high)), false}
        .widened(libraryRoundings);
}

/// An enclosure that remembers if it is the logarithm of another.
struct TracedEnclosure : Enclosure {
    const Enclosure* logarithmOf = nullptr;
};

/// `interpret` keeps one result for each node, so one address means one part of the formula.
struct EnclosureRules {
    Box box;

    TracedEnclosure leaf(const Instruction& step) const { return {encloseLeaf(step, box)}; }

    TracedEnclosure unary(const Instruction& step, const Enclosure& u) const {
        return {encloseUnary(step, u), step.operation == Operation::Log ? &u : nullptr};
    }

    TracedEnclosure binary(Operation operation, const TracedEnclosure& u,
                           const TracedEnclosure& v) const {
        if (operation == Operation::Multiply && !u.isNowhere() && !v.isNowhere()) {
            if (&u == &v) {
                return {u.squared()};
            }
            if (v.logarithmOf == &u && v.low == -unbounded) {
                return {encloseEntropy(u)};
            }
        }
        return {encloseBinary(operation, u, v)};
    }

    TracedEnclosure choice(Operation operation, const Enclosure& test, const Enclosure& u,
                           const Enclosure& v) const {
        return {encloseChoice(operation, test, u, v)};
    }
};

} // namespace

Enclosure Enclosure::reciprocal() const {
    if ((low < 0 && high > 0) || (low == 0 && high == 0)) {
        return anything();
    }
    const bool reachesPole = low <= leastPositive && high >= -leastPositive;
    const Enclosure ends{1 / high, 1 / low, smooth && !reachesPole};
    if (!reachesPole) {
        return ends.widened();
    }
    return (high > 0 ? Enclosure{ends.low, unbounded, false}
                     : Enclosure{-unbounded, ends.high, false})
        .widened();
}

Enclosure Enclosure::squared() const {
    const double least = holdsZero() ? 0 : std::min(low * low, high * high);
    return Enclosure{least, magnitude() * magnitude(), smooth}.widened();
}

Enclosure encloseLeaf(const Instruction& step, const Box& box) {
    if (step.operation == Operation::Number) {
        return std::isnan(step.number) ? Enclosure::nowhere()
                                       : Enclosure{step.number, step.number}.withinDoubles();
    }
    return step.operation == Operation::X ? Enclosure{box.min.x, box.max.x}
                                          : Enclosure{box.min.y, box.max.y};
}

Enclosure encloseUnary(const Instruction& step, const Enclosure& u) {
    if (u.isNowhere()) {
        return u;
    }
    switch (step.operation) {
    case Operation::Negate:
        return -u;
    case Operation::WholePower:
        return step.number == 2 ? u.squared() : enclosePower(step.number, u);
    case Operation::FixedPower:
    case Operation::Log:
    case Operation::Sqrt:
        return encloseRoot(step, u);
    case Operation::OddPower:
    case Operation::Sign:
        if (step.number < 0) {
            return encloseUnary({step.operation, -step.number}, u).reciprocal();
        }
        return betweenEnds(step, {u.low, u.high, u.smooth && !u.holdsZero()});
    case Operation::Asin:
    case Operation::Acos:
    case Operation::Atanh:
        return encloseWithin(step, u, -1, 1);
    case Operation::Acosh:
        return encloseWithin(step, u, 1, unbounded);
    case Operation::OneSided:
        return step.number > 0 ? encloseWithin(step, u, leastPositive, unbounded)
                               : encloseWithin(step, u, -unbounded, -leastPositive);
    case Operation::Exp:
        return encloseExponential(u);
    case Operation::Sin:
    case Operation::Cos:
        return encloseWave(step, u);
    case Operation::Tan:
        return holdsPhase(u, std::numbers::pi / 2, std::numbers::pi) ? Enclosure::anything()
                                                                     : betweenEnds(step, u);
    case Operation::Abs:
    case Operation::Cosh:
        if (u.holdsZero()) {
            return {applyUnary(step, 0), betweenEnds(step, u).high,
                    u.smooth && step.operation == Operation::Cosh};
        }
        return betweenEnds(step, u);
    default:
        return betweenEnds(step, u);
    }
}

Enclosure encloseBinary(Operation operation, const Enclosure& u, const Enclosure& v) {
    if (u.isNowhere() || v.isNowhere()) {
        return Enclosure::nowhere();
    }
    switch (operation) {
    case Operation::Add:
        return u + v;
    case Operation::Subtract:
        return u - v;
    case Operation::Multiply:
        return u * v;
    case Operation::Divide:
        return u * v.reciprocal();
    case Operation::Power:
        // A negative base has a power only at whole exponents, which count as undefined.
        return encloseUnary({Operation::Exp}, encloseBinary(Operation::Multiply, v,
                                                            encloseUnary({Operation::Log}, u)));
    case Operation::Atan2:
        return encloseAngle(u, v);
    default:
        return {applyBinary(operation, u.low, v.low), applyBinary(operation, u.high, v.high),
                u.smooth && v.smooth && (u.high < v.low || v.high < u.low)};
    }
}

Enclosure encloseChoice(Operation operation, const Enclosure& test, const Enclosure& u,
                        const Enclosure& v) {
    if (test.isNowhere()) {
        return test;
    }
    const bool mayBeFirst = holdsCondition(operation, test.low) && !u.isNowhere();
    const bool mayBeSecond = !holdsCondition(operation, test.high) && !v.isNowhere();
    if (!mayBeFirst && !mayBeSecond) {
        return Enclosure::nowhere();
    }
    const Enclosure& one = mayBeFirst ? u : v;
    Enclosure either = one.hull(mayBeSecond ? v : u);
    either.smooth = one.smooth && test.smooth && !test.holdsZero();
    return either;
}

Enclosure Expression::enclose(const Box& box) const {
    return interpret(nodes_, EnclosureRules{box});
}

} // namespace lambdascope
