#pragma once

#include "core/sets/nonlinear/coordinate_set.h"

#include <cmath>

namespace lambdascope {

/// Each of the coordinates is a whole number.
class IntegerSet final : public CoordinateSet {
public:
    using CoordinateSet::CoordinateSet;

    void project(Vector& x) const override {
        for (const Index k : coordinates()) {
            x[k] = std::round(x[k]);
        }
    }
    bool isConvex() const override { return false; }
};

} // namespace lambdascope
