#pragma once

#include "core/solver/model/problem.h"

namespace lambdascope::test {

/// Logistic regression on `n` sparse random rows of 6 features, with μ = 0.1 and `m` random linear
/// constraints: so well conditioned that every method settles in milliseconds.
DataProblem smallLogistic(Index n = 40, Index m = 4);

/// A 16 × 16 table of weights that must rise along both axes, fitted to 1000 rows that each fall in
/// one cell.
DataProblem monotoneSurface();

/// The same problem with its structure hidden, so that methods see a general objective and sets.
Problem disguised(const DataProblem& problem);

} // namespace lambdascope::test
