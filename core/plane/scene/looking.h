#pragma once

#include "core/base/point.h"

#include <optional>

namespace lambdascope {

/// The map alone, the map with the graph of F along a line, or the graph of F over the plane.
enum class LookKind { Map, Slice, Surface };

struct SliceLine {
    Point from;
    Point to;

    double length() const { return distance(from, to); }
    /// The point at this distance from `from`.
    Point at(double along) const { return from + unit(to - from) * along; }
    /// The distance from `from` to the foot of p.
    double along(Point p) const { return dot(p - from, unit(to - from)); }

    bool operator==(const SliceLine&) const = default;
};

/// From where the surface is seen, in degrees.
struct SurfaceAngles {
    static constexpr double leastTilt = 5;
    static constexpr double greatestTilt = 85;

    /// At 0 the eye looks along the y axis, and a positive turn takes it round to the right.
    double turn = 30;
    double tilt = 32; ///< Above the plane.

    /// The turn stays from −180 to 180, and the tilt within its limits.
    SurfaceAngles moved(double byTurn, double byTilt) const {
        return {std::remainder(turn + byTurn, 360),
                std::clamp(tilt + byTilt, leastTilt, greatestTilt)};
    }

    bool operator==(const SurfaceAngles&) const = default;
};

/// The way of looking at a scene.
struct Looking {
    LookKind kind = LookKind::Map;
    /// Without it, the slice runs through xλ* and x*.
    std::optional<SliceLine> line = {};
    /// Without them, those from which the minimiser is best seen.
    std::optional<SurfaceAngles> angles = {};

    bool operator==(const Looking&) const = default;
};

} // namespace lambdascope
