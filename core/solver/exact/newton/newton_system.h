#pragma once

#include "core/solver/exact/newton/preconditioner.h"

namespace lambdascope {

/// Solves Hp = −g by preconditioned conjugate gradients, with exact products by H.
class NewtonSystem {
public:
    NewtonSystem(Index rows, Index dimension);

    /// An estimate of gᵀH⁻¹g, twice the fall that a step promises, from the last system's H.
    double estimateDecrement(const Vector& gradient);

    /// Starts on a new system, and returns the same estimate for it.
    double prepare(const PenalisedHessian& hessian, const Vector& gradient,
                   const Progress& progress);

    /// Iterates until the same measure of the residual is down to `target`.
    const Vector& solve(const PenalisedHessian& hessian, double target, const Progress& progress);

    /// The preconditioner's own answer where that is near the truth, which saves two passes over
    /// the data. Otherwise the same as `solve`.
    const Vector& solveRoughly(const PenalisedHessian& hessian, double target,
                               const Progress& progress);

private:
    bool isDense_;
    std::unique_ptr<Preconditioner> preconditioner_;
    int lastIterations_ = 0;
    Vector step_;
    Vector residual_;
    Vector preconditioned_;
    Vector direction_;
    Vector image_;
};

} // namespace lambdascope
