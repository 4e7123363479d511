#pragma once

#include "core/base/progress.h"
#include "core/solver/exact/newton/hessian.h"

#include <memory>

namespace lambdascope {

/// An approximate inverse of a Hessian that changes a little at a time.
class Preconditioner {
public:
    virtual ~Preconditioner() = default;

    /// Catches up with the Hessian as far as that pays. `lastIterations` is the number of conjugate
    /// gradient steps that the previous system took.
    virtual void update(const PenalisedHessian& hessian, int lastIterations,
                        const Progress& progress) = 0;

    virtual void apply(Vector& v) = 0;
};

/// The Cholesky factor of a d × d matrix that stays near the Hessian.
std::unique_ptr<Preconditioner> makeDensePreconditioner();

/// For wide data: a diagonal plus as many rows as can be afforded, inverted by Woodbury's identity.
std::unique_ptr<Preconditioner> makeLowRankPreconditioner();

} // namespace lambdascope
