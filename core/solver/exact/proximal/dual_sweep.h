#pragma once

#include "core/base/progress.h"
#include "core/solver/sets/constraints.h"

#include <array>

namespace lambdascope {

/// Approaches the z that minimises ½‖z − source‖² + Σ (ρ/2)·dist(s∘z, Xⱼ)², for linear sets and
/// scales s, by Hildreth's method: exact ascent on one multiplier at a time, round and round. With
/// ρ = ∞ that is a projection. The multipliers are kept from one source to the next.
class DualSweep {
public:
    DualSweep(const LinearConstraints& linear, const Vector& scales);

    void setRho(double rho);

    /// uⱼ, for the sets as they were given.
    Vector multipliers() const;
    void setMultipliers(const Vector& multipliers);

    /// Replaces the source by z, after so many sweeps.
    void apply(Vector& z, int sweeps, const Progress& progress);

private:
    /// An inequality with at most two entries, laid out to be read in one stream.
    struct Edge {
        std::array<std::int32_t, 2> columns;
        std::array<double, 2> values;
        double offset;
        double shrink = 1; ///< 1/(1 + 1/ρⱼ).
    };

    void sweepEdges(Vector& z);
    void sweepOthers(Vector& z);

    // Every row is scaled to unit length in z, which multiplies its multiplier by its old length.
    std::vector<Edge> edges_;
    LinearConstraints others_;
    Vector otherShrinks_;
    std::vector<Index> order_; ///< The sets' numbers: the edges, then the others.
    Vector lengths_;           ///< Like `duals_`, in that order.
    Vector duals_;
    Vector pull_; ///< Σ dualⱼ·rowⱼ = source − z.
    Vector source_;
};

} // namespace lambdascope
