#pragma once

#include "core/model/problem.h"

#include <span>
#include <string>

namespace lambdascope::bench {

/// The problem that the first four arguments name: FILE none|standard M EQUALITY_SHARE, with FILE
/// in ../shared/data/libsvm. The seed is 1 and μ = 1/n.
DataProblem problemFromArguments(std::span<const std::string> arguments);

/// ‖x − x*‖²/‖x*‖².
double relativeError(const Vector& x, const Vector& optimum);

} // namespace lambdascope::bench
