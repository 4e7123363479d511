#include "core/plane/landscape/camera.h"

#include <numbers>

namespace lambdascope {

Camera Camera::fitted(SurfaceAngles angles, double aspect, const Box& frame) {
    constexpr double radians = std::numbers::pi / 180;
    const Point tilt = unitAt(angles.tilt * radians);
    const Point shape = Point{1, aspect} / std::max(1.0, aspect);
    const double upright = (1 - floorHeight) * heightShare * tilt.x;
    const double scale = std::max(1.0, std::min(frame.width() / norm(shape),
                                                frame.height() / (norm(shape) * tilt.y + upright)));
    const double rise = heightShare * scale;
    const Point centre = frame.centre() + Point{0, (1 + floorHeight) / 2 * rise * tilt.x};
    return {shape * scale, rise, unitAt(angles.turn * radians), tilt.y, tilt.x, centre};
}

Camera Camera::resampled(Point origin, double density) const {
    return {sides * density, rise * density, right, sinTilt, cosTilt, (centre - origin) * density};
}

} // namespace lambdascope
