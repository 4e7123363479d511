#pragma once

#include <lambdascope/objective.h>
#include <lambdascope/set.h>

#include <Eigen/SparseCore>

#include <memory>
#include <vector>

// An objective and sets that `minimise` recognises: a step on them costs only what its two rows do,
// and a method remembers one number for each. They can be mixed with your own. Each function copies
// its arguments, and throws std::invalid_argument for sizes that disagree or a number out of range.

namespace lambdascope {

using DenseMatrixView = Eigen::Ref<const Eigen::MatrixXd>;
using SparseMatrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// fᵢ(x) = log(1 + exp(−yᵢ aᵢ·x)) + (l2/2)‖x‖², for each row aᵢ and its label yᵢ = ±1.
LAMBDASCOPE_API std::shared_ptr<const Objective> logisticObjective(const DenseMatrixView& features,
                                                                   const Vector& labels, double l2);
LAMBDASCOPE_API std::shared_ptr<const Objective> logisticObjective(const SparseMatrix& features,
                                                                   const Vector& labels, double l2);

/// lower ≤ Ax ≤ upper. A row gives a hyperplane where its two bounds are equal, and otherwise a
/// half-space for each that is finite.
LAMBDASCOPE_API std::vector<std::shared_ptr<const Set>>
linearSets(const DenseMatrixView& rows, const Vector& lower, const Vector& upper);
LAMBDASCOPE_API std::vector<std::shared_ptr<const Set>>
linearSets(const SparseMatrix& rows, const Vector& lower, const Vector& upper);

} // namespace lambdascope
