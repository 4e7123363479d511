#include "core/solver/methods/catalogue.h"

namespace lambdascope {

MethodInfo penaltyMethod(std::string name, const Estimator& estimator) {
    std::vector<OptionInfo> options = estimator.options(true);
    options.insert(options.begin(),
                   positiveOption(lambdaKey, "λ", "The weight of the penalty in f + λh.", "100L",
                                  [](const Problem& problem) {
                                      return 100 * curvatureOf(problem).smoothness;
                                  }));
    if (estimator.hasEpochs) {
        options.push_back(withWorkingSetDefault(epochOption(true), "2(n + 10d)", workingSetEpoch));
        options.push_back(samplingOption());
    }
    return {.name = std::move(name),
            .title = "Penalty " + estimator.title,
            .summary = "Takes " + estimator.phrase +
                       " on f + λh for one λ, so it levels off at xλ*, short of x*.",
            .options = std::move(options),
            .make = [make = estimator.make](const MethodSetup& setup, const MethodOptions& chosen,
                                            const Progress& progress) {
                return make({setup, chosen, numberOf(chosen, lambdaKey), countOf(chosen, "inner"),
                             progress});
            }};
}

} // namespace lambdascope
