#pragma once

#include <cstdint>

namespace lambdascope {

/// In order of the number of operands: none, one, two.
enum class Operation : std::uint8_t {
    Number,
    Parameter,
    X,
    Y,

    Negate,
    WholePower, ///< To the power `number`, a whole number.
    FixedPower, ///< To the power `number`, any other.
    Sin,
    Cos,
    Tan,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Exp,
    Log,
    Sqrt,
    Abs,

    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
};

constexpr int operandCount(Operation operation) {
    if (operation < Operation::Negate) {
        return 0;
    }
    return operation < Operation::Add ? 1 : 2;
}

/// One step of a stack machine.
struct Instruction {
    Operation operation = Operation::Number;
    double number = 0;
    int parameter = 0; ///< A place in the formula's list of parameters.
};

} // namespace lambdascope
