#pragma once

#include "core/solver/exact/newton/penalised_newton.h"

namespace lambdascope {

/// Minimises f + Σ (ρ/2)·dist² over linear sets and balls, where some balls are ellipsoids. For
/// those the residual ‖c∘x‖ − radius, which Newton's method penalises, is not the distance.
///
/// The nearest point of an ellipsoid is pₖ = xₖ/(1 + t·cₖ²) for some t ≥ 0. So at a fixed t its
/// pull x − p is the gradient of the ridge ½ Σ t·cₖ²xₖ²/(1 + t·cₖ²), and the right t puts p on the
/// surface.
class EllipsoidPenalty {
public:
    EllipsoidPenalty(const RowObjective& objective, const std::vector<Ball>& balls,
                     const ColumnSizes& columns, double rho);

    /// Improves x, finding each ellipsoid's t in turn with the others' as they stand. With one or
    /// none, that is the minimiser. Returns whether Newton's method converged.
    bool improve(const LinearConstraints& linear, Vector& x, const Progress& progress);

    /// The largest entry of the gradient, when `improve` last returned.
    double residual() const { return residual_; }

private:
    bool minimiseWithRidges(const LinearConstraints& linear, Vector& x, const Progress& progress);

    const RowObjective& objective_;
    const std::vector<Ball>& balls_;
    const ColumnSizes& columns_;
    double rho_;
    std::vector<double> t_; ///< For each ball. A round one has no use for it.
    double residual_ = 0;
};

} // namespace lambdascope
