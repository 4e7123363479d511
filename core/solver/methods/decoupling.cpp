#include "core/solver/methods/catalogue.h"
#include "core/solver/sets/projector.h"
#include "core/solver/stepping/samplers.h"

namespace lambdascope {
namespace {

constexpr double longestStep = 0.2;

/// On data, without the wait for an L that this method has no use for.
double termSmoothnessOf(const Problem& problem) {
    const RowObjective* const onRows = problem.objective->asRows();
    const double known = onRows == nullptr ? 0 : onRows->termSmoothness();
    return known > 0 ? known : curvatureOf(problem).termSmoothness;
}

/// Where the sets force η to be short and cost far less than a loss, several share one loss.
std::int64_t batchOf(const Problem& problem, const MethodOptions& options) {
    const double affordable = std::clamp(longestStep / numberOf(options, stepKey), 1.0, 64.0);
    const double usual = areManyAndSparse(*problem.constraints) ? affordable : 1;
    return static_cast<std::int64_t>(numberOr(options, "batch", usual));
}

/// The stochastic decoupling method (Mishchenko and Richtárik, arXiv 1905.11535), with SVRG's
/// estimate of ∇f from a snapshot x̃. Each set has a dual vector yⱼ, with the mean ȳ. The table of
/// the sets holds ηyⱼ, and the mean gradient is g = ∇f(x̃) + ȳ.
class Decoupling final : public TermStepper {
public:
    Decoupling(const MethodSetup& setup, const MethodOptions& options, const Progress& progress)
        : TermStepper(setup, {.ofLosses = Memory::Snapshot, .ofSets = Memory::Table}, progress),
          eta_(numberOf(options, stepKey) / (setup.curvature ? setup.curvature->termSmoothness
                                                             : termSmoothnessOf(setup.problem))),
          batch_(batchOf(setup.problem, options)), epoch_(countOf(options, "inner")),
          snapshotGradient_(Vector::Zero(setup.start.size())) {}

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
        // z = x − bη(g + ∇fᵢ(x) − ∇fᵢ(x̃)), for a batch of b sets
        const double size = static_cast<double>(batch_) * eta_;
        const auto [i, j] = draw(size);
        TermGradient lossChange = losses_.changeSinceSnapshot(i, x_.now());
        x_.descend(size);
        x_.addToX(lossChange, -size);

        project(j);
        for (std::int64_t more = 1; more < batch_; ++more) {
            project(sets_.draw());
        }
    }

    /// x ← Πⱼ(z + ηyⱼ),  yⱼ ← yⱼ + (z − x)/η.  So the new ηyⱼ is ∇hⱼ(z + ηyⱼ), and x is z less the
    /// change in it.
    void project(const Sets::Term& j) {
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
    std::int64_t batch_;
    std::int64_t epoch_;
    std::int64_t stepsLeft_ = 0;
    Vector snapshotGradient_;
};

/// x contracts by ημ a step, but a set's dual only when it is drawn, and the less so the longer the
/// step. On data the two balance near η = 0.14/(μm).
std::optional<OptionValue> decouplingStep(const Problem& problem) {
    const RowObjective* const onRows = problem.objective->asRows();
    if (onRows == nullptr) {
        return longestStep;
    }
    const double mum = onRows->l2() * static_cast<double>(problem.constraints->count());
    return std::min(longestStep, 0.14 * termSmoothnessOf(problem) / mum);
}

/// Sparse sets leave the losses as most of the noise, so snapshots pay sooner.
OptionInfo decouplingEpoch() {
    OptionInfo option = epochOption(false);
    option.defaultText = "n for many sparse sets; else 2n";
    option.defaultFor = [](const Problem& problem) {
        const auto n = static_cast<double>(problem.objective->termCount());
        return areManyAndSparse(*problem.constraints) ? n : 2 * n;
    };
    return option;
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
                        countOption("batch", "b",
                                    "The sets in a step, which is then so many times as long.",
                                    "for many sparse sets 0.2/step, from 1 to 64; else 1",
                                    [](const Problem&) { return std::nullopt; }),
                        decouplingEpoch(), samplingOption(cyclicSampling)},
            .make = maker<Decoupling>()};
}

} // namespace lambdascope
