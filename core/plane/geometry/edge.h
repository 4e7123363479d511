#pragma once

#include "core/plane/geometry/jet.h"
#include "core/plane/geometry/polyline.h"

#include <memory>
#include <span>

namespace lambdascope {

/// A point of a curve, with its first two derivatives by the length t along the curve.
struct CurvePoint {
    Point point;
    Point tangent;
    Point bend = {};
};

/// A curve that is neither straight nor round: a piece of the zero set of a function.
class LevelCurve {
public:
    virtual ~LevelCurve() = default;

    virtual CurvePoint at(double t) const = 0;
    virtual Jet level(Point p) const = 0;
    /// The same for all the pieces of one function's zero set.
    virtual const void* levelFunction() const = 0;
    /// Rising values of t from end to end, between which the curve is nearly straight.
    virtual std::span<const double> knots() const = 0;
    virtual std::span<const Point> knotPoints() const = 0;
};

struct CurveFoot {
    double t = 0;
    CurvePoint on;
};

/// The locally nearest point to p that is reached from `start`, with a first step up to `reach`.
CurveFoot footOn(const LevelCurve& curve, Point p, double start, Range range, double reach);

/// A piece of a set's boundary: a segment, an arc, a piece of a level curve, or a single point.
class Edge {
public:
    static Edge point(Point p) { return straight(p, {1, 0}, {0, 0}); }
    static Edge segment(Point from, Point to);
    /// origin + t·direction, for a unit direction.
    static Edge straight(Point origin, Point direction, Range range);
    /// Anticlockwise from the rightmost point.
    static Edge circle(Point centre, double radius);
    static Edge along(std::shared_ptr<const LevelCurve> curve);

    Range range() const { return range_; }
    bool isPoint() const { return range_.length() == 0; }
    /// Whether both are level curves of one function, so that a third meets both in one search.
    bool sharesLevelWith(const Edge& other) const;
    /// True only if all of it lies in the box, but for rounding.
    bool isWithin(const Box& box) const;
    Edge part(Range range) const;

    CurvePoint at(double t) const;

    /// The t at which the edge comes nearest to p.
    double nearestTo(Point p) const;

    /// Rising values of t from end to end, at most `spacing` apart and closer where it bends.
    std::vector<double> samples(double spacing) const;

    /// Appends every t at which this edge crosses, touches, joins or leaves `other`, and perhaps
    /// a few more. Curves that pass within `tolerance` touch.
    void addMeetings(const Edge& other, double tolerance, std::vector<double>& out) const;

private:
    enum class Form { Straight, Round, Level };

    Jet level(Point p) const;
    double angleParameter(Point direction) const;
    double nearestOnLevelCurve(Point p) const;
    void meetStraight(const Edge& other, double tolerance, std::vector<double>& out) const;
    void meetRound(const Edge& other, double tolerance, std::vector<double>& out) const;
    void meetBySearch(const Edge& other, double tolerance, std::vector<double>& out) const;

    Form form_ = Form::Straight;
    Point origin_; ///< A circle's centre.
    Point direction_;
    double radius_ = 0;
    Range range_;
    std::shared_ptr<const LevelCurve> curve_;
};

} // namespace lambdascope
