#pragma once

#include "core/plane/shapes/support.h"

namespace lambdascope {

/// What the sets bounded by a circle share.
class RoundShape : public Shape {
public:
    /// `outside` holds the signed distances beyond the circle that the set leaves out.
    RoundShape(const FieldReader& fields, Range outside);

    ShapeFields fields() const override;
    std::string label(const Variables& variables) const override;
    std::string formula(const Variables& variables) const override;
    SetFunctions functions(const Box& domain) const override;
    Box bounds(const Bindings& bindings) const override;
    Nearest nearest(Point p) const override;
    void addSquaredDistances(PointRow row, std::span<double> sums) const override;
    bool isConvex() const override { return outside_.low == 0; }
    std::vector<Edge> edges(const Box& box) const override;

    /// The centre, and a point of the rim that sets the radius.
    std::vector<Point> handles(const Box& view) const override;
    ShapePtr withHandleAt(int handle, Point to, const Box& view) const override;
    ShapePtr translated(Point offset) const override;

protected:
    /// Closed and anticlockwise, and smooth at any zoom where it is in view.
    Polyline rim(const Box& view) const;

private:
    Nearest nearestOnRim(Point p) const;

    Point centre_;
    double radius_;
    Range outside_;
};

} // namespace lambdascope
