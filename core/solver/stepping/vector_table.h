#pragma once

#include "core/solver/stepping/method.h"

#include <vector>

namespace lambdascope {

/// `count` copies of `value`, one after another, for a method that keeps a vector for each term.
/// Throws MethodFailure, before allocating, if they would not fit in the setup's memory limit.
std::vector<double> vectorTable(Index count, const Vector& value, const MethodSetup& setup,
                                const Progress& progress);

} // namespace lambdascope
