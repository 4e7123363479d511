#pragma once

#include "core/plane/expression/expression.h"
#include "core/plane/geometry/edge.h"

namespace lambdascope {

/// A piece of the boundary of {g ≤ 0}, exact between the vertices of a polyline on it. The
/// parameter is the length along the polyline.
class TracedCurve final : public LevelCurve {
public:
    TracedCurve(std::shared_ptr<const Expression> g, const Polyline& vertices);

    CurvePoint at(double t) const override;
    Jet level(Point p) const override { return g_->jet(p); }
    const void* levelFunction() const override { return g_.get(); }
    std::span<const double> knots() const override { return knots_; }
    std::span<const Point> knotPoints() const override { return points_; }

private:
    /// Whether the chord that ends at a vertex is in line with its neighbours.
    bool isOnStraightRun(std::ptrdiff_t chordEnd, double rounding) const;

    std::shared_ptr<const Expression> g_;
    Polyline points_;
    std::vector<double> knots_;
};

} // namespace lambdascope
