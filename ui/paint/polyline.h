#pragma once

#include <QLineF>
#include <QPolygonF>
#include <QRectF>

#include <vector>

namespace lambdascope {

/// The pieces of a line that lie inside `box`. A point that is not finite breaks the line.
std::vector<QPolygonF> clipPolyline(const QPolygonF& line, const QRectF& box);
/// The part of a closed ring's inside that lies in `box`.
QPolygonF clipRing(const QPolygonF& ring, const QRectF& box);

/// Drops the points that move the line by less than `tolerance` (Ramer, Douglas and Peucker).
QPolygonF simplifyPolyline(const QPolygonF& line, double tolerance);

/// For a line that runs from left to right: keeps the highest and the lowest point in each column
/// of this width, so that its cost to draw no longer depends on its length. Breaks are kept.
QPolygonF thinToColumns(const QPolygonF& line, double columnWidth);

/// The segments of a line that lie in its dashes, given the lengths of dash, gap, dash and so on.
/// The pattern runs on round the corners. With no lengths, all the segments.
QList<QLineF> dashedSegments(const QPolygonF& line, const QList<qreal>& lengths);

/// A point on a line, with the line's direction there as a unit vector.
struct Station {
    QPointF position;
    QPointF direction;
};

/// Points at equal distances along a line, the first at `offset`.
std::vector<Station> stationsAlong(const QPolygonF& line, double spacing, double offset);

double length(QPointF vector);
bool isFinite(QPointF point);

} // namespace lambdascope
