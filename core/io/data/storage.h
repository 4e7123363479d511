#pragma once

#include "core/linalg/row_matrix.h"

namespace lambdascope {

/// Whether a matrix with so many nonzeros is better stored densely. From a half, a dense row takes
/// little more memory than a sparse one, and is several times faster to multiply.
bool isBetterDense(Index rows, Index cols, Index nonzeros);

/// The rows in whichever storage suits them. Dense rows take over the memory of the sparse values.
RowMatrix packRows(Index cols, SparseRows rows);

} // namespace lambdascope
