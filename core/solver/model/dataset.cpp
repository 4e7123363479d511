#include "core/solver/model/dataset.h"

#include "core/base/numbers.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

/// A bound that is scaled and scaled back is a few roundings away from the number that was written.
double withoutRoundingOfUnits(double weight) {
    constexpr double roundings = 2 * std::numeric_limits<double>::epsilon();
    const double written = std::isfinite(weight) ? roundedToDigits(weight, 12) : weight;
    return std::abs(written - weight) <= roundings * std::abs(weight) ? written : weight;
}

} // namespace

// Σ xⱼ(vⱼ − cⱼ)/sⱼ = Σ (xⱼ/sⱼ)vⱼ − Σ (xⱼ/sⱼ)cⱼ.
OriginalWeights Dataset::originalWeights(const Vector& x) const {
    assert(x.size() == features.cols());
    OriginalWeights original{x};
    for (Index j = 0; j < std::ssize(scales); ++j) {
        original.weights[j] = withoutRoundingOfUnits(x[j] / scales[j]);
        original.offset -= original.weights[j] * centres[j];
    }
    if (intercept) {
        original.weights[*intercept] += std::exchange(original.offset, 0);
    }
    return original;
}

// With no offsets it predicts the mean. With them, Newton's method starts from that.
double Dataset::constantScore() const {
    double sum = 0;
    for (Index i = 0; i < labels.size(); ++i) {
        sum += weight(i) * loss->outcome(labels[i]);
    }
    double score = loss->scoreOf(sum / totalWeight());
    if (std::isinf(score)) { // Every row is of one class, or every count is 0.
        return std::copysign(230, score);
    }
    score -= offsets.size() > 0 ? offsets.mean() : 0;
    for (int steps = offsets.size() > 0 ? 500 : 0; steps > 0; --steps) {
        double derivative = 0;
        double curvature = 0;
        for (Index i = 0; i < labels.size(); ++i) {
            derivative += weight(i) * loss->derivative(labels[i], score + offsets[i]);
            curvature += weight(i) * loss->curvature(labels[i], score + offsets[i]);
        }
        const double move = std::clamp(-derivative / curvature, -1.0, 1.0);
        score += move;
        if (std::abs(move) < 1e-8) { // The next would be its square.
            break;
        }
    }
    return score;
}

} // namespace lambdascope
