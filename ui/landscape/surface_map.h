#pragma once

#include "core/plane/landscape/surface_image.h"

#include <QPolygonF>

namespace lambdascope {

/// From the plane to the pixels of a surface that has been rendered, with what it hides.
class SurfaceMap {
public:
    /// The image's pixels start at `origin`, and are `density` times as fine as the camera's.
    SurfaceMap(const Terrain& terrain, PenalisedSum sum, const Camera& camera,
               const SurfaceImage& image, QPointF origin, double density);

    const Camera& camera() const { return camera_; }

    /// From 0 to 1 in the box. NaN where the surface is cut away.
    double heightAt(Point p) const;
    QPointF pixel(Point p, double height) const;
    /// Whether something that stands over p is in sight at a pixel. It reaches `thickness` pixels
    /// towards the eye.
    bool shows(Point p, QPointF pixel, double thickness = 0) const;

    /// Whether, within `reach` pixels towards the eye, the surface rises above a thing of that
    /// size at p. A wall may be thinner than the thing, and must hide it all the same.
    bool isBehindWall(Point p, double reach) const;
    /// A line laid on the surface, broken where it is hidden or cut away.
    QPolygonF draped(const Polyline& line) const;
    /// The upright line over p between two heights, broken likewise.
    QPolygonF upright(Point p, Range heights) const;
    QPolygonF onFloor(const Polyline& line) const;

private:
    Point shareOf(Point p) const;
    /// Adds the points after `from`, as far as `to`.
    void drape(Point from, Point to, int halvings, QPolygonF& pixels) const;

    const Terrain& terrain_;
    PenalisedSum sum_;
    Camera camera_;
    const SurfaceImage& image_;
    QPointF origin_;
    double density_;
};

} // namespace lambdascope
