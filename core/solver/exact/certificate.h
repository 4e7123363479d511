#pragma once

#include "core/solver/exact/multiplier_method.h"

namespace lambdascope {

/// The KKT conditions at a point, worked out afresh from x and the multipliers. On a convex problem
/// they prove it to be x*. Each error is held against the size of its own terms, never against
/// those of another column.
struct Certificate {
    /// The sets that x lies outside, or inside though they push on it, numbered as the multipliers.
    std::vector<Index> unmetSets;
    std::vector<Index> closeBounds; ///< The bounds on one weight that are not plainly slack.
    double violation = 0;           ///< The greatest distance to a set.
    bool isStationary = true;
    /// The largest of the violation, the products of uⱼ and its slack, and the entries of
    /// ∇f + Σ uⱼaⱼ, each over the size of its terms where that exceeds 1.
    double residual = 0;

    bool holds() const { return isStationary && unmetSets.empty(); }
};

/// First puts each weight that is on its bound exactly on it.
Certificate certify(const DataProblem& problem, const std::vector<Ball>& balls, PrimalDual& state);

} // namespace lambdascope
