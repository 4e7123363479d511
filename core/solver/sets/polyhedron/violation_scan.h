#pragma once

#include "core/base/progress.h"
#include "core/solver/linalg/row_sweep.h"
#include "core/solver/sets/constraints.h"

#include <optional>

namespace lambdascope {

struct Violation {
    Index row;
    double distance;
};

/// Puts the `most` largest violations first, in falling order, and drops the others.
void keepWorst(std::vector<Violation>& violations, Index most);

/// Finds the rows that a moving point violates. Normals have unit length, so a row with slack s
/// need not be read again until the point has travelled s: near convergence few rows are read.
class ViolationScan {
public:
    ViolationScan(const LinearConstraints& constraints, Index dimension);

    /// Replaces `found` by the rows that lie further than `tolerance` from x. Those for which
    /// `skipped` is nonzero are not looked at, nor any outside `rows` if that is given.
    void find(const Vector& x, double tolerance, std::span<const std::uint8_t> skipped,
              std::vector<Violation>& found, const Progress& progress,
              std::optional<RowRange> rows = {});

    double rowsRead() const { return rowsRead_; }

private:
    const LinearConstraints& constraints_;
    Vector previous_;
    double travelled_ = 0;
    Vector safeUntil_; // The value of travelled_ at which each row must be read again.
    Vector distances_;
    double rowsRead_ = 0;
};

} // namespace lambdascope
