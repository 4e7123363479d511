#pragma once

#include "core/solver/linalg/elementary.h"

#include <cmath>

// The loss ℓ(t) = log(1 + exp(−y·t)) of a row with the label y = ±1 and the score t = a·x.
// The formulas are in a header so that a stochastic step can have them inline.

namespace lambdascope {

/// ℓ, given the margin y·t.
inline double logisticValue(double margin) {
    return logOfOnePlus(exponential(-std::abs(margin))) + (margin < 0 ? -margin : 0);
}

/// ℓ′(t), which is −1/(1 + eᵗ) or eᵗ/(1 + eᵗ). The label chooses without a branch, and beside the
/// exponential rather than before it.
inline double logisticDerivative(double label, double score) {
    const auto [above, below] = exponential(score);
    const double ifPositive = 0.5 + 0.5 * label;
    const double ifNegative = 0.5 - 0.5 * label;
    return (ifNegative * above - ifPositive * below) / (above + below);
}

} // namespace lambdascope
