#include "core/solver/linalg/elementary.h"
#include "core/solver/losses/loss_of.h"

namespace lambdascope {
namespace {

/// ℓ = eᵗ − y − yt + y log y, for y ≥ 0: half the deviance of a count.
class PoissonLoss final : public LossOf<PoissonLoss> {
public:
    PoissonLoss() : LossOf({"poisson", "Poisson", Link::Logarithm}) {}

    double value(double y, double t) const override {
        return y == 0 ? curvature(y, t) : y * exponentialLessTangent(t - std::log(y));
    }

    double derivative(double y, double t) const override { return curvature(y, t) - y; }

    double curvature(double /*y*/, double t) const override {
        const auto [above, below] = exponential(t);
        return above / below;
    }

    double divergence(double y, double t, double move) const override {
        return curvature(y, t) * exponentialLessTangent(move);
    }

    int fallsTowards(double y) const override { return y == 0 ? -1 : 0; }
    std::string_view unmetNeed(double y) const override { return y >= 0 ? "" : "at least 0"; }
};

} // namespace

const Loss& poissonLoss() {
    static const PoissonLoss loss;
    return loss;
}

} // namespace lambdascope
