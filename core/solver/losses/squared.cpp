#include "core/solver/losses/loss_of.h"

namespace lambdascope {
namespace {

/// ℓ = ½(t − y)².
class SquaredLoss final : public LossOf<SquaredLoss> {
public:
    SquaredLoss() : LossOf({"squared", "Least-squares", Link::Identity, 1}) {}

    double value(double y, double t) const override { return (t - y) * (t - y) / 2; }
    double derivative(double y, double t) const override { return t - y; }
    double curvature(double /*y*/, double /*t*/) const override { return 1; }
    double divergence(double /*y*/, double /*t*/, double move) const override {
        return move * move / 2;
    }
};

} // namespace

const Loss& squaredLoss() {
    static const SquaredLoss loss;
    return loss;
}

} // namespace lambdascope
