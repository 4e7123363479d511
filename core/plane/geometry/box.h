#pragma once

#include "core/base/point.h"

namespace lambdascope {

/// A closed rectangle with sides along the axes.
struct Box {
    Point min;
    Point max;

    bool operator==(const Box&) const = default;

    double width() const { return max.x - min.x; }
    double height() const { return max.y - min.y; }
    double shortSide() const { return std::min(width(), height()); }
    double diagonal() const { return distance(min, max); }
    Point centre() const { return (min + max) / 2; }

    /// The largest coordinate, which sets the size of rounding errors in positions.
    double magnitude() const { return std::max({-min.x, -min.y, max.x, max.y}); }

    /// The point that lies the shares u of the width and v of the height from `min`.
    Point at(double u, double v) const {
        return {std::lerp(min.x, max.x, u), std::lerp(min.y, max.y, v)};
    }

    bool contains(Point p) const {
        return p.x >= min.x && p.x <= max.x && p.y >= min.y && p.y <= max.y;
    }
    bool contains(const Box& other) const { return contains(other.min) && contains(other.max); }

    Point clamp(Point p) const {
        return {std::clamp(p.x, min.x, max.x), std::clamp(p.y, min.y, max.y)};
    }

    /// The distance from p to the nearest side. It is negative outside.
    double depth(Point p) const {
        return std::min({p.x - min.x, max.x - p.x, p.y - min.y, max.y - p.y});
    }

    Box grown(double margin) const {
        return {min - Point{margin, margin}, max + Point{margin, margin}};
    }
    Box scaled(double factor) const {
        const Point half = (max - min) * (factor / 2);
        return {centre() - half, centre() + half};
    }
    Box including(Point p) const {
        return {{std::min(min.x, p.x), std::min(min.y, p.y)},
                {std::max(max.x, p.x), std::max(max.y, p.y)}};
    }

    /// What two boxes share. Its width or height is negative if that is nothing.
    Box overlap(const Box& other) const {
        return {{std::max(min.x, other.min.x), std::max(min.y, other.min.y)},
                {std::min(max.x, other.max.x), std::min(max.y, other.max.y)}};
    }

    /// The sides, anticlockwise and closed.
    Polyline ring() const { return {min, {max.x, min.y}, max, {min.x, max.y}, min}; }
};

inline constexpr Box wholePlane{{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};

} // namespace lambdascope
