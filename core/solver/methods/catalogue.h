#pragma once

#include "core/solver/methods/descent.h"
#include "core/solver/methods/registry.h"

// Each method's file defines one of these, and allMethods lists them.

namespace lambdascope {

Estimator gdEstimator();
Estimator sgdEstimator();
Estimator svrgEstimator();
Estimator sagaEstimator();
Estimator sarahEstimator();

MethodInfo randomProjectionMethod(std::string name);
MethodInfo penaltyMethod(std::string name, const Estimator& estimator);
MethodInfo increasingMethod(std::string name, const Estimator& estimator);
MethodInfo catalystMethod(std::string name);
MethodInfo projectedMethod(std::string name, const Estimator& estimator);
MethodInfo sppgMethod(std::string name);
MethodInfo epapdMethod(std::string name);
MethodInfo decouplingMethod(std::string name);

/// The `make` of a method whose constructor takes `first`, the setup, the options and the progress.
template <typename Made, typename... First>
auto maker(First... first) {
    return [first...](const MethodSetup& setup, const MethodOptions& options,
                      const Progress& progress) -> std::unique_ptr<Method> {
        return std::make_unique<Made>(first..., setup, options, progress);
    };
}

} // namespace lambdascope
