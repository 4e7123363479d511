#pragma once

#include "core/solver/exact/newton/hessian.h"
#include "core/solver/sets/constraints.h"

namespace lambdascope {

/// The set ‖c∘x_S‖ ≤ radius, for some columns S in rising order and their scales c.
struct Ball {
    Index set = 0; ///< Its number j among all the sets.
    std::vector<std::int32_t> columns;
    std::vector<double> scales;
    double radius = 0;

    bool isRound() const {
        return std::ranges::all_of(scales, [](double scale) { return scale == 1; });
    }

    /// (c∘a_S)·(c∘b_S).
    double dot(const Vector& a, const Vector& b) const;
    /// ‖c∘x_S‖, kept just above zero so that it can be divided by.
    double norm(const Vector& x) const;
    /// The gradient of that norm, on S.
    std::vector<double> normalAt(const Vector& x) const;
};

/// Σ |uⱼaⱼ| over the linear sets, entry by entry.
Vector forceTerms(const LinearConstraints& linear, const Vector& forces, Index dimension);

/// The first two derivatives of a function along a line.
struct LineDerivatives {
    double derivative = 0;
    double curvature = 0;
};

/// The constraints' part of an augmented Lagrangian, Σ forceⱼ²/(2ρⱼ), at a point that moves.
///
/// Set j has a residual sⱼ, which is aⱼ·x − bⱼ or ‖x_S‖ − radius, a multiplier uⱼ, and ρⱼ, which is
/// ρ times its stiffness. Its force is uⱼ + ρⱼsⱼ, or zero where that is negative for an inequality.
/// With u = 0 and every ρⱼ = λ/m the sum is λh.
///
/// The residuals are carried along from move to move. Worked out afresh, each would bring a new
/// rounding error that ρ magnifies; carried, the error is one fixed shift of bⱼ in the last place.
class SetForces {
public:
    /// The linear sets come first in every vector, then the balls.
    SetForces(const LinearConstraints& linear, std::vector<Ball> balls);

    void placeAt(const Vector& x);
    /// Each is 1 at first. It takes effect with the next penalty.
    void setStiffnesses(const Vector& stiffnesses);
    void setPenalty(double rho, const Vector& multipliers);

    /// Treats the sets with a positive multiplier as equalities, until they are released.
    void holdBindingSets();
    void release();

    const LinearConstraints& linear() const { return linear_; }
    const Vector& forces() const { return forces_; }
    const Vector& multipliers() const { return multipliers_; }

    /// (forceⱼ − uⱼ)/√ρⱼ, the change that the multipliers are about to make.
    Vector multiplierChange() const;

    /// Adds the gradient, and fills in the sets' parts of the Hessian.
    void differentiate(const Vector& x, Vector& gradient, PenalisedHessian& hessian);

    /// Chooses the line x + t·direction for `along` and `advance`.
    void aim(const Vector& x, const Vector& direction);
    LineDerivatives along(double t) const;
    void advance(double t);

private:
    /// ‖x_S + t·p_S‖² = start + 2t·cross + t²·speed2.
    struct BallLine {
        double start = 0;
        double cross = 0;
        double speed2 = 0;

        double lengthAt(double t) const;
        double growthAt(double t) const;
    };

    void updateForces();

    const LinearConstraints& linear_;
    std::vector<Ball> balls_;
    double rho_ = 1;
    Vector leastForces_; // Zero for an inequality, and −∞ for an equality.
    std::vector<Index> held_;
    Vector residuals_;
    Vector multipliers_;
    Vector forces_;
    Vector stiffnesses_;
    Vector rhos_;
    bool areAlike_ = true; // Every stiffness is 1.
    Vector rates_;         // aⱼ·direction.
    std::vector<BallLine> ballLines_;
    RowMatrix ballNormals_;
};

} // namespace lambdascope
