#include "ui/paint/polyline.h"

#include "core/plane/geometry/polyline.h"

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

Point asPoint(QPointF point) {
    return {point.x(), point.y()};
}

Polyline asPolyline(const QPolygonF& line) {
    Polyline points(line.size());
    std::ranges::transform(line, points.begin(), asPoint);
    return points;
}

QPolygonF asPolygon(const Polyline& line) {
    QPolygonF points(std::ssize(line));
    std::ranges::transform(line, points.begin(), [](Point p) { return QPointF(p.x, p.y); });
    return points;
}

Box asBox(const QRectF& box) {
    return {asPoint(box.topLeft()), asPoint(box.bottomRight())};
}

double squaredDistanceToSegment(QPointF point, QPointF a, QPointF b) {
    const double share = nearestShare(asPoint(a), asPoint(b), asPoint(point));
    const QPointF away = point - a - share * (b - a);
    return QPointF::dotProduct(away, away);
}

} // namespace

double length(QPointF vector) {
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

bool isFinite(QPointF point) {
    return std::isfinite(point.x()) && std::isfinite(point.y());
}

std::vector<QPolygonF> clipPolyline(const QPolygonF& line, const QRectF& box) {
    std::vector<QPolygonF> pieces;
    std::ranges::transform(clipPolyline(asPolyline(line), asBox(box)), std::back_inserter(pieces),
                           asPolygon);
    return pieces;
}

QPolygonF clipRing(const QPolygonF& ring, const QRectF& box) {
    return asPolygon(clipRing(asPolyline(ring), asBox(box)));
}

QPolygonF simplifyPolyline(const QPolygonF& line, double tolerance) {
    if (line.size() < 3) {
        return line;
    }
    QPolygonF kept({line.first()});
    qsizetype start = 0;
    std::vector<qsizetype> ends{line.size() - 1};
    while (!ends.empty()) {
        const qsizetype end = ends.back();
        qsizetype farthest = end;
        double largest = tolerance * tolerance;
        for (qsizetype i = start + 1; i < end; ++i) {
            const double distance = squaredDistanceToSegment(line[i], line[start], line[end]);
            if (distance > largest) {
                largest = distance;
                farthest = i;
            }
        }
        if (farthest == end) {
            kept.append(line[end]);
            start = end;
            ends.pop_back();
        } else {
            ends.push_back(farthest);
        }
    }
    return kept;
}

QPolygonF thinToColumns(const QPolygonF& line, double columnWidth) {
    QPolygonF kept;
    for (qsizetype start = 0, end = 0; start < line.size(); start = end) {
        qsizetype top = start;
        qsizetype bottom = start;
        const double limit = line[start].x() + columnWidth;
        for (end = start + 1; isFinite(line[start]) && end < line.size(); ++end) {
            if (!isFinite(line[end]) || line[end].x() >= limit) {
                break;
            }
            top = line[end].y() < line[top].y() ? end : top;
            bottom = line[end].y() > line[bottom].y() ? end : bottom;
        }
        kept.append(line[std::min(top, bottom)]);
        if (top != bottom) {
            kept.append(line[std::max(top, bottom)]);
        }
        if (end == line.size() && std::max(top, bottom) != end - 1) {
            kept.append(line.last());
        }
    }
    return kept;
}

QList<QLineF> dashedSegments(const QPolygonF& line, const QList<qreal>& lengths) {
    QList<QLineF> segments;
    qsizetype part = 0;
    double leftOfPart = lengths.value(0, INFINITY);
    for (qsizetype i = 1; i < line.size(); ++i) {
        QPointF from = line[i - 1];
        double leftOfSegment = length(line[i] - from);
        while (leftOfSegment > 0) {
            const double run = std::min(leftOfPart, leftOfSegment);
            const QPointF to = from + (line[i] - from) * (run / leftOfSegment);
            if (part % 2 == 0) {
                segments.append({from, to});
            }
            from = to;
            leftOfSegment -= run;
            leftOfPart -= run;
            if (leftOfPart <= 0) {
                part = (part + 1) % lengths.size();
                leftOfPart = lengths[part];
            }
        }
    }
    return segments;
}

std::vector<Station> stationsAlong(const QPolygonF& line, double spacing, double offset) {
    std::vector<Station> stations;
    double next = offset;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const double span = length(line[i] - line[i - 1]);
        while (next < span) {
            const QPointF direction = (line[i] - line[i - 1]) / span;
            stations.push_back({line[i - 1] + next * direction, direction});
            next += spacing;
        }
        next -= span;
    }
    return stations;
}

} // namespace lambdascope
