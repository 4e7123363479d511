#include "core/plane/expression/box_model.h"

#include "core/plane/expression/expression.h"
#include "core/plane/expression/operations.h"
#include "core/plane/expression/stack_machine.h"

#include <cassert>

namespace lambdascope {
namespace {

constexpr Enclosure exactlyOne{1, 1};

/// Enclosures of a function and of its first two derivatives. Across a kink the second are
/// unbounded. Across a jump, a pole or the end of the function, so are the first.
struct EnclosedJet {
    Enclosure value;
    Enclosure x = {};
    Enclosure y = {};
    Enclosure xx = {};
    Enclosure xy = {};
    Enclosure yy = {};
    bool isConstant = false;

    EnclosedJet operator+(const EnclosedJet& v) const {
        return {value + v.value, x + v.x, y + v.y, xx + v.xx, xy + v.xy, yy + v.yy};
    }
    EnclosedJet operator-() const { return {-value, -x, -y, -xx, -xy, -yy}; }
    EnclosedJet operator*(const Enclosure& c) const {
        return {value * c, x * c, y * c, xx * c, xy * c, yy * c};
    }
};

struct EnclosedDerivatives {
    Enclosure first = Enclosure::anything();
    Enclosure second = Enclosure::anything();
};

/// `value` encloses the function over u.
EnclosedDerivatives encloseDerivatives(const Instruction& step, const Enclosure& u,
                                       const Enclosure& value) {
    const Operation operation = step.operation;
    const double k = operation == Operation::Sqrt ? 0.5 : step.number;
    if (operation == Operation::Abs) {
        if (u.low < 0 && u.high > 0) {
            return {{-1, 1}};
        }
        return {u.low < 0 ? -exactlyOne : exactlyOne, {}};
    }
    if (!encloseUnary(step, {u.low, u.high}).smooth) {
        return {};
    }
    switch (operation) {
    case Operation::WholePower:
        return {encloseUnary({operation, k == 0 ? 0 : k - 1}, u) * k,
                encloseUnary({operation, k == 0 || k == 1 ? 0 : k - 2}, u) * (k * (k - 1))};
    case Operation::FixedPower:
    case Operation::OddPower:
    case Operation::Sqrt: {
        const Enclosure first = value * u.reciprocal() * k;
        return {first, first * u.reciprocal() * (Enclosure{k, k} + -1)};
    }
    case Operation::Sin:
        return {encloseUnary({Operation::Cos}, u), -value};
    case Operation::Cos:
        return {-encloseUnary({Operation::Sin}, u), -value};
    case Operation::Tan:
        return {value.squared() + 1, value * (value.squared() + 1) * 2};
    case Operation::Tanh:
        return {-value.squared() + 1, value * (value.squared() + -1) * 2};
    case Operation::Sinh:
        return {encloseUnary({Operation::Cosh}, u), value};
    case Operation::Cosh:
        return {encloseUnary({Operation::Sinh}, u), value};
    case Operation::Exp:
        return {value, value};
    case Operation::Log:
        return {u.reciprocal(), -u.reciprocal().squared()};
    case Operation::Atan:
    case Operation::Atanh: {
        // Each is 1/(1 + b·u²).
        const double b = operation == Operation::Atan ? 1 : -1;
        const Enclosure first = (u.squared() * b + 1).reciprocal();
        return {first, first.squared() * u * (-2 * b)};
    }
    case Operation::Asin:
    case Operation::Acos:
    case Operation::Asinh:
    case Operation::Acosh: {
        // Each is ±(a + b·u²)^−½.
        const double b = operation == Operation::Asin || operation == Operation::Acos ? -1 : 1;
        const Enclosure radicand = u.squared() * b + (operation == Operation::Acosh ? -1 : 1);
        const Enclosure first = encloseUnary({Operation::FixedPower, -0.5}, radicand) *
                                (operation == Operation::Acos ? -1 : 1);
        return {first, first * u * radicand.reciprocal() * -b};
    }
    case Operation::OneSided:
        return {exactlyOne, {}};
    default:
        assert(operation == Operation::Sign);
        return {{}, {}};
    }
}

struct EnclosedJetRules {
    Box box;

    EnclosedJet leaf(const Instruction& step) const {
        EnclosedJet jet{encloseLeaf(step, box)};
        jet.isConstant = step.operation == Operation::Number;
        if (!jet.isConstant) {
            (step.operation == Operation::X ? jet.x : jet.y) = exactlyOne;
        }
        return jet;
    }

    EnclosedJet unary(const Instruction& step, const EnclosedJet& u) const {
        const Enclosure value = encloseUnary(step, u.value);
        if (value.isNowhere()) {
            return {value};
        }
        if (step.operation == Operation::Negate) {
            return -u;
        }
        const auto [first, second] = encloseDerivatives(step, u.value, value);
        return {value,
                first * u.x,
                first * u.y,
                first * u.xx + second * u.x.squared(),
                first * u.xy + second * (u.x * u.y),
                first * u.yy + second * u.y.squared()};
    }

    EnclosedJet binary(Operation operation, const EnclosedJet& u, const EnclosedJet& v) const {
        if (u.value.isNowhere() || v.value.isNowhere()) {
            return {Enclosure::nowhere()};
        }
        switch (operation) {
        case Operation::Add:
            return u + v;
        case Operation::Subtract:
            return u + -v;
        case Operation::Multiply:
            return product(u, v);
        case Operation::Divide:
            return v.isConstant ? u * v.value.reciprocal() : product(u, reciprocal(v));
        case Operation::Power:
            return unary({Operation::Exp},
                         binary(Operation::Multiply, v, unary({Operation::Log}, u)));
        case Operation::Atan2:
            return angle(u, v);
        default:
            return extreme(operation, u, v);
        }
    }

    EnclosedJet choice(Operation operation, const EnclosedJet& test, const EnclosedJet& u,
                       const EnclosedJet& v) const {
        if (!test.value.smooth || test.value.holdsZero()) {
            return broken(encloseChoice(operation, test.value, u.value, v.value));
        }
        return test.value.high < 0 ? u : v;
    }

    static EnclosedJet broken(const Enclosure& value) {
        const Enclosure any = Enclosure::anything();
        return {value, any, any, any, any, any};
    }

    static EnclosedJet product(const EnclosedJet& u, const EnclosedJet& v) {
        if (u.isConstant || v.isConstant) {
            return u.isConstant ? v * u.value : u * v.value;
        }
        return {u.value * v.value,
                u.x * v.value + u.value * v.x,
                u.y * v.value + u.value * v.y,
                u.xx * v.value + u.value * v.xx + u.x * v.x * 2,
                u.xy * v.value + u.value * v.xy + u.x * v.y + u.y * v.x,
                u.yy * v.value + u.value * v.yy + u.y * v.y * 2};
    }

    EnclosedJet reciprocal(const EnclosedJet& u) const {
        return unary({Operation::WholePower, -1}, u);
    }

    /// Off its cut, it differs by a constant from atan(u/v) and from −atan(v/u).
    EnclosedJet angle(const EnclosedJet& u, const EnclosedJet& v) const {
        const Enclosure value = encloseBinary(Operation::Atan2, u.value, v.value);
        if (!value.smooth) {
            return broken(value);
        }
        EnclosedJet jet = v.value.holdsZero() ? -unary({Operation::Atan}, product(v, reciprocal(u)))
                                              : unary({Operation::Atan}, product(u, reciprocal(v)));
        jet.value = value;
        return jet;
    }

    /// Min or max.
    static EnclosedJet extreme(Operation operation, const EnclosedJet& u, const EnclosedJet& v) {
        const Enclosure value = encloseBinary(operation, u.value, v.value);
        // The operand that is passed over must be defined throughout the box.
        if (u.value.high <= v.value.low || v.value.high <= u.value.low) {
            const bool isFirst = (u.value.high <= v.value.low) == (operation == Operation::Min);
            const EnclosedJet& other = isFirst ? v : u;
            if (std::isfinite(other.x.radius() + other.y.radius())) {
                return isFirst ? u : v;
            }
        }
        const Enclosure any = Enclosure::anything();
        return {value, u.x.hull(v.x), u.y.hull(v.y), any, any, any};
    }
};

/// The least of slope·t + ½ bend·t² for |t| ≤ half.
double leastOfParabola(double slope, double bend, double half) {
    const bool turnsWithin = bend * half > std::abs(slope);
    return turnsWithin ? -slope * slope / (2 * bend) : (bend * half / 2 - std::abs(slope)) * half;
}

/// The least of g·d + ½ dᵀMd over a box: on a side, or at a stationary point within.
double leastOfQuadratic(Point g, const Symmetric& m, Point half) {
    double least = HUGE_VAL;
    for (const double sign : {-1.0, 1.0}) {
        const Point side = half * sign;
        least = std::min({least,
                          (g.x + m.xx * side.x / 2) * side.x +
                              leastOfParabola(g.y + m.xy * side.x, m.yy, half.y),
                          (g.y + m.yy * side.y / 2) * side.y +
                              leastOfParabola(g.x + m.xy * side.y, m.xx, half.x)});
    }
    // Elimination is backward stable, even where M is all but singular.
    const double bend = m.xx > 0 ? m.yy - m.xy * m.xy / m.xx : 0;
    if (bend > 0) {
        const double y = (m.xy * g.x / m.xx - g.y) / bend;
        const Point d{-(g.x + m.xy * y) / m.xx, y};
        if (std::abs(d.x) <= half.x && std::abs(d.y) <= half.y) {
            least = std::min(least, dot(g, d) + m.along(d) / 2);
        }
    }
    return least;
}

/// Covers the rounding in adding models, and in finding the least of their sum.
double roundingOf(const Jet& jet, double size, Point half) {
    const Point slope{std::abs(jet.gradient.x), std::abs(jet.gradient.y)};
    const Symmetric bend{std::abs(jet.hessian.xx), std::abs(jet.hessian.xy),
                         std::abs(jet.hessian.yy)};
    return 4 * std::numeric_limits<double>::epsilon() *
           (size + 2 * dot(slope, half) + 2 * bend.along(half));
}

} // namespace

Point halfSides(const Box& box) {
    const Point centre = box.centre();
    return Point{std::max(centre.x - box.min.x, box.max.x - centre.x),
                 std::max(centre.y - box.min.y, box.max.y - centre.y)} *
           (1 + std::numeric_limits<double>::epsilon());
}

BoxModel BoxModel::ofQuadratic(const Jet& jet, double size, const Box& box) {
    const Point half = halfSides(box);
    const Symmetric& m = jet.hessian;
    const double twist = std::abs(m.xy) * half.x * half.y;
    const Point warp{std::abs(m.xx) * half.x * half.x + twist,
                     std::abs(m.yy) * half.y * half.y + twist};
    return {jet, roundingOf(jet, size, half), {}, warp};
}

BoxModel BoxModel::plus(const BoxModel& other, double factor) const {
    const double size = std::abs(factor);
    return {jet + other.jet * factor, error + size * other.error, doubt + other.doubt * size,
            warp + other.warp * size};
}

double BoxModel::least(Point half) const {
    const Symmetric lowest = jet.hessian + Symmetric{-doubt.x, 0, -doubt.y};
    // Beyond this size a product could overflow, and a NaN would slip through the comparisons.
    const double size = std::abs(jet.value) + norm(jet.gradient) + lowest.spectralNorm() + error;
    return size < 1e100 ? jet.value + leastOfQuadratic(jet.gradient, lowest, half) - error
                        : -HUGE_VAL;
}

Range BoxModel::range(Point half) const {
    return {least(half), -BoxModel{jet * -1, error, doubt}.least(half)};
}

BoxModel Expression::model(const Box& box) const {
    const Point half = halfSides(box);
    const EnclosedJet over = interpret(nodes_, EnclosedJetRules{box});
    if (over.value.isNowhere()) {
        return {};
    }
    const auto spread = [](const Enclosure& slope, double length) {
        const bool isSteady = slope.radius() < 1e-12 * slope.magnitude();
        return length == 0 || isSteady ? 0 : slope.radius() * length;
    };
    BoxModel model;
    model.warp = {spread(over.x, half.x), spread(over.y, half.y)};
    if (!isFinite(model.warp)) {
        return model;
    }
    const EnclosedJet at = interpret(nodes_, EnclosedJetRules{{box.centre(), box.centre()}});
    const auto slopeError = [half](const EnclosedJet& jet) {
        return jet.x.radius() * half.x + jet.y.radius() * half.y;
    };
    // Taylor's theorem, or the mean-value form where that is far tighter, as across a kink.
    const Point doubt{over.xx.radius(), over.yy.radius()};
    const double twist = over.xy.radius() * half.x * half.y;
    if (Symmetric{doubt.x, 0, doubt.y}.along(half) / 2 + twist <= 2 * slopeError(over)) {
        model.jet = {at.value.middle(),
                     {at.x.middle(), at.y.middle()},
                     {over.xx.middle(), over.xy.middle(), over.yy.middle()}};
        model.doubt = doubt;
        model.error = slopeError(at) + twist;
    } else {
        model.jet = {at.value.middle(), {over.x.middle(), over.y.middle()}};
        model.error = slopeError(over);
    }
    model.error += at.value.radius() + roundingOf(model.jet, at.value.magnitude(), half);
    return std::isfinite(model.error) ? model : BoxModel{.warp = model.warp};
}

} // namespace lambdascope
