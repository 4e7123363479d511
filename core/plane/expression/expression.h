#pragma once

#include "core/plane/expression/box_model.h"
#include "core/plane/expression/enclosure.h"

#include <functional>
#include <optional>
#include <span>

namespace lambdascope {

/// A function of x and y, ready to evaluate from any thread. Where it is undefined, its value is
/// not finite. At a kink, the derivatives are those of one side or a mean of both.
class Expression {
public:
    /// `program` has no symbols left.
    explicit Expression(const Program& program = {Instruction{}});

    double value(Point p) const;
    void values(PointRow row, std::span<double> out) const;

    /// Exact derivatives, by forward differentiation. Where the function is undefined because the
    /// argument of a root, power or logarithm is negative, the gradient points further that way.
    ///
    /// A root whose argument vanishes within the distance `slack` of p is taken to be zero. One
    /// unit of rounding in p would otherwise leave 1e-8 in the value and 1e8 in the gradient.
    Jet jet(Point p, double slack = 0) const;

    Enclosure enclose(const Box& box) const;
    BoxModel model(const Box& box) const;
    /// The number of its different operations.
    int length() const { return static_cast<int>(nodes_.size()); }

    /// Whether it is written as a polynomial of degree two at most.
    bool isQuadratic() const;

    /// A function with the same zeros that changes sign at them where that is plain to see:
    /// u for u² or |u|.
    Expression withSimpleZeros() const;

    /// Whether it is plainly never negative, being u² or |u|.
    bool isSquare() const;

    Expression negated() const;

    /// Whether it divides by something that varies.
    bool hasQuotients() const;

    /// The same function, but undefined beyond each pole that reaches `domain` and leaves all of
    /// `region` on one side. Where x > 0 is meant, 1/x ≤ 1 then no longer holds for x < 0.
    Expression keptBesidePoles(const Box& region, const Box& domain) const;
    /// The sign that a factor of a divisor is to keep, or 0 if it may have either.
    using SideFinder = std::function<int(const Expression& factor)>;
    /// The same over the whole plane, for each factor that can change sign: 1/(xy) has two walls.
    Expression walledAtPoles(const SideFinder& sideOf) const;

private:
    Program program_;
    int stackSize_ = 0;
    std::vector<Node> nodes_; ///< The same function, with nothing repeated.
};

} // namespace lambdascope
