#include "core/plane/expression/expression.h"
#include "core/plane/expression/operations.h"
#include "core/plane/expression/stack_machine.h"

namespace lambdascope {
namespace {

constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

/// The first and second derivatives of a function of one variable.
struct Derivatives {
    double first = 0;
    double second = 0;
};

/// `value` is the function at u. A root has no finite derivative at zero, and is given none there.
Derivatives derivativesOf(const Instruction& step, double u, double value) {
    const double k = step.number;
    switch (step.operation) {
    case Operation::WholePower: {
        if (k == 0 || k == 1) {
            return {k, 0};
        }
        const double lower = wholePower(u, static_cast<int>(k) - 2);
        return {k * lower * u, k * (k - 1) * lower};
    }
    case Operation::FixedPower:
    case Operation::OddPower:
        return u == 0 ? Derivatives{} : Derivatives{k * value / u, k * (k - 1) * value / u / u};
    case Operation::Sin:
        return {std::cos(u), -value};
    case Operation::Cos:
        return {-std::sin(u), -value};
    case Operation::Tan:
        return {1 + value * value, 2 * value * (1 + value * value)};
    case Operation::Asin:
    case Operation::Acos:
    case Operation::Asinh:
    case Operation::Acosh: {
        // Each is ±(a + b·u²)^−½.
        const double b =
            step.operation == Operation::Asin || step.operation == Operation::Acos ? -1 : 1;
        const double radicand = (step.operation == Operation::Acosh ? -1 : 1) + b * u * u;
        const double first = (step.operation == Operation::Acos ? -1 : 1) / std::sqrt(radicand);
        return radicand > 0 ? Derivatives{first, -first * b * u / radicand} : Derivatives{};
    }
    case Operation::Atanh:
        return {1 / (1 - u * u), 2 * u / (1 - u * u) / (1 - u * u)};
    case Operation::Sign:
        return {};
    case Operation::OneSided:
        return {1, 0};
    case Operation::Atan:
        return {1 / (1 + u * u), -2 * u / (1 + u * u) / (1 + u * u)};
    case Operation::Sinh:
        return {std::cosh(u), value};
    case Operation::Cosh:
        return {std::sinh(u), value};
    case Operation::Tanh:
        return {1 - value * value, -2 * value * (1 - value * value)};
    case Operation::Exp:
        return {value, value};
    case Operation::Log:
        return {1 / u, -1 / (u * u)};
    case Operation::Sqrt:
        return u == 0 ? Derivatives{} : Derivatives{0.5 / value, -0.25 / (value * u)};
    case Operation::Abs:
        return {u == 0 ? 0 : std::copysign(1.0, u), 0};
    default:
        return {-1, 0};
    }
}

/// a bᵀ + b aᵀ.
Symmetric symmetricProduct(Point a, Point b) {
    return {2 * a.x * b.x, a.x * b.y + a.y * b.x, 2 * a.y * b.y};
}

bool isRoot(const Instruction& step) {
    return step.operation == Operation::Sqrt ||
           (step.operation == Operation::FixedPower && step.number > 0);
}

struct JetRules {
    Point p;
    double slack = 0;

    Jet leaf(const Instruction& step) const {
        if (step.operation == Operation::Number) {
            return {step.number};
        }
        return step.operation == Operation::X ? Jet{p.x, {1, 0}} : Jet{p.y, {0, 1}};
    }

    Jet unary(const Instruction& step, const Jet& u) const {
        if (std::isnan(u.value)) {
            return u;
        }
        if (isRoot(step) && std::abs(u.value) < slack * norm(u.gradient)) {
            return {};
        }
        const double value = applyUnary(step, u.value);
        if (std::isnan(value)) {
            // The gradient points further from where the function is defined.
            const double away =
                step.operation == Operation::OneSided ? -step.number : (u.value > 1 ? 1 : -1);
            return {undefined, u.gradient * away, u.hessian * away};
        }
        const Derivatives outer = derivativesOf(step, u.value, value);
        return {value, u.gradient * outer.first,
                u.hessian * outer.first + Symmetric::outer(u.gradient) * outer.second};
    }

    /// Sums and products are most of any formula, and are kept apart so that they can be inlined.
    Jet binary(Operation operation, const Jet& u, const Jet& v) const {
        if (std::isnan(u.value) || std::isnan(v.value)) {
            return std::isnan(u.value) ? u : v;
        }
        switch (operation) {
        case Operation::Add:
            return u + v;
        case Operation::Subtract:
            return u + v * -1;
        case Operation::Multiply:
            return {u.value * v.value, u.gradient * v.value + v.gradient * u.value,
                    u.hessian * v.value + v.hessian * u.value +
                        symmetricProduct(u.gradient, v.gradient)};
        default:
            return rarerBinary(operation, u, v);
        }
    }

    Jet rarerBinary(Operation operation, const Jet& u, const Jet& v) const {
        const double value = applyBinary(operation, u.value, v.value);
        switch (operation) {
        case Operation::Divide: {
            // Differentiate u = value·v.
            const Point gradient = (u.gradient - v.gradient * value) / v.value;
            const Symmetric known = v.hessian * value + symmetricProduct(gradient, v.gradient);
            return {value, gradient, (u.hessian + known * -1) * (1 / v.value)};
        }
        case Operation::Power: {
            const Jet exponent = binary(Operation::Multiply, v, unary({Operation::Log}, u));
            Jet power = unary({Operation::Exp}, exponent);
            power.value = value;
            return power;
        }
        case Operation::Atan2: {
            // It differs by a constant from atan(u/v) and from −atan(v/u).
            const bool isShallow = std::abs(u.value) <= std::abs(v.value);
            const Jet ratio =
                isShallow ? binary(Operation::Divide, u, v) : binary(Operation::Divide, v, u) * -1;
            Jet angle = std::isfinite(ratio.value) ? unary({Operation::Atan}, ratio) : Jet{};
            angle.value = value;
            return angle;
        }
        default:
            return takesFirst(operation, u.value, v.value) ? u : v;
        }
    }

    Jet choice(Operation operation, const Jet& test, const Jet& u, const Jet& v) const {
        if (std::isnan(test.value)) {
            return test;
        }
        return holdsCondition(operation, test.value) ? u : v;
    }
};

} // namespace

Jet Expression::jet(Point p, double slack) const {
    return interpret(nodes_, JetRules{p, slack});
}

} // namespace lambdascope
