#pragma once

#include "core/plane/expression/instruction.h"

#include <vector>

namespace lambdascope {

/// Runs a postfix program over any kind of value. The `Rules` give `leaf(step)`, `unary(step, u)`,
/// `binary(operation, u, v)` and `choice(operation, test, u, v)`.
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
        case 2:
            --top;
            stack[top] = rules.binary(step.operation, stack[top], stack[top + 1]);
            break;
        default:
            top -= 2;
            stack[top] = rules.choice(step.operation, stack[top], stack[top + 1], stack[top + 2]);
        }
    }
    return stack[0];
}

/// The same over nodes, for rules that leave their operands as they are.
template <typename Rules>
auto interpret(const std::vector<Node>& nodes, const Rules& rules) {
    using Value = decltype(rules.leaf(Instruction{}));
    thread_local std::vector<Value> storage;
    if (storage.size() < nodes.size()) {
        storage.resize(nodes.size());
    }
    Value* const results = storage.data();
    Value* next = results;
    for (const auto& [step, from] : nodes) {
        switch (operandCount(step.operation)) {
        case 0:
            *next = rules.leaf(step);
            break;
        case 1:
            *next = rules.unary(step, results[from[0]]);
            break;
        case 2:
            *next = rules.binary(step.operation, results[from[0]], results[from[1]]);
            break;
        default:
            *next =
                rules.choice(step.operation, results[from[0]], results[from[1]], results[from[2]]);
        }
        ++next;
    }
    return results[nodes.size() - 1];
}

} // namespace lambdascope
