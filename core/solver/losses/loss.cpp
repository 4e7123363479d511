#include "core/solver/losses/loss.h"

namespace lambdascope {

double Loss::prediction(double t) const {
    if (link == Link::Logit) {
        return 1 / (1 + std::exp(-t)); // An overflow gives the right limit, zero.
    }
    return link == Link::Logarithm ? std::exp(t) : t;
}

double Loss::scoreOf(double prediction) const {
    if (link == Link::Logit) {
        return std::log(prediction) - std::log1p(-prediction);
    }
    return link == Link::Logarithm ? std::log(prediction) : prediction;
}

// Where a row is fitted ℓ′ vanishes, but not its error, which is ℓ″ times that of the score. A
// thousandth of the score keeps the solver's tolerances just above that.
void Loss::toSizes(const Vector& scores, Vector& derivatives, Vector& curvatures) const {
    constexpr double shareOfScore = 1e-3;
    const double typical = link == Link::Identity ? scores.cwiseAbs().mean() : 1;
    derivatives = derivatives.array().abs() +
                  shareOfScore * curvatures.array() * (scores.array().abs() + typical);
}

std::vector<const Loss*> allLosses() {
#define LAMBDASCOPE_LIST_LOSS(loss) &(loss)(),
    return {LAMBDASCOPE_LOSSES(LAMBDASCOPE_LIST_LOSS)};
#undef LAMBDASCOPE_LIST_LOSS
}

} // namespace lambdascope
