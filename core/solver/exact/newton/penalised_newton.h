#pragma once

#include "core/solver/exact/newton/newton_system.h"
#include "core/solver/exact/newton/set_forces.h"
#include "core/solver/model/row_objective.h"

namespace lambdascope {

/// Semismooth Newton's method, with an exact line search, on f + Σ forceⱼ²/(2ρ). That is f + λh on
/// the path, and the augmented Lagrangian on the way to x*. It starts at x = 0.
class PenalisedNewton {
public:
    PenalisedNewton(const RowObjective& objective, const LinearConstraints& linear,
                    std::vector<Ball> balls, ColumnSizes columns);

    const Vector& x() const { return x_; }
    const SetForces& sets() const { return sets_; }
    int steps() const { return steps_; }

    /// The largest entry of the gradient when `minimise` last returned.
    double residual() const { return gradient_.lpNorm<Eigen::Infinity>(); }

    const ColumnSizes& columns() const { return columns_; }

    void placeAt(const Vector& x);
    void setStiffnesses(const Vector& stiffnesses) { sets_.setStiffnesses(stiffnesses); }
    void setPenalty(double rho, const Vector& multipliers) { sets_.setPenalty(rho, multipliers); }

    /// Steps until only rounding error is left, and returns whether it got there.
    bool minimise(const Progress& progress);

    /// Steps until the error is small beside the change that the multipliers are about to make,
    /// which is all that a method of multipliers needs (Rockafellar, 1976).
    void minimiseRoughly(const Progress& progress);

private:
    void differentiate();
    double relative(double decrement) const;
    bool isGradientSmall() const;

    /// Returns the multiple of the direction that it took.
    double step(const Vector& direction, bool searches = true);
    LineDerivatives along(const Vector& direction, double t);
    double searchLine(const Vector& direction);

    const RowObjective& objective_;
    const RowMatrix& features_;
    SetForces sets_;
    NewtonSystem system_;
    ColumnSizes columns_;
    int steps_ = 0;
    double lossScale_ = 1;

    Vector x_;
    Vector scores_; // Ax.
    Vector lossGradient_;
    bool lossesAreCurrent_ = false;
    Vector gradient_;
    PenalisedHessian hessian_;

    Vector scoreRates_; // A·direction.
    Vector trialScores_;
    double trialStep_ = 0;
    RowDerivatives derivatives_; // At scores_, or during a line search at trialScores_.
    RowDerivatives sizes_;       // Of those at scores_.
};

} // namespace lambdascope
