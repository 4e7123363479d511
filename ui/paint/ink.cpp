#include "ui/paint/ink.h"

#include "ui/paint/polyline.h"

#include <cmath>
#include <numbers>

namespace lambdascope {
namespace {

/// Dashes and gaps in line widths.
QList<qreal> dashPattern(Dash dash) {
    switch (dash) {
    case Dash::Dashed:
        return {3.5, 2};
    case Dash::DashDot:
        return {5, 1.6, 1.2, 1.6};
    case Dash::Dotted:
        return {1.2, 1.6};
    case Dash::LongDash:
        return {8, 2.2};
    case Dash::Solid:
        break;
    }
    return {};
}

/// Corners evenly around the origin, alternately at the two radii, the first at `turns` from the
/// top.
QPolygonF radialPolygon(int corners, double radius, double innerRadius, double turns = 0) {
    QPolygonF polygon;
    for (int i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * (turns + static_cast<double>(i) / corners);
        polygon.append((i % 2 == 0 ? radius : innerRadius) *
                       QPointF(std::sin(angle), -std::cos(angle)));
    }
    return polygon;
}

/// The radii give every shape about the weight of the circle.
QPolygonF markerOutline(Marker shape, double r) {
    switch (shape) {
    case Marker::Square:
        return radialPolygon(4, 1.25 * r, 1.25 * r, 0.125);
    case Marker::Triangle:
        return radialPolygon(3, 1.35 * r, 1.35 * r);
    case Marker::TriangleDown:
        return radialPolygon(3, 1.35 * r, 1.35 * r, 0.5);
    case Marker::Diamond:
        return radialPolygon(4, 1.3 * r, 1.3 * r);
    case Marker::Cross:
        return radialPolygon(8, 1.5 * r, 0.55 * r, 0.125);
    case Marker::Star:
        return radialPolygon(10, 1.5 * r, 0.64 * r);
    case Marker::Circle:
    case Marker::None:
        break;
    }
    return {};
}

} // namespace

Ink::Ink(QPainter& painter, const QRectF& box, const FigureStyle& style, Medium medium)
    : painter_(painter), box_(box), style_(style), medium_(medium) {
    painter_.setRenderHint(QPainter::Antialiasing);
}

QPen Ink::penFor(const Stroke& stroke) const {
    QPen pen(stroke.colour, style_.px(stroke.width), Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (stroke.dash != Dash::Solid) {
        // Thin lines get the dashes of a thicker one, which can still be told apart.
        QList<qreal> pattern = dashPattern(stroke.dash);
        for (qreal& part : pattern) {
            part *= std::max(1.0, 1.6 / stroke.width);
        }
        pen.setDashPattern(pattern);
    }
    return pen;
}

void Ink::line(const QPolygonF& points, const Stroke& stroke) const {
    const QPen pen = penFor(stroke);
    const double tolerance = medium_ == Medium::Screen ? 0.15 : 0.04;
    for (const QPolygonF& piece : clipPolyline(points, box_)) {
        const QPolygonF corners = simplifyPolyline(piece, tolerance);
        if (medium_ != Medium::Screen || (stroke.colour.alpha() < 255 && stroke.width > 3)) {
            painter_.setPen(pen);
            painter_.drawPolyline(corners);
            continue;
        }
        // Qt strokes separate segments many times faster than a thick polyline. Square caps
        // close the joints, though they would show through a broad, translucent line.
        QList<qreal> lengths = pen.dashPattern();
        for (qreal& part : lengths) {
            part *= pen.widthF();
        }
        const bool hasJoints = stroke.dash == Dash::Solid && corners.size() > 2;
        painter_.setPen(QPen(pen.brush(), pen.widthF(), Qt::SolidLine,
                             hasJoints ? Qt::SquareCap : Qt::FlatCap));
        painter_.drawLines(dashedSegments(corners, lengths));
    }
}

void Ink::line(QPointF from, QPointF to, const Stroke& stroke) const {
    line(QPolygonF({from, to}), stroke);
}

void Ink::ticks(const QList<QLineF>& lines, const Stroke& stroke) const {
    QList<QLineF> inside = lines;
    inside.removeIf([this](const QLineF& line) {
        return !box_.contains(line.p1()) || !box_.contains(line.p2());
    });
    painter_.setPen(penFor(stroke));
    painter_.drawLines(inside);
}

void Ink::arrow(QPointF from, QPointF to, const Stroke& stroke) const {
    const double span = length(to - from);
    if (!std::isfinite(span) || span < 1) {
        return;
    }
    const double head = std::min(style_.px(5 + 2.2 * stroke.width), 0.6 * span);
    const QPointF along = head * (to - from) / span;
    const QPointF across = 0.42 * QPointF(-along.y(), along.x());
    line(from, to - 0.9 * along, stroke);

    QPainterPath tip;
    tip.addPolygon(QPolygonF({to, to - along + across, to - along - across, to}));
    fill(tip, stroke.colour);
}

void Ink::fill(const QPainterPath& area, const QColor& colour) const {
    if (box_.contains(area.controlPointRect())) {
        painter_.fillPath(area, colour);
        return;
    }
    QPainterPath frame;
    frame.addRect(box_);
    painter_.fillPath(area.intersected(frame), colour);
}

void Ink::marker(QPointF centre, Marker shape, double radius, const QColor& fill,
                 const Stroke& edge) const {
    if (shape == Marker::None || !isFinite(centre) ||
        !box_.adjusted(-1, -1, 1, 1).contains(centre)) {
        return;
    }
    painter_.setPen(edge.width > 0 ? penFor(edge) : QPen(Qt::NoPen));
    painter_.setBrush(fill.alpha() > 0 ? QBrush(fill) : QBrush());
    if (shape == Marker::Circle) {
        painter_.drawEllipse(centre, style_.px(radius), style_.px(radius));
    } else {
        painter_.drawPolygon(markerOutline(shape, style_.px(radius)).translated(centre));
    }
    painter_.setBrush(Qt::NoBrush);
}

} // namespace lambdascope
