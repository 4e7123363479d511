#pragma once

#include "core/base/progress.h"
#include "core/solver/race/run.h"

namespace lambdascope {

/// The settings with the option `step` of every entry set to the best that a search finds, and with
/// `tune` off. The search is the same for every method. From the entry's present step it moves by
/// factors of √10 while that helps, then tries half a factor each way. A trial has a third of the
/// budget and a seed that the race does not use. The best reaches the target (or else 1e-8)
/// soonest, or failing that ends nearest x*.
///
/// Throws InputError without x*, and Cancelled.
RaceSettings tuneSteps(const Problem& problem, const std::optional<RaceOptimum>& optimum,
                       RaceSettings settings, const Progress& progress = {});

} // namespace lambdascope
