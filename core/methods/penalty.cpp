#include "core/methods/catalogue.h"
#include "core/methods/common_options.h"

namespace lambdascope {
namespace {

/// Descent on f + λh for one λ. With SGD it is Algorithm 1 of Mishchenko and Richtárik.
class FixedPenalty final : public Stepper {
public:
    FixedPenalty(Estimator estimator, const MethodSetup& setup, const MethodOptions& options,
                 const Progress& progress)
        : Stepper(setup), descent_(estimator, setup, options, numberOf(options, lambdaKey),
                                   countOf(options, "inner"), progress) {}

    std::optional<double> lambda() const override { return descent_.lambda(); }
    std::int64_t steps() const override { return descent_.steps(); }
    double projections() const override { return descent_.projections(); }

private:
    void run(const StepLimit& limit, const Progress& progress) override {
        descent_.run(limit, progress);
    }

    LazyPoint point() const override { return descent_.point(); }
    StepRecord lastStep() const override { return descent_.lastStep(); }
    std::int64_t gradients() const override { return descent_.gradients(); }

    Descent descent_;
};

} // namespace

MethodInfo penaltyMethod(std::string name, Estimator estimator) {
    std::vector<OptionInfo> options = stepOptions(estimator, true);
    options.insert(options.begin(),
                   positiveOption(lambdaKey, "λ", "The weight of the penalty in f + λh.", "100L",
                                  [](const Problem& problem) {
                                      return 100 * curvatureOf(problem).smoothness;
                                  }));
    if (hasEpochs(estimator)) {
        options.push_back(epochOption(true));
    }
    return {.name = std::move(name),
            .title = "Penalty " + estimatorTitle(estimator),
            .summary = "Takes " + estimatorPhrase(estimator) +
                       " on f + λh for one λ, so it levels off at xλ*, short of x*.",
            .options = std::move(options),
            .make = maker<FixedPenalty>(estimator)};
}

} // namespace lambdascope
