#include "ui/canvas/marks.h"

#include "ui/paint/polyline.h"

#include <algorithm>

namespace lambdascope {

bool Marks::areClose(QPointF a, QPointF b, double pixels) const {
    return length(a - b) < ink_.style().px(pixels);
}

double Marks::arrowReach() const {
    return std::min(ink_.style().px(105), ink_.box().height() / 5);
}

QPointF Marks::along(Point direction, double pixels) const {
    const QPointF way = map_.move(unit(direction));
    return length(way) > 0 ? way * (pixels / length(way)) : QPointF();
}

void Marks::point(Point at, Marker shape, double radius, const QColor& fill, const Stroke& edge) {
    ink_.marker(map_(at), shape, radius, fill, edge);
    placer_.avoid(map_(at), shape == Marker::Star ? 1.3 * radius : radius);
}

void Marks::line(const QPolygonF& pixels, const Stroke& stroke) {
    ink_.line(pixels, stroke);
    placer_.avoid(pixels);
}

void Marks::arrow(QPointF from, QPointF to, const Stroke& stroke, const QString& markup) {
    ink_.arrow(from, to, stroke);
    placer_.avoid(QPolygonF({from, to}));
    if (areClose(from, to, 11)) {
        return;
    }
    placer_.avoid(to - (to - from) * (ink_.style().px(5) / length(to - from)), 3.9);
    if (!markup.isEmpty()) {
        label({markup, to, stroke.colour, 13, to - from, 5, false});
    }
}

void Marks::placeLabels() {
    std::ranges::stable_sort(labels_, std::greater(), &LabelPlacer::Label::typeSize);
    for (const LabelPlacer::Label& held : std::exchange(labels_, {})) {
        placer_.place(held);
    }
}

} // namespace lambdascope
