#include "ui/canvas/label_placer.h"

#include "ui/paint/math_text.h"
#include "ui/paint/polyline.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lambdascope {

void LabelPlacer::avoid(QPointF centre, double radius) {
    const QPointF reach(ink_.style().px(radius), ink_.style().px(radius));
    marks_.emplace_back(centre - reach, centre + reach);
}

void LabelPlacer::avoid(const QPolygonF& line, double weight) {
    for (const QPolygonF& piece : clipPolyline(line, ink_.box())) {
        for (const Station& station : stationsAlong(piece, ink_.style().px(5 / weight), 0)) {
            linePoints_.push_back(station.position);
        }
    }
}

/// Covering a label or a marker counts 100, and crossing a line a few for each short stretch.
double LabelPlacer::crowding(const QRectF& box) const {
    // Words that stand side by side read as one label.
    const QRectF spaced = box.adjusted(-ink_.style().px(8), 0, ink_.style().px(8), 0);
    const auto touches = [&spaced](const QRectF& other) { return other.intersects(spaced); };
    const auto overlaps = [&box](const QRectF& other) { return other.intersects(box); };
    const auto isInside = [&box](QPointF point) { return box.contains(point); };
    const auto covered =
        std::ranges::count_if(labels_, touches) + std::ranges::count_if(marks_, overlaps);
    const auto crossed = std::min<std::ptrdiff_t>(std::ranges::count_if(linePoints_, isInside), 15);
    return static_cast<double>(100 * covered + 3 * crossed);
}

bool LabelPlacer::place(const Label& label) {
    if (!isFinite(label.anchor) || !ink_.box().adjusted(-1, -1, 1, 1).contains(label.anchor)) {
        return false;
    }
    const MathText text(label.markup, ink_.style().font(label.typeSize, QFont::Medium));
    const double firstAngle = std::atan2(label.towards.y(), label.towards.x());
    constexpr int directions = 12;
    const int rings = label.essential ? 3 : 1;

    QRectF best;
    int bestRing = 0;
    double leastCost = label.essential ? INFINITY : 60;
    for (int ring = 0; ring < rings; ++ring) {
        for (int turn = -directions / 2; turn < directions / 2; ++turn) {
            const double angle = firstAngle + 2 * std::numbers::pi * turn / directions;
            const QPointF way(std::cos(angle), std::sin(angle));
            // Slides the box so that the side or corner that faces the anchor is `gap` from it.
            const QPointF toCentre(std::clamp(2 * way.x(), -1.0, 1.0) * text.width() / 2,
                                   std::clamp(2 * way.y(), -1.0, 1.0) * text.height() / 2);
            const QPointF near = label.anchor + way * ink_.style().px(label.gap + 20 * ring);
            const QRectF box =
                text.boxAt(near + (label.gap > 0 ? toCentre : QPointF()), Qt::AlignCenter);
            const double cost = crowding(box) + label.insistence * std::abs(turn) + 25 * ring;
            if (cost < leastCost && ink_.box().contains(box)) {
                leastCost = cost;
                best = box;
                bestRing = ring;
            }
        }
    }
    if (best.isNull()) {
        return false;
    }
    if (bestRing > 0) {
        const QPointF edge(std::clamp(label.anchor.x(), best.left(), best.right()),
                           std::clamp(label.anchor.y(), best.top(), best.bottom()));
        const QPointF way = (edge - label.anchor) / length(edge - label.anchor);
        ink_.line(label.anchor + way * ink_.style().px(label.gap), edge, {label.colour, 0.8});
    }
    text.drawHalo(ink_.painter(), best.topLeft(), withAlpha(ink_.theme().paper, 0.8));
    text.draw(ink_.painter(), best.topLeft(), Qt::AlignLeft, label.colour);
    labels_.push_back(best);
    return true;
}

} // namespace lambdascope
