#pragma once

#include "core/plane/survey.h"

namespace lambdascope {

/// What to say of an analysis that is otherwise complete. `meetsDomain` is whether any feasible
/// point lies in the domain.
std::vector<Finding> describeFindings(const Analysis& analysis, const Survey& survey,
                                      bool meetsDomain);

} // namespace lambdascope
