#include "ui/canvas/label_placer.h"

#include "ui/paint/math_text.h"
#include "ui/paint/polyline.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lambdascope {

namespace {

/// More than any clear place costs, however far away.
constexpr double coveringCost = 1000;

QPointF nearestInBox(const QRectF& box, QPointF point) {
    return {std::clamp(point.x(), box.left(), box.right()),
            std::clamp(point.y(), box.top(), box.bottom())};
}

double distanceToBox(const QRectF& box, QPointF point) {
    return length(nearestInBox(box, point) - point);
}

/// The box of a text whose side or corner faces `anchor` from this far along `way`.
QRectF boxBeside(const MathText& text, QPointF anchor, QPointF way, double gap) {
    const QPointF toCentre(std::clamp(2 * way.x(), -1.0, 1.0) * text.width() / 2,
                           std::clamp(2 * way.y(), -1.0, 1.0) * text.height() / 2);
    return text.boxAt(anchor + (gap > 0 ? way * gap + toCentre : QPointF()), Qt::AlignCenter);
}

} // namespace

LabelPlacer::LabelPlacer(const Ink& ink)
    : ink_(ink), cellSide_(ink.style().px(2)), cells_({0, 0}, cellAt(ink.box().bottomRight())),
      lineCells_(static_cast<std::size_t>(std::max(0, cells_.width() * cells_.height()))) {}

QPoint LabelPlacer::cellAt(QPointF pixel) const {
    return ((pixel - ink_.box().topLeft()) / cellSide_).toPoint();
}

bool LabelPlacer::hasLine(QPoint cell) const {
    return cells_.contains(cell) && lineCells_[cell.y() * cells_.width() + cell.x()];
}

void LabelPlacer::avoid(QPointF centre, double radius) {
    if (ink_.box().adjusted(-1, -1, 1, 1).contains(centre)) {
        marks_.push_back({centre, ink_.style().px(radius)});
    }
}

void LabelPlacer::avoid(const QPolygonF& line) {
    for (const QPolygonF& piece : clipPolyline(line, ink_.box())) {
        for (const Station& station : stationsAlong(piece, cellSide_ / 2, 0)) {
            if (const QPoint cell = cellAt(station.position); cells_.contains(cell)) {
                lineCells_[cell.y() * cells_.width() + cell.x()] = true;
            }
        }
    }
}

int LabelPlacer::crowding(const QRectF& box) const {
    // Words that stand side by side read as one label.
    const QRectF spaced = box.adjusted(-ink_.style().px(8), 0, ink_.style().px(8), 0);
    const auto touches = [&spaced](const Placed& other) { return other.box.intersects(spaced); };
    const auto isCovered = [&box](const Mark& mark) {
        return distanceToBox(box, mark.centre) < mark.radius;
    };
    int count = 200 * static_cast<int>(std::ranges::count_if(labels_, touches) +
                                       std::ranges::count_if(marks_, isCovered));
    const QRect cells(cellAt(box.topLeft()) - QPoint(1, 0),
                      cellAt(box.bottomRight()) + QPoint(1, 0));
    for (int row = cells.top(); row <= cells.bottom(); ++row) {
        for (int column = cells.left(); column <= cells.right(); ++column) {
            count += hasLine({column, row}) ? 1 : 0;
        }
    }
    return count;
}

bool LabelPlacer::isNearerToAnotherMark(const QRectF& box, QPointF anchor) const {
    // Smaller marks, such as the dots on the path, are seen to have smaller labels or none.
    const double leastRadius = ink_.style().px(4);
    const double reach = distanceToBox(box, anchor) + ink_.style().px(3);
    return std::ranges::any_of(marks_, [&](const Mark& mark) {
        return mark.radius >= leastRadius && length(mark.centre - anchor) > ink_.style().px(7) &&
               distanceToBox(box, mark.centre) < reach;
    });
}

double LabelPlacer::leaderCost(const QLineF& leader) const {
    const QPolygonF line({leader.p1(), leader.p2()});
    double cost = 0;
    for (const Placed& other : labels_) {
        cost += clipPolyline(line, other.box).empty() ? 0 : coveringCost;
    }
    for (const Station& station : stationsAlong(line, cellSide_, 0)) {
        const auto isHit = [&station](const Mark& mark) {
            return length(mark.centre - station.position) < mark.radius;
        };
        cost += (hasLine(cellAt(station.position)) ? 5 : 0) +
                (std::ranges::any_of(marks_, isHit) ? 15 : 0);
    }
    return cost;
}

bool LabelPlacer::place(const Label& label) {
    if (!isFinite(label.anchor) || !ink_.box().adjusted(-1, -1, 1, 1).contains(label.anchor)) {
        return false;
    }
    const FigureStyle& style = ink_.style();
    const MathText text(label.markup, style.font(label.typeSize, QFont::Medium));
    const double firstAngle = std::atan2(label.towards.y(), label.towards.x());
    constexpr int directions = 24;
    constexpr double ringCost = 30;
    const int rings = !label.mayHaveLeader ? 1 : label.essential ? 10 : 3;

    QRectF best;
    std::optional<QLineF> bestLeader;
    double leastCost = label.essential ? INFINITY : 3 * ringCost;
    for (int ring = 0; ring < rings && ringCost * ring < leastCost; ++ring) {
        for (int turn = -directions / 2; turn < directions / 2; ++turn) {
            const double angle = firstAngle + 2 * std::numbers::pi * turn / directions;
            const QRectF box = boxBeside(text, label.anchor, {std::cos(angle), std::sin(angle)},
                                         style.px(label.gap + 12 * ring));
            double cost = label.insistence * std::abs(turn) / 2 + ringCost * ring;
            if (cost >= leastCost || !ink_.box().contains(box)) {
                continue;
            }
            const int covered = crowding(box);
            cost += covered > 0 ? coveringCost + 10 * covered : 0;
            std::optional<QLineF> leader;
            if (isNearerToAnotherMark(box, label.anchor)) {
                cost += ring == 0 ? 2 * coveringCost : 1.5 * ringCost;
            }
            if (ring > 0 && cost < leastCost) {
                const QLineF whole(label.anchor, nearestInBox(box, label.anchor));
                leader = {whole.pointAt(style.px(0.75 * label.gap) / whole.length()), whole.p2()};
                cost += leaderCost(*leader);
            }
            if (cost < leastCost) {
                leastCost = cost;
                best = box;
                bestLeader = leader;
            }
        }
    }
    if (best.isNull()) {
        return false;
    }
    if (bestLeader) {
        ink_.line(bestLeader->p1(), bestLeader->p2(), {label.colour, 0.8});
        avoid(QPolygonF({bestLeader->p1(), bestLeader->p2()}));
    }
    text.drawHalo(ink_.painter(), best.topLeft(), withAlpha(ink_.theme().paper, 0.8));
    text.draw(ink_.painter(), best.topLeft(), Qt::AlignLeft, label.colour);
    labels_.push_back({label.markup, best, label.anchor, bestLeader.has_value()});
    return true;
}

} // namespace lambdascope
