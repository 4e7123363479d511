#pragma once

#include "core/base/random.h"
#include "core/solver/model/problem.h"

namespace lambdascope::test {

/// Standard normal entries.
Vector randomVector(Random& random, Index size);

/// Standard normal entries, each present with chance `density`. At 1 they are stored densely.
RowMatrix randomRows(Random& random, Index rows, Index cols, double density);

Eigen::MatrixXd toDense(const RowMatrix& matrix);

/// Random rows, labelled by a random linear rule with so much noise added to its scores.
std::shared_ptr<Dataset> randomDataset(Random& random, Index rows, Index cols, double density,
                                       double noise);

struct WrittenRow {
    Vector normal; ///< Of any length.
    Relation relation;
    double offset;
};

/// The sets, with their rows normalised and stored without zeros.
std::shared_ptr<Constraints> constraintsOf(const std::vector<WrittenRow>& rows);

} // namespace lambdascope::test
