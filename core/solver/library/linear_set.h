#pragma once

#include "core/solver/sets/constraints.h"

namespace lambdascope {

/// One row of some linear constraints, as a set by itself.
struct LinearSet final : Set {
    LinearSet(std::shared_ptr<const Constraints> all, Index j) : owner(std::move(all)), row(j) {}

    void project(Vector& x) const override { owner->project(row, x); }
    bool isConvex() const override { return true; }

    std::shared_ptr<const Constraints> owner;
    Index row;
};

} // namespace lambdascope
