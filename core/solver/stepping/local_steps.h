#pragma once

#include "core/solver/stepping/method.h"

namespace lambdascope {

using MethodMaker = std::function<std::unique_ptr<Method>(const MethodSetup&, const Progress&)>;

/// A method for a loss on rows that has no greatest curvature, and so no L. Its steps come from the
/// curvature near its iterate, which it measures now and then at the cost of a pass. Where that has
/// changed much, the method begins again from there; where it has soared, from the last sound
/// point and with shorter steps. Only then does it allocate.
std::unique_ptr<Method> withLocalSteps(MethodMaker make, MethodSetup setup,
                                       const Progress& progress);

} // namespace lambdascope
