#pragma once

#include <lambdascope/vector.h>

namespace lambdascope {

class RowObjective;

/// The constants of f from which the methods choose their steps.
struct Curvature {
    double smoothness = 1;      ///< L: ‖∇f(x) − ∇f(y)‖ ≤ L‖x − y‖.
    double termSmoothness = 1;  ///< L_max: the largest smoothness of any fᵢ.
    double strongConvexity = 0; ///< μ, or zero where f is not strongly convex.
};

/// The function to minimise, f = (1/n) Σ fᵢ. Several threads may use one objective at once.
/// Gradients are written into a vector that already has the right size.
class LAMBDASCOPE_API Objective {
public:
    virtual ~Objective() = default;

    virtual Index dimension() const = 0;
    virtual double value(const Vector& x) const = 0;
    virtual void gradient(const Vector& x, Vector& out) const = 0;
    virtual Curvature curvature() const = 0;

    /// n. An objective that is not a sum is its own single term.
    virtual Index termCount() const { return 1; }

    /// ∇fᵢ(x).
    virtual void termGradient(Index /*i*/, const Vector& x, Vector& out) const { gradient(x, out); }

    /// For the library's own objectives, which have rows that it can step along. Leave it as it is.
    virtual const RowObjective* asRows() const { return nullptr; }
};

} // namespace lambdascope
