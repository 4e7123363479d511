#pragma once

#include "core/plane/feasible_set.h"
#include "core/plane/survey.h"

namespace lambdascope {

/// Estimates the theorems' constants over the domain, for an analysis whose path is known.
/// `boundary` is that of the feasible part of the domain.
Constants estimateConstants(const Analysis& analysis, const Survey& survey,
                            const EdgeList& boundary, const Progress& progress);

} // namespace lambdascope
