#pragma once

#include "core/solver/methods/descent.h"
#include "core/solver/methods/registry.h"

namespace lambdascope {

/// The methods. Each line names a function that one file defines, and for a method that is built
/// around an estimator of the gradient, that estimator's.
#define LAMBDASCOPE_METHODS(ALONE, AROUND)                                                         \
    ALONE("random-projection", randomProjectionMethod)                                             \
    AROUND("penalty-sgd", penaltyMethod, sgdEstimator)                                             \
    AROUND("penalty-gd", penaltyMethod, gdEstimator)                                               \
    AROUND("penalty-svrg", penaltyMethod, svrgEstimator)                                           \
    AROUND("penalty-saga", penaltyMethod, sagaEstimator)                                           \
    AROUND("penalty-sarah", penaltyMethod, sarahEstimator)                                         \
    AROUND("increasing-gd", increasingMethod, gdEstimator)                                         \
    AROUND("increasing-svrg", increasingMethod, svrgEstimator)                                     \
    AROUND("increasing-saga", increasingMethod, sagaEstimator)                                     \
    AROUND("increasing-sarah", increasingMethod, sarahEstimator)                                   \
    ALONE("increasing-catalyst", catalystMethod)                                                   \
    AROUND("projected-gd", projectedMethod, gdEstimator)                                           \
    AROUND("projected-sgd", projectedMethod, sgdEstimator)                                         \
    AROUND("projected-svrg", projectedMethod, svrgEstimator)                                       \
    AROUND("projected-saga", projectedMethod, sagaEstimator)                                       \
    AROUND("projected-sarah", projectedMethod, sarahEstimator)                                     \
    ALONE("s-ppg", sppgMethod)                                                                     \
    ALONE("epapd", epapdMethod)                                                                    \
    ALONE("decoupling", decouplingMethod)

#define LAMBDASCOPE_DECLARE_ALONE(key, method) MethodInfo method(std::string name);
#define LAMBDASCOPE_DECLARE_AROUND(key, method, estimatorOf)                                       \
    Estimator estimatorOf();                                                                       \
    MethodInfo method(std::string name, const Estimator& estimator);
LAMBDASCOPE_METHODS(LAMBDASCOPE_DECLARE_ALONE, LAMBDASCOPE_DECLARE_AROUND)
#undef LAMBDASCOPE_DECLARE_ALONE
#undef LAMBDASCOPE_DECLARE_AROUND

/// The `make` of a method whose constructor takes `first`, the setup, the options and the progress.
template <typename Made, typename... First>
auto maker(First... first) {
    return [first...](const MethodSetup& setup, const MethodOptions& options,
                      const Progress& progress) -> std::unique_ptr<Method> {
        return std::make_unique<Made>(first..., setup, options, progress);
    };
}

} // namespace lambdascope
