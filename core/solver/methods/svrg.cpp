#include "core/solver/methods/catalogue.h"

namespace lambdascope {
namespace {

/// SVRG (Johnson and Zhang, 2013). Each epoch begins with a snapshot x̃ = x, and its g = ∇F(x̃).
class Svrg final : public Descent {
public:
    explicit Svrg(const DescentSetup& setup)
        : Descent(setup, Memory::Snapshot, &Curvature::termSmoothness), epoch_(setup.epoch) {}

    void run(const StepLimit& limit, const Progress& progress) override {
        repeat(limit, [&] { continuesEpoch() ? step() : beginEpoch(epoch_, progress); });
    }

private:
    /// x ← x − η(g + ∇fᵢ(x) − ∇fᵢ(x̃) + λ(∇hⱼ(x) − ∇hⱼ(x̃)))
    void step() {
        const auto [i, j] = draw(stepSize());
        TermGradient lossChange = losses_.changeSinceSnapshot(i, x_.now());
        TermGradient setChange = sets_.changeSinceSnapshot(j, x_.now());
        x_.descend(stepSize(), lossChange, setWeight() * setChange);
    }

    std::int64_t epoch_;
};

} // namespace

Estimator svrgEstimator() {
    return {.title = "SVRG",
            .phrase = "stochastic steps corrected by an occasional full gradient",
            .defaultStep = 1,
            .hasEpochs = true,
            .make = makeDescent<Svrg>};
}

} // namespace lambdascope
