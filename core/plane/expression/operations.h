#pragma once

#include "core/plane/expression/instruction.h"

#include <cmath>
#include <limits>

namespace lambdascope {

/// By repeated squaring, which is several times faster than std::pow.
inline double wholePower(double base, int exponent) {
    double result = 1;
    for (int rest = std::abs(exponent); rest > 0; rest /= 2) {
        result *= rest % 2 == 1 ? base : 1;
        base *= base;
    }
    return exponent < 0 ? 1 / result : result;
}

inline double applyUnary(const Instruction& step, double u) {
    switch (step.operation) {
    case Operation::WholePower:
        return step.number == 2 ? u * u : wholePower(u, static_cast<int>(step.number));
    case Operation::FixedPower:
        return std::pow(u, step.number);
    case Operation::OddPower:
        return step.number == 1.0 / 3 ? std::cbrt(u)
                                      : std::copysign(std::pow(std::abs(u), step.number), u);
    case Operation::Sin:
        return std::sin(u);
    case Operation::Cos:
        return std::cos(u);
    case Operation::Tan:
        return std::tan(u);
    case Operation::Asin:
        return std::asin(u);
    case Operation::Acos:
        return std::acos(u);
    case Operation::Atan:
        return std::atan(u);
    case Operation::Sinh:
        return std::sinh(u);
    case Operation::Cosh:
        return std::cosh(u);
    case Operation::Tanh:
        return std::tanh(u);
    case Operation::Asinh:
        return std::asinh(u);
    case Operation::Acosh:
        return std::acosh(u);
    case Operation::Atanh:
        return std::atanh(u);
    case Operation::Exp:
        return u < -700 ? 0 : std::exp(u); // Underflow is slow.
    case Operation::Log:
        return u > 0 ? std::log(u) : std::numeric_limits<double>::quiet_NaN();
    case Operation::Sqrt:
        return std::sqrt(u);
    case Operation::Abs:
        return std::abs(u);
    case Operation::Sign:
        return u == 0 || std::isnan(u) ? u : std::copysign(1.0, u);
    case Operation::OneSided:
        return u * step.number > 0 ? u : std::numeric_limits<double>::quiet_NaN();
    default:
        return -u;
    }
}

/// Whether min or max takes its first operand. An undefined operand is always taken.
inline bool takesFirst(Operation operation, double u, double v) {
    return std::isnan(u) || (operation == Operation::Min ? u <= v : u >= v);
}

inline double applyBinary(Operation operation, double u, double v) {
    switch (operation) {
    case Operation::Add:
        return u + v;
    case Operation::Subtract:
        return u - v;
    case Operation::Multiply:
        return u * v;
    case Operation::Divide:
        return u / v;
    case Operation::Power:
        return std::isnan(u) || std::isnan(v) ? u + v : std::pow(u, v);
    case Operation::Atan2:
        return std::atan2(u, v);
    default:
        return takesFirst(operation, u, v) ? u : v;
    }
}

/// Whether a choice takes its first branch.
inline bool holdsCondition(Operation operation, double test) {
    return operation == Operation::IfBelow ? test < 0 : test <= 0;
}

} // namespace lambdascope
