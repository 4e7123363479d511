#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace lambdascope {

/// A point or a direction in the plane.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
    Point operator-() const { return {-x, -y}; }
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(double factor) const { return {x * factor, y * factor}; }
    Point operator/(double divisor) const { return {x / divisor, y / divisor}; }
    Point& operator+=(Point other) { return *this = *this + other; }
    Point& operator-=(Point other) { return *this = *this - other; }
};

inline Point operator*(double factor, Point p) {
    return p * factor;
}
inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double squaredNorm(Point p) {
    return dot(p, p);
}
inline double norm(Point p) {
    return std::sqrt(dot(p, p));
}
inline double distance(Point a, Point b) {
    return norm(a - b);
}
inline bool isFinite(Point p) {
    return std::isfinite(p.x) && std::isfinite(p.y);
}

/// p turned a quarter turn anticlockwise.
inline Point leftOf(Point p) {
    return {-p.y, p.x};
}

inline Point unitAt(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

/// p scaled to length one. Zero gives the x axis.
inline Point unit(Point p) {
    const double length = norm(p);
    return length > 0 ? p / length : Point{1, 0};
}

/// The share of the way from a to b at which that segment comes nearest to p.
inline double nearestShare(Point a, Point b, Point p) {
    const double length2 = squaredNorm(b - a);
    return length2 > 0 ? std::clamp(dot(p - a, b - a) / length2, 0.0, 1.0) : 0;
}

/// Points joined in order. A closed one repeats its first point at the end.
using Polyline = std::vector<Point>;

/// Equally spaced points on a horizontal line.
struct PointRow {
    Point first;
    double step = 0;

    Point operator[](int i) const { return {first.x + i * step, first.y}; }
};

} // namespace lambdascope
