#include "core/methods/catalogue.h"
#include "core/stepping/samplers.h"

namespace lambdascope {
namespace {

/// The stochastic decoupling method (Mishchenko and Richtárik, arXiv 1905.11535), with SVRG's
/// estimate of ∇f from a snapshot x̃. Each set has a dual vector yⱼ, with the mean ȳ. The table of
/// the sets holds ηyⱼ, and the mean gradient is g = ∇f(x̃) + ȳ.
class Decoupling final : public TermStepper {
public:
    Decoupling(const MethodSetup& setup, const MethodOptions& options, const Progress& progress)
        : TermStepper(setup, {.ofLosses = Memory::Snapshot, .ofSets = Memory::Table}, progress),
          eta_(numberOf(options, stepKey) / curvatureOf(setup.problem).termSmoothness),
          epoch_(countOf(options, "inner")), snapshotGradient_(Vector::Zero(setup.start.size())) {}

    void run(const StepLimit& limit, const Progress& progress) override {
        repeat(limit, [&] {
            if (--stepsLeft_ <= 0) {
                takeSnapshot(progress);
            }
            step();
        });
    }

private:
    void step() {
        // z = x − η(g + ∇fᵢ(x) − ∇fᵢ(x̃))
        const auto [i, j] = draw(eta_);
        TermGradient lossChange = losses_.changeSinceSnapshot(i, x_.now());
        x_.descend(eta_);
        x_.addToX(lossChange, -eta_);

        // x ← Πⱼ(z + ηyⱼ),  yⱼ ← yⱼ + (z − x)/η.  So the new ηyⱼ is ∇hⱼ(z + ηyⱼ), and x is z less
        // the change in it.
        const auto m = static_cast<double>(sets_.poolSize());
        TermGradient dualChange = sets_.store(j, sets_.shiftedGradient(j, x_.now(), 1));
        x_.add(dualChange, {.toX = -1, .toMeanGradient = 1 / (eta_ * m)});
    }

    [[gnu::noinline]] void takeSnapshot(const Progress& progress) {
        const Vector& x = x_.settle();
        // ȳ is a mean over the pool, and must not change when that grows.
        const auto poolSize = static_cast<double>(sets_.poolSize());
        if (sets_.refreshPool(x, progress)) {
            sets_.scaleTable(static_cast<double>(sets_.poolSize()) / poolSize);
        }
        x_.meanGradient() -= snapshotGradient_;
        snapshotGradient_.setZero();
        losses_.addMeanGradient(x, 1, snapshotGradient_, progress);
        x_.meanGradient() += snapshotGradient_;
        stepsLeft_ = epoch_;
    }

    double eta_;
    std::int64_t epoch_;
    std::int64_t stepsLeft_ = 0;
    Vector snapshotGradient_;
};

/// x contracts by ημ a step, but a set's dual only when it is drawn, and the less so the longer the
/// step. On data the two balance near η = 0.14/(μm).
std::optional<OptionValue> decouplingStep(const Problem& problem) {
    const Curvature curvature = curvatureOf(problem);
    const double mum =
        curvature.strongConvexity * static_cast<double>(problem.constraints->count());
    return leastCurvature(problem) ? std::min(0.2, 0.14 * curvature.termSmoothness / mum) : 0.2;
}

} // namespace

MethodInfo decouplingMethod(std::string name) {
    return {.name = std::move(name),
            .title = "Decoupling",
            .summary = "Learns the force that each set exerts at x*, and so reaches x* itself with "
                       "one small projection a step and no λ.",
            .options = {withWorkingSetDefault(stepOption("1/L_max",
                                                         "0.2, and on data at most 0.14·L_max/(μm)",
                                                         decouplingStep),
                                              "0.003", [](const Problem&) { return 0.003; }),
                        epochOption(false), samplingOption(cyclicSampling)},
            .make = maker<Decoupling>()};
}

} // namespace lambdascope
