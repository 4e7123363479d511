#pragma once

#include "core/plane/shapes/support.h"

namespace lambdascope {

/// What the sets bounded by normal·p = offset share. The normal keeps the length it was given.
class StraightShape : public Shape {
public:
    explicit StraightShape(const FieldReader& fields);

    ShapeFields fields() const override;
    bool isConvex() const override { return true; }
    std::vector<Edge> edges(const Box& box) const override;
    /// Its lines alone.
    Outline outline(const Box& view) const override;

    /// The first slides the line, and the second turns it about the first.
    std::vector<Point> handles(const Box& view) const override;
    ShapePtr withHandleAt(int handle, Point to, const Box& view) const override;
    ShapePtr translated(Point offset) const override;

    Point normal() const { return normal_; }
    double offset() const { return offset_; }

protected:
    Point unitNormal() const { return unitNormal_; }
    /// The signed distance beyond the line.
    double excess(Point p) const { return dot(unitNormal_, p) - unitOffset_; }

    /// "x + 4y", or its negative.
    std::string leftSide(const Variables& variables, double sign = 1) const;
    /// −1 if the left side reads better negated, and otherwise 1.
    double readingSign() const {
        return normal_.x < 0 || (normal_.x == 0 && normal_.y < 0) ? -1 : 1;
    }
    /// "x + 4y <= 7", to be read back.
    std::string typedWith(const Variables& variables, std::string_view comparison) const;
    /// The part within the box of the parallel line at a signed distance from this one.
    std::optional<Edge> parallelEdge(double shift, const Box& box) const;

private:
    Point normal_;
    double offset_;
    Point unitNormal_;
    double unitOffset_;
};

/// Adds max(first + i·step, floor)² to each sum.
void addSquaredRamp(double first, double step, double floor, std::span<double> sums);

} // namespace lambdascope
