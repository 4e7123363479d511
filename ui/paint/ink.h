#pragma once

#include "ui/paint/theme.h"

#include <QPainter>
#include <QPainterPath>

namespace lambdascope {

enum class Dash { Solid, Dashed, DashDot, Dotted, LongDash };
enum class Marker { None, Circle, Square, Triangle, Diamond, TriangleDown, Cross, Star };

/// A line's appearance. Its width is in pixels at scale 1.
struct Stroke {
    QColor colour;
    double width = 2;
    Dash dash = Dash::Solid;
};

/// Draws inside one box. It clips the geometry itself, because Qt's SVG writer ignores a clip
/// region, and because a dashed line that runs far off screen takes for ever to stroke.
class Ink {
public:
    enum class Medium { Screen, Image, Document };

    Ink(QPainter& painter, const QRectF& box, const FigureStyle& style, Medium medium);

    QPainter& painter() const { return painter_; }
    const QRectF& box() const { return box_; }
    const FigureStyle& style() const { return style_; }
    const Theme& theme() const { return *style_.theme; }
    Medium medium() const { return medium_; }

    /// A point that is not finite breaks the line.
    void line(const QPolygonF& points, const Stroke& stroke) const;
    void line(QPointF from, QPointF to, const Stroke& stroke) const;
    /// Separate short strokes, such as hatching. Those that leave the box are dropped.
    void ticks(const QList<QLineF>& lines, const Stroke& stroke) const;
    void arrow(QPointF from, QPointF to, const Stroke& stroke) const;
    void fill(const QPainterPath& area, const QColor& colour) const;
    /// `radius` is in pixels at scale 1. A marker whose centre is outside the box is dropped.
    void marker(QPointF centre, Marker shape, double radius, const QColor& fill,
                const Stroke& edge) const;

private:
    QPen penFor(const Stroke& stroke) const;

    QPainter& painter_;
    QRectF box_;
    FigureStyle style_;
    Medium medium_;
};

} // namespace lambdascope
