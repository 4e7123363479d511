#include "core/solver/linalg/elementary.h"
#include "core/solver/losses/loss_of.h"

namespace lambdascope {
namespace {

/// ℓ = ye⁻ᵗ + t − log y − 1, for y > 0: half the deviance of an amount whose spread grows with it.
class GammaLoss final : public LossOf<GammaLoss> {
public:
    GammaLoss() : LossOf({"gamma", "Gamma", Link::Logarithm}) {}

    double value(double y, double t) const override {
        return exponentialLessTangent(std::log(y) - t);
    }

    double derivative(double y, double t) const override { return 1 - curvature(y, t); }

    double curvature(double y, double t) const override {
        const auto [above, below] = exponential(t);
        return y * below / above;
    }

    double divergence(double y, double t, double move) const override {
        return curvature(y, t) * exponentialLessTangent(-move);
    }

    std::string_view unmetNeed(double y) const override { return y > 0 ? "" : "above 0"; }
};

} // namespace

const Loss& gammaLoss() {
    static const GammaLoss loss;
    return loss;
}

} // namespace lambdascope
