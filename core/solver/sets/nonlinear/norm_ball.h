#pragma once

#include "core/solver/sets/nonlinear/coordinate_set.h"

namespace lambdascope {

/// The Euclidean norm of the coordinates is at most the radius. With scales it is an ellipsoid.
class NormBall final : public CoordinateSet {
public:
    NormBall(std::vector<Index> coordinates, double radius, std::vector<double> scales = {})
        : CoordinateSet(std::move(coordinates), std::move(scales)), radius_(radius) {}

    double radius() const { return radius_; }

    void project(Vector& x) const override;
    bool isConvex() const override { return true; }

private:
    void projectOnEllipsoid(Vector& x) const;

    double radius_;
};

} // namespace lambdascope
