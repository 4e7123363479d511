#pragma once

#include "core/data/problem/problem_spec.h"
#include "core/solver/theory/cost.h"
#include "ui/sheet/sheet.h"

namespace lambdascope {

/// The range of the accuracy δ.
inline constexpr double finestDelta = 1e-12;
inline constexpr double coarsestDelta = 1e-1;

/// For each row of the cost table, how many times lower the penalty's bound is, against δ.
Sheet costSheet(const ProblemRecord& problem, const CostInputs& inputs, double delta);

/// Three digits in the handiest unit from nanoseconds to years, such as "81.4 ns", in plain text.
QString durationText(double seconds);

} // namespace lambdascope
