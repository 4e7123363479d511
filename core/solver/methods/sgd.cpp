#include "core/solver/methods/catalogue.h"

namespace lambdascope {
namespace {

/// Stochastic gradient descent on f + λh: Algorithm 1 of Mishchenko and Richtárik.
class Sgd final : public Descent {
public:
    explicit Sgd(const DescentSetup& setup)
        : Descent(setup, Memory::None, &Curvature::termSmoothness),
          inverseAlpha_(1 / numberOr(setup.options, "alpha", INFINITY)) {}

    void run(const StepLimit& limit, const Progress& /*progress*/) override {
        repeat(limit, [this] { step(); });
    }

private:
    void step() {
        // ωₖ = 1/(1/ω₀ + k/α). The default ω₀ makes it the paper's α/(2α(L_max + λ) + k).
        const auto k = static_cast<double>(steps());
        const double omega = stepSize() / (1 + stepSize() * k * inverseAlpha_);

        // x ← x − ωₖ(∇fᵢ(x) + λ∇hⱼ(x))
        const auto [i, j] = draw(omega);
        TermGradient loss = losses_.gradient(i, x_.now());
        TermGradient set = sets_.gradient(j, x_.now());
        x_.descend(omega, loss, setWeight() * set);
    }

    double inverseAlpha_;
};

std::optional<OptionValue> defaultAlpha(const Problem& problem) {
    const double mu = problem.objective->curvature().strongConvexity;
    return mu > 0 ? std::optional(2 / mu) : std::nullopt;
}

} // namespace

Estimator sgdEstimator() {
    return {.title = "SGD",
            .phrase = "stochastic gradient steps of falling size",
            .ownOptions = {positiveOption(
                "alpha", "α", "Step k is divided by 1 + k·step/α, so that the steps fall as α/k.",
                "2/μ; a constant step where μ = 0", defaultAlpha)},
            .make = makeDescent<Sgd>};
}

} // namespace lambdascope
