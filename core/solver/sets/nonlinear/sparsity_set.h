#pragma once

#include "core/solver/sets/nonlinear/coordinate_set.h"

namespace lambdascope {

/// At most so many of the coordinates are not zero.
class SparsitySet final : public CoordinateSet {
public:
    SparsitySet(std::vector<Index> coordinates, Index maxNonzeros)
        : CoordinateSet(std::move(coordinates)), maxNonzeros_(maxNonzeros) {}

    Index maxNonzeros() const { return maxNonzeros_; }

    /// Keeps the largest in magnitude, and of equal ones the earlier.
    void project(Vector& x) const override;

    /// With none allowed the set is a subspace, and with all allowed the whole space.
    bool isConvex() const override {
        return maxNonzeros_ == 0 || maxNonzeros_ >= std::ssize(coordinates());
    }

private:
    Index maxNonzeros_;
};

} // namespace lambdascope
