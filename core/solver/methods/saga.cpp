#include "core/solver/methods/catalogue.h"

namespace lambdascope {
namespace {

/// SAGA (Defazio, Bach and Lacoste-Julien, 2014). A table holds the last gradient of each term, and
/// g is its mean. One full gradient fills the table, and its epoch never ends.
class Saga final : public Descent {
public:
    explicit Saga(const DescentSetup& setup)
        : Descent(setup, Memory::Table, &Curvature::termSmoothness) {}

    void run(const StepLimit& limit, const Progress& progress) override {
        constexpr std::int64_t endless = std::numeric_limits<std::int64_t>::max();
        repeat(limit, [&] { continuesEpoch() ? step() : beginEpoch(endless, progress); });
    }

private:
    void step() {
        const double eta = stepSize();
        const auto n = static_cast<double>(losses_.poolSize());
        const auto m = static_cast<double>(sets_.poolSize());

        // ∇fᵢ(x) and ∇hⱼ(x) replace their entries in the table, which change by Δfᵢ and Δhⱼ.
        const auto [i, j] = draw(eta);
        TermGradient lossChange = losses_.store(i, losses_.gradient(i, x_.now()));
        TermGradient setChange = sets_.store(j, sets_.gradient(j, x_.now()));

        // x ← x − η(g + Δfᵢ + λΔhⱼ),  g ← g + Δfᵢ/n + λΔhⱼ/m
        x_.descend(eta);
        x_.add(setWeight() * setChange, {.toX = -eta, .toMeanGradient = 1 / m});
        x_.add(lossChange, {.toX = -eta, .toMeanGradient = 1 / n});
    }
};

} // namespace

Estimator sagaEstimator() {
    return {.title = "SAGA",
            .phrase = "stochastic steps corrected by a table of past gradients",
            .make = makeDescent<Saga>};
}

} // namespace lambdascope
