#pragma once

#include "core/formula/instruction.h"

#include <vector>

namespace lambdascope {

/// Runs a postfix program over any kind of value. The `Rules` give `leaf(step)`, `unary(step, u)`
/// and `binary(operation, u, v)`.
template <typename Rules>
auto interpret(const std::vector<Instruction>& program, int stackSize, const Rules& rules) {
    using Value = decltype(rules.leaf(Instruction{}));
    thread_local std::vector<Value> storage;
    if (std::ssize(storage) < stackSize) {
        storage.resize(stackSize);
    }
    Value* const stack = storage.data();
    int top = -1;
    for (const Instruction& step : program) {
        switch (operandCount(step.operation)) {
        case 0:
            stack[++top] = rules.leaf(step);
            break;
        case 1:
            stack[top] = rules.unary(step, stack[top]);
            break;
        default:
            --top;
            stack[top] = rules.binary(step.operation, stack[top], stack[top + 1]);
        }
    }
    return stack[0];
}

} // namespace lambdascope
