#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace lambdascope {

/// In order of the number of operands: none, one, two, three.
enum class Operation : std::uint8_t {
    Number,
    Symbol,
    X,
    Y,

    Negate,
    WholePower, ///< To the power `number`, a whole number.
    FixedPower, ///< To the power `number`, any other.
    OddPower,   ///< The same, carried to negative numbers as an odd function.
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Exp,
    Log,
    Sqrt,
    Abs,
    Sign,
    OneSided, ///< Its operand if that has the sign of `number`, and otherwise undefined.

    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Atan2,
    Min,
    Max,

    IfBelow,  ///< The second operand if the first is below zero, and otherwise the third.
    IfAtMost, ///< The same, with zero itself choosing the second.
};

constexpr int operandCount(Operation operation) {
    if (operation < Operation::Negate) {
        return 0;
    }
    if (operation < Operation::Add) {
        return 1;
    }
    return operation < Operation::IfBelow ? 2 : 3;
}

/// One step of a stack machine.
struct Instruction {
    Operation operation = Operation::Number;
    double number = 0;
    int symbol = 0; ///< A place in the formula's list of symbols.
};

/// Steps in postfix order.
using Program = std::vector<Instruction>;

/// A step whose operands are the results of earlier nodes, so that a repeated part is worked out
/// once.
struct Node {
    Instruction step;
    std::array<int, 3> operands{};
};

} // namespace lambdascope
