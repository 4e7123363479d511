#include "core/plane/expression/expression.h"

#include "core/base/vectorised.h"
#include "core/plane/expression/operations.h"
#include "core/plane/expression/stack_machine.h"

#include <bit>
#include <cassert>
#include <functional>
#include <map>
#include <tuple>
#include <utility>

namespace lambdascope {
namespace {

struct ValueRules {
    Point p;

    double leaf(const Instruction& step) const {
        if (step.operation == Operation::Number) {
            return step.number;
        }
        return step.operation == Operation::X ? p.x : p.y;
    }
    double unary(const Instruction& step, double u) const { return applyUnary(step, u); }
    double binary(Operation operation, double u, double v) const {
        return applyBinary(operation, u, v);
    }
    double choice(Operation operation, double test, double u, double v) const {
        if (std::isnan(test)) {
            return test;
        }
        return holdsCondition(operation, test) ? u : v;
    }
};

/// The degree of a polynomial, and infinity for anything else.
struct DegreeRules {
    static constexpr double none = std::numeric_limits<double>::infinity();

    double leaf(const Instruction& step) const {
        return step.operation == Operation::Number ? 0 : 1;
    }
    double unary(const Instruction& step, double u) const {
        if (step.operation == Operation::WholePower && step.number > 0) {
            return u * step.number;
        }
        return step.operation == Operation::Negate ? u : none;
    }
    double binary(Operation operation, double u, double v) const {
        if (operation == Operation::Add || operation == Operation::Subtract) {
            return std::max(u, v);
        }
        const bool isProduct =
            operation == Operation::Multiply || (operation == Operation::Divide && v == 0);
        return isProduct ? u + v : none;
    }

    double choice(Operation /*operation*/, double /*test*/, double /*u*/, double /*v*/) const {
        return none;
    }
};

/// Appends a step to a program, working out at once whatever does not depend on x or y.
void appendFolded(Program& program, Instruction step) {
    const auto isNumber = [&](std::size_t fromEnd) {
        return program[program.size() - fromEnd].operation == Operation::Number;
    };
    const int operands = operandCount(step.operation);
    if (operands == 1 && isNumber(1)) {
        program.back().number = applyUnary(step, program.back().number);
    } else if (operands == 2 && isNumber(1) && isNumber(2)) {
        const double right = program.back().number;
        program.pop_back();
        program.back().number = applyBinary(step.operation, program.back().number, right);
    } else if (step.operation == Operation::Power && isNumber(1)) {
        const double exponent = program.back().number;
        const bool isWhole = exponent == std::round(exponent) && std::abs(exponent) <= 1000;
        program.back().operation = isWhole ? Operation::WholePower : Operation::FixedPower;
    } else if (step.operation == Operation::Subtract && isNumber(1) && program.back().number == 0) {
        program.pop_back();
    } else {
        program.push_back(step);
    }
}

/// A value along a row. Whatever does not depend on x is held, and worked out, only once.
struct RowValue {
    double* numbers = nullptr;
    bool varies = false;
};

LAMBDASCOPE_VECTORISED
void applyUnaryToRow(Instruction step, double* u, int count) {
    if (step.operation == Operation::WholePower && step.number == 2) {
        std::transform(u, u + count, u, [](double value) { return value * value; });
    } else {
        std::transform(u, u + count, u, [step](double value) { return applyUnary(step, value); });
    }
}

LAMBDASCOPE_VECTORISED
void applyBinaryToRow(Operation operation, double* u, const double* v, int count) {
    const auto combine = [&](auto rule) { std::transform(u, u + count, v, u, rule); };
    switch (operation) {
    case Operation::Add:
        return combine(std::plus{});
    case Operation::Subtract:
        return combine(std::minus{});
    case Operation::Multiply:
        return combine(std::multiplies{});
    case Operation::Divide:
        return combine(std::divides{});
    default:
        return combine([operation](double a, double b) { return applyBinary(operation, a, b); });
    }
}

struct RowRules {
    PointRow row;
    int count;
    double*& unused; ///< The start of the storage above the stack.

    double* spread(RowValue value) const {
        if (!value.varies) {
            std::fill_n(value.numbers + 1, count - 1, value.numbers[0]);
        }
        return value.numbers;
    }
    RowValue leaf(const Instruction& step) const {
        const RowValue value{std::exchange(unused, unused + count), step.operation == Operation::X};
        value.numbers[0] = ValueRules{row.first}.leaf(step);
        for (int i = 1; value.varies && i < count; ++i) {
            value.numbers[i] = row[i].x;
        }
        return value;
    }
    RowValue unary(const Instruction& step, RowValue u) const {
        applyUnaryToRow(step, u.numbers, u.varies ? count : 1);
        return u;
    }
    RowValue binary(Operation operation, RowValue u, RowValue v) const {
        unused = v.numbers;
        if (u.varies || v.varies) {
            applyBinaryToRow(operation, spread(u), spread(v), count);
        } else {
            applyBinaryToRow(operation, u.numbers, v.numbers, 1);
        }
        return {u.numbers, u.varies || v.varies};
    }

    RowValue choice(Operation operation, RowValue test, RowValue u, RowValue v) const {
        unused = u.numbers;
        double* const out = spread(test);
        const double* const first = spread(u);
        const double* const second = spread(v);
        for (int i = 0; i < count; ++i) {
            out[i] = ValueRules{}.choice(operation, out[i], first[i], second[i]);
        }
        return {out, true};
    }
};

std::vector<Node> nodesOf(const Program& program) {
    std::vector<Node> nodes;
    std::map<std::tuple<Operation, std::uint64_t, std::array<int, 3>>, int> known;
    std::vector<int> stack;
    for (const Instruction& step : program) {
        Node node{step};
        const auto first = stack.end() - operandCount(step.operation);
        std::copy(first, stack.end(), node.operands.begin());
        stack.erase(first, stack.end());
        const auto [entry, isNew] = known.try_emplace(
            {step.operation, std::bit_cast<std::uint64_t>(step.number), node.operands},
            static_cast<int>(nodes.size()));
        if (isNew) {
            nodes.push_back(node);
        }
        stack.push_back(entry->second);
    }
    return nodes;
}

bool keepsZeros(const Instruction& step) {
    return step.operation == Operation::Abs ||
           (step.operation == Operation::WholePower && step.number > 0);
}

/// Whether the step has a pole where the operand before it changes sign.
bool dividesByLast(const Instruction& step) {
    return step.operation == Operation::Divide ||
           (step.number < 0 &&
            (step.operation == Operation::WholePower || step.operation == Operation::OddPower));
}

/// The steps of the last whole operand of a program.
Program lastOperand(const Program& program) {
    auto first = program.end();
    for (int wanted = 1; wanted > 0; wanted += operandCount(first->operation) - 1) {
        --first;
    }
    return {first, program.end()};
}

Program withWalledFactors(Program divisor, const Expression::SideFinder& sideOf) {
    const Instruction last = divisor.back();
    const Enclosure anywhere = Expression(divisor).enclose(wholePlane);
    if (!anywhere.holdsZero()) {
        return divisor;
    }
    if (last.operation == Operation::Multiply || last.operation == Operation::Negate ||
        keepsZeros(last)) {
        divisor.pop_back();
        const Program factor = lastOperand(divisor);
        divisor.resize(divisor.size() - factor.size());
        Program walled = divisor.empty() ? Program() : withWalledFactors(divisor, sideOf);
        std::ranges::copy(withWalledFactors(factor, sideOf), std::back_inserter(walled));
        walled.push_back(last);
        return walled;
    }
    if (const int side = anywhere.low < 0 && anywhere.high > 0 ? sideOf(Expression(divisor)) : 0) {
        divisor.push_back({Operation::OneSided, static_cast<double>(side)});
    }
    return divisor;
}

} // namespace

Expression::Expression(const Program& program) {
    int height = 0;
    for (const Instruction& step : program) {
        appendFolded(program_, step);
        height += 1 - operandCount(step.operation);
        stackSize_ = std::max(stackSize_, height);
    }
    assert(height == 1);
    nodes_ = nodesOf(program_);
}

double Expression::value(Point p) const {
    return interpret(nodes_, ValueRules{p});
}

void Expression::values(PointRow row, std::span<double> out) const {
    const int count = static_cast<int>(out.size());
    if (count == 0) {
        return;
    }
    thread_local std::vector<double> storage;
    storage.resize(std::max(storage.size(), out.size() * stackSize_));
    double* unused = storage.data();
    const RowRules rules{row, count, unused};
    std::copy_n(rules.spread(interpret(program_, stackSize_, rules)), count, out.begin());
}

bool Expression::isQuadratic() const {
    return interpret(nodes_, DegreeRules{}) <= 2;
}

Expression Expression::withSimpleZeros() const {
    Program simpler = program_;
    while (keepsZeros(simpler.back())) {
        simpler.pop_back();
    }
    return Expression(simpler);
}

bool Expression::isSquare() const {
    const Instruction& last = program_.back();
    return keepsZeros(last) && std::fmod(last.number, 2) == 0;
}

Expression Expression::negated() const {
    Program program = program_;
    program.push_back({Operation::Negate});
    return Expression(program);
}

bool Expression::hasQuotients() const {
    return std::ranges::adjacent_find(
               program_, [](const Instruction& operand, const Instruction& step) {
                   return dividesByLast(step) && operand.operation != Operation::Number;
               }) != program_.end();
}

Expression Expression::keptBesidePoles(const Box& region, const Box& domain) const {
    const double rounding = 1e-9 * domain.magnitude();
    if (!(region.shortSide() > 2 * rounding)) {
        return *this;
    }
    Program program;
    for (const Instruction& step : program_) {
        if (dividesByLast(step) && program.back().operation != Operation::Number) {
            const Expression divisor(lastOperand(program));
            const Enclosure within = divisor.enclose(region.grown(-rounding));
            const Enclosure around = divisor.enclose(domain.grown(rounding));
            if ((within.low > 0 || within.high < 0) && around.low < 0 && around.high > 0) {
                program.push_back({Operation::OneSided, within.low > 0 ? 1.0 : -1.0});
            }
        }
        program.push_back(step);
    }
    return Expression(program);
}

Expression Expression::walledAtPoles(const SideFinder& sideOf) const {
    Program program;
    for (const Instruction& step : program_) {
        if (dividesByLast(step)) {
            const Program divisor = lastOperand(program);
            program.resize(program.size() - divisor.size());
            std::ranges::copy(withWalledFactors(divisor, sideOf), std::back_inserter(program));
        }
        program.push_back(step);
    }
    return Expression(program);
}

} // namespace lambdascope
