#include "core/base/numbers.h"
#include "core/solver/methods/catalogue.h"
#include "core/solver/methods/schedule.h"
#include "core/solver/stepping/samplers.h"

namespace lambdascope {
namespace {

/// Algorithm 2 of Mishchenko and Richtárik: N steps of descent for each λ, then one along −∇h.
class IncreasingPenalty final : public Stepper {
public:
    IncreasingPenalty(const Estimator& estimator, const MethodSetup& setup,
                      const MethodOptions& options, const Progress& progress)
        : Stepper(setup), schedule_(setup.problem, options),
          descent_(
              estimator.make({setup, options, schedule_.lambda(),
                              static_cast<std::int64_t>(2 * termTotal(setup.problem)), progress})),
          stageLength_(countOf(options, "inner")), y_(setup.start), penaltyGradient_(setup.start),
          trial_(setup.start) {}

    std::optional<double> lambda() const override { return descent_->lambda(); }
    std::int64_t steps() const override { return descent_->steps() + stages_; }
    double projections() const override { return descent_->projections(); }

private:
    void run(const StepLimit& limit, const Progress& progress) override {
        while (isWithin(limit)) {
            const std::int64_t stageEnd = (stages_ + 1) * stageLength_;
            if (descent_->steps() < stageEnd) {
                descent_->run({std::min(stageEnd, limit.steps - stages_), limit.gradients},
                              progress);
            } else {
                raiseLambda(progress);
            }
        }
    }

    /// xᵏ⁺¹ = y − ω∇h(y), where y is the last iterate for λₖ.
    void raiseLambda(const Progress& progress) {
        descent_->point().writeTo(y_);
        descent_->penaltyGradient(y_, penaltyGradient_, progress);
        const auto moveBy = [this](double omega) {
            trial_ = y_ - omega * penaltyGradient_;
            descent_->restart(trial_, schedule_.lambda());
        };
        const auto derivativeAt = [&](double omega) {
            moveBy(omega);
            return -descent_->derivativeAlong(penaltyGradient_, progress);
        };
        const double omega = schedule_.advance(std::cref(derivativeAt));
        if (!schedule_.searchesLine()) {
            moveBy(omega);
        }
        ++stages_;
    }

    LazyPoint point() const override { return descent_->point(); }
    std::int64_t gradients() const override { return descent_->gradients(); }

    StepRecord lastStep() const override {
        const bool hasJustRaised = descent_->steps() == stages_ * stageLength_;
        return hasJustRaised ? StepRecord{.kind = StepKind::EverySet} : descent_->lastStep();
    }

    Schedule schedule_;
    std::unique_ptr<Descent> descent_;
    std::int64_t stageLength_;
    std::int64_t stages_ = 0; ///< Those that are finished.
    Vector y_;
    Vector penaltyGradient_; ///< ∇h(y).
    Vector trial_;
};

} // namespace

MethodInfo increasingMethod(std::string name, const Estimator& estimator) {
    std::vector<OptionInfo> options = scheduleOptions(Growth::Linear);
    options.push_back(withWorkingSetDefault(
        countOption("inner", "Nₖ", "The steps for each λ.", "2(n + m)",
                    [](const Problem& problem) { return 2 * termTotal(problem); }),
        "2(n + 10d)", workingSetEpoch));
    const double step = 0.4 * estimator.defaultStep;
    options.push_back(withWorkingSetDefault(estimator.options(true).front(), formatNumber(step),
                                            [step](const Problem&) { return step; }));
    options.push_back(samplingOption(uniformSampling));
    return {.name = std::move(name),
            .title = "Increasing " + estimator.title,
            .summary = "Takes " + estimator.phrase +
                       " on f + λh while λ grows, and so tends to x* itself.",
            .options = std::move(options),
            .make = maker<IncreasingPenalty>(estimator)};
}

} // namespace lambdascope
