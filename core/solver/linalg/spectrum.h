#pragma once

#include "core/base/progress.h"
#include "core/solver/linalg/row_matrix.h"

#include <optional>

namespace lambdascope {

/// The largest eigenvalue of Aᵀdiag(w)A for weights w ≥ 0, by the Lanczos iteration.
double largestGramEigenvalue(const RowMatrix& matrix, const Vector& weights,
                             const Progress& progress = {});

/// The smallest eigenvalue that stands clear of zero, of a positive semidefinite matrix given by
/// its lower triangle. Absent for a zero matrix.
std::optional<double> smallestPositiveEigenvalue(const Eigen::MatrixXd& matrix);

} // namespace lambdascope
