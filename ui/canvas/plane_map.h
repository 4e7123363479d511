#pragma once

#include "core/plane/geometry/box.h"

#include <QPolygonF>
#include <QRectF>

namespace lambdascope {

/// Between a scene's coordinates and pixels, where y runs down.
class PlaneMap {
public:
    PlaneMap(const Box& view, const QRectF& frame) : view_(view), frame_(frame) {}

    const Box& view() const { return view_; }
    /// Across and up.
    Point pixelsPerUnit() const {
        return {frame_.width() / view_.width(), frame_.height() / view_.height()};
    }
    /// A move in the plane as a move on the screen.
    QPointF move(Point step) const {
        return {step.x * pixelsPerUnit().x, -step.y * pixelsPerUnit().y};
    }

    QPointF operator()(Point p) const {
        return {frame_.left() + frame_.width() * (p.x - view_.min.x) / view_.width(),
                frame_.top() + frame_.height() * (view_.max.y - p.y) / view_.height()};
    }

    QPolygonF operator()(const Polyline& line) const {
        QPolygonF pixels;
        pixels.reserve(std::ssize(line));
        for (const Point p : line) {
            pixels.append((*this)(p));
        }
        return pixels;
    }

    QRectF operator()(const Box& box) const {
        return {(*this)(Point{box.min.x, box.max.y}), (*this)(Point{box.max.x, box.min.y})};
    }

    Point pointAt(QPointF pixel) const {
        return view_.at((pixel.x() - frame_.left()) / frame_.width(),
                        (frame_.bottom() - pixel.y()) / frame_.height());
    }

    bool operator==(const PlaneMap&) const = default;

private:
    Box view_;
    QRectF frame_;
};

} // namespace lambdascope
