#include "core/solver/methods/catalogue.h"

namespace lambdascope {
namespace {

/// Gradient descent:  x ← x − η(∇f(x) + λ∇h(x)).  Every step is an epoch.
class Gd final : public Descent {
public:
    explicit Gd(const DescentSetup& setup) : Descent(setup, Memory::None, &Curvature::smoothness) {}

    void run(const StepLimit& limit, const Progress& progress) override {
        repeat(limit, [&] { beginEpoch(1, progress); });
    }
};

} // namespace

Estimator gdEstimator() {
    return {.title = "GD",
            .phrase = "full gradient steps",
            .smoothness = "L",
            .defaultStep = 1,
            .make = makeDescent<Gd>};
}

} // namespace lambdascope
