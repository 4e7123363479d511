#pragma once

#include "core/sets/nonlinear/coordinate_set.h"

namespace lambdascope {

/// The Euclidean norm of the coordinates is at most the radius.
class NormBall final : public CoordinateSet {
public:
    NormBall(std::vector<Index> coordinates, double radius)
        : CoordinateSet(std::move(coordinates)), radius_(radius) {}

    double radius() const { return radius_; }

    void project(Vector& x) const override;
    bool isConvex() const override { return true; }

private:
    double radius_;
};

} // namespace lambdascope
