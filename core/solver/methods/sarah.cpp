#include "core/solver/methods/catalogue.h"

namespace lambdascope {
namespace {

/// SARAH (Nguyen, Liu, Scheinberg and Takáč, 2017). Each epoch begins with g = ∇F(x), and each step
/// carries g along from the previous iterate x⁻.
class Sarah final : public Descent {
public:
    explicit Sarah(const DescentSetup& setup)
        : Descent(setup, Memory::None, &Curvature::termSmoothness), epoch_(setup.epoch),
          keptPrevious_(setup.method.start) {}

    void run(const StepLimit& limit, const Progress& progress) override {
        repeat(limit, [&] { continuesEpoch() ? step() : beginEpoch(epoch_, progress); });
    }

    /// The iterate forgets x⁻ when it is moved, so a copy stands in from then on.
    void displace(const Vector& x) override {
        x_.previous().writeTo(keptPrevious_);
        // The first projection can be a long jump, and one term's change over it would spoil g for
        // a whole epoch.
        if (!std::exchange(isDisplaced_, true)) {
            endEpoch();
        }
        Descent::displace(x);
    }

private:
    void step() {
        // g ← g + ∇fᵢ(x) − ∇fᵢ(x⁻) + λ(∇hⱼ(x) − ∇hⱼ(x⁻))
        const auto [i, j] = draw(stepSize());
        const LazyPoint previous = isDisplaced_ ? LazyPoint::at(keptPrevious_) : x_.previous();
        TermGradient lossChange = losses_.changeSince(previous, i, x_.now());
        TermGradient setChange = sets_.changeSince(previous, j, x_.now());
        x_.addToMeanGradient(setWeight() * setChange);
        x_.addToMeanGradient(lossChange);

        // x ← x − ηg
        x_.descend(stepSize());
    }

    std::int64_t epoch_;
    Vector keptPrevious_;
    bool isDisplaced_ = false;
};

} // namespace

Estimator sarahEstimator() {
    return {.title = "SARAH",
            .phrase = "stochastic steps along a running estimate of the gradient",
            .hasEpochs = true,
            .make = makeDescent<Sarah>};
}

} // namespace lambdascope
