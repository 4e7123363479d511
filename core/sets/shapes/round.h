#pragma once

#include "core/sets/shapes/support.h"

namespace lambdascope {

/// What the sets bounded by a circle share.
class RoundShape : public Shape {
public:
    explicit RoundShape(const FieldReader& fields);

    ShapeFields fields() const override;
    std::string label() const override;
    std::vector<Edge> edges(const Box& box) const override;

    /// The centre, and a point of the rim that sets the radius.
    std::vector<Point> handles(const Box& view) const override;
    ShapePtr withHandleAt(int handle, Point to, const Box& view) const override;
    ShapePtr translated(Point offset) const override;

protected:
    /// The signed distance beyond the circle.
    double excess(Point p) const { return distance(p, centre_) - radius_; }
    Nearest nearestOnRim(Point p) const;
    /// Adds the square of each point's excess, once that is clamped to `counted`.
    void addSquaredExcess(PointRow row, Range counted, std::span<double> sums) const;
    /// Closed and anticlockwise, and smooth at any zoom where it is in view.
    Polyline rim(const Box& view) const;

private:
    Point centre_;
    double radius_;
};

} // namespace lambdascope
