#pragma once

#include "core/solver/exact/proximal/dual_sweep.h"
#include "core/solver/model/problem.h"

namespace lambdascope {

/// x* and xλ* under many sparse sets, as in a monotone lattice. There the Hessian is too large to
/// factorise and too stiff for conjugate gradients, but a sweep over all the sets costs less than a
/// gradient. This is the accelerated proximal gradient method, in a diagonal metric M ⪰ ∇²f:
///
///     y = x + β(x − the previous x),   x ← prox_M(y − M⁻¹∇f(y)),
///
/// where a few sweeps, continued from the last step's, stand in for the exact prox. Nothing proves
/// that so few are enough, so it may fail to converge, and says so. It starts at x = 0.
class ProximalGradient {
public:
    /// Whether the problem is of that kind, with linear sets only and μ > 0.
    static bool suits(const DataProblem& problem);

    explicit ProximalGradient(const DataProblem& problem);

    const Vector& x() const { return x_; }
    Vector multipliers() const { return sweep_.multipliers(); }

    /// Starts from x, taken to be the minimiser for a ρ near this one.
    void placeAt(const Vector& x, double rho);

    /// Minimises f + Σ (ρ/2)·dist(x, Xⱼ)², or with ρ = ∞ f over the sets. Returns whether it got
    /// there.
    bool minimise(double rho, const Progress& progress);

private:
    const RowObjective& objective_;
    const LinearConstraints& linear_;
    Vector scales_; ///< M^(−½).
    DualSweep sweep_;
    int sweepsPerStep_;
    Vector x_;
};

} // namespace lambdascope
