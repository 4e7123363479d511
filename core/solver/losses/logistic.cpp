#include "core/solver/losses/logistic.h"

#include "core/solver/losses/loss_of.h"

namespace lambdascope {
namespace {

/// ℓ = log(1 + e^(−yt)), for y = ±1.
class LogisticLoss final : public LossOf<LogisticLoss> {
public:
    LogisticLoss() : LossOf({"logistic", "Logistic", Link::Logit, 0.25}) {}

    double value(double y, double t) const override { return logisticValue(y * t); }
    double derivative(double y, double t) const override { return logisticDerivative(y, t); }

    /// eᵗ/(1 + eᵗ)².
    double curvature(double /*y*/, double t) const override {
        const auto [above, below] = exponential(t);
        return above * below / ((above + below) * (above + below));
    }

    double divergence(double y, double t, double move) const override {
        if (t < 0) {
            return divergence(y, -t, -move); // ℓ(t) − ℓ(−t) is linear, so y does not matter.
        }
        const double p = -logisticDerivative(1, t);
        if (std::abs(move) > 1) {
            return logisticValue(t + move) - logisticValue(t) + p * move;
        }
        if (std::abs(move) > 1e-3) {
            return std::log1p(p * std::expm1(-move)) + p * move;
        }
        // Taylor's series, whose coefficients are the cumulants of a coin with chance p.
        const double variance = p * (1 - p);
        const double skew = 1 - 2 * p;
        const double higher = (1 - 6 * variance) / 24 - move * skew * (1 - 12 * variance) / 120;
        return variance * move * move * (0.5 - move * (skew / 6 - move * higher));
    }

    int fallsTowards(double y) const override { return y > 0 ? 1 : -1; }

    /// ℓ′ keeps its relative precision as it vanishes. |ℓ′|/2 is ℓ″ at t = 0, and unlike ℓ″ it does
    /// not overlook a row that is far on the wrong side.
    void toSizes(const Vector& /*scores*/, Vector& derivatives, Vector& curvatures) const override {
        derivatives = derivatives.cwiseAbs();
        curvatures = derivatives / 2;
    }
};

} // namespace

const Loss& logisticLoss() {
    static const LogisticLoss loss;
    return loss;
}

} // namespace lambdascope
