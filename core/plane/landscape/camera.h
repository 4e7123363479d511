#pragma once

#include "core/plane/geometry/box.h"
#include "core/plane/scene/looking.h"

namespace lambdascope {

/// A parallel projection of the box in which the surface stands. Points on the ground are given as
/// shares of the box's sides, and heights as shares of its height.
///
/// Upright lines stay upright, so each column of pixels sees one straight line on the ground, along
/// which "depth" is measured away from the eye, in pixels.
struct Camera {
    /// The box's height, as a share of its longer side.
    static constexpr double heightShare = 0.46;
    /// The floor lies a little below the height 0, so that nothing touches it.
    static constexpr double floorHeight = -0.07;

    Point sides;     ///< Of the ground, in pixels.
    double rise = 1; ///< The box's height in pixels.
    Point right;     ///< The direction on the ground that runs across the picture.
    double sinTilt = 1;
    double cosTilt = 0;
    Point centre; ///< The pixel of the middle of the ground. Pixels count downwards.

    /// The largest that stays within `frame`, however it is turned. `aspect` is the ground's height
    /// over its width.
    static Camera fitted(SurfaceAngles angles, double aspect, const Box& frame);

    /// For pixels that start at `origin`, and are `density` times as fine.
    Camera resampled(Point origin, double density) const;

    /// From the middle of the ground, in pixels.
    Point onGround(Point share) const {
        return {(share.x - 0.5) * sides.x, (share.y - 0.5) * sides.y};
    }
    double depth(Point share) const { return dot(onGround(share), leftOf(right)); }
    /// A move along the ground, of so many pixels towards the eye, in shares of the sides.
    Point towardsEye(double pixels) const {
        const Point move = -leftOf(right) * pixels;
        return {move.x / sides.x, move.y / sides.y};
    }
    Point pixel(Point share, double height) const {
        return centre + Point{dot(onGround(share), right),
                              -depth(share) * sinTilt - height * rise * cosTilt};
    }
};

} // namespace lambdascope
