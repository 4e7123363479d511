#pragma once

#include "core/base/progress.h"
#include "core/solver/linalg/row_matrix.h"

#include <optional>

namespace lambdascope {

/// σ_max(A)², by the Lanczos iteration on AᵀA.
double largestSquaredSingularValue(const RowMatrix& matrix, const Progress& progress = {});

/// The smallest eigenvalue that stands clear of zero, of a positive semidefinite matrix given by
/// its lower triangle. Absent for a zero matrix.
std::optional<double> smallestPositiveEigenvalue(const Eigen::MatrixXd& matrix);

} // namespace lambdascope
