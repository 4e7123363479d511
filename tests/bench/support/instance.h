#pragma once

#include "core/solver/model/problem.h"

#include <span>
#include <string>

namespace lambdascope::bench {

/// The problem that the first four arguments name: FILE none|standard M EQUALITY_SHARE, with FILE
/// in ../shared/data/libsvm. The seed is 1 and μ = 1/n. FILE may also name a monotone lattice on
/// the credit data, which ignores the other three: surface, lattice-4, lattice-8, lattice-12 or
/// lattice-16.
DataProblem problemFromArguments(std::span<const std::string> arguments);

/// ‖x − x*‖²/‖x*‖².
double relativeError(const Vector& x, const Vector& optimum);

} // namespace lambdascope::bench
