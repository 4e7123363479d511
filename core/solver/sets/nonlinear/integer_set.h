#pragma once

#include "core/solver/sets/nonlinear/coordinate_set.h"

#include <cmath>

namespace lambdascope {

/// Each of the coordinates is a whole number.
class IntegerSet final : public CoordinateSet {
public:
    using CoordinateSet::CoordinateSet;

    void project(Vector& x) const override {
        for (std::size_t k = 0; k < coordinates().size(); ++k) {
            const double scale = scales().empty() ? 1 : scales()[k];
            double& weight = x[coordinates()[k]];
            weight = std::round(weight * scale) / scale;
        }
    }
    bool isConvex() const override { return false; }
};

} // namespace lambdascope
