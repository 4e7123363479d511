#include "core/solver/model/dataset.h"

#include "core/base/numbers.h"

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

} // namespace lambdascope
