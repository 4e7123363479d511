#include "ui/canvas/set_drawing.h"

#include "ui/paint/markup.h"
#include "ui/paint/polyline.h"

namespace lambdascope {
namespace {

/// Short slanted strokes on the side that the set rules out.
void hatchOutside(const Ink& ink, const QPolygonF& boundary, const QColor& colour) {
    QList<QLineF> strokes;
    for (const QPolygonF& piece : clipPolyline(boundary, ink.box())) {
        for (const Station& station : stationsAlong(piece, ink.style().px(8), 0)) {
            const QPointF along = station.direction;
            const QPointF outward(-along.y(), along.x());
            strokes.append(
                {station.position, station.position + ink.style().px(7) * (outward + 0.7 * along)});
        }
    }
    ink.ticks(strokes, {withAlpha(colour, 0.55), 1});
}

/// Many sets are all one faint grey, which leaves the colours to the path and the trails.
QColor crowdColour(const Theme& theme) {
    return withAlpha(theme.mutedText, 0.28);
}

void drawOutline(const Ink& ink, const PlaneMap& map, const Outline& outline, const QColor& colour,
                 bool isOneOfFew) {
    const Stroke stroke = isOneOfFew ? Stroke{colour, 2.4} : Stroke{crowdColour(ink.theme()), 1};
    for (const Polyline& line : outline.boundary) {
        if (isOneOfFew) {
            hatchOutside(ink, map(line), colour);
        }
        ink.line(map(line), stroke);
    }
    const bool isLattice = outline.curves.size() > 3;
    for (const Polyline& line : outline.curves) {
        ink.line(map(line),
                 {stroke.colour, isLattice ? std::min(1.4, stroke.width) : stroke.width});
    }
    for (const Point point : outline.points) {
        ink.marker(map(point), Marker::Circle, 4, colour, {ink.theme().paper, 1});
    }
}

void drawShiftedOutline(const Ink& ink, const PlaneMap& map, const Backdrop& backdrop, int set) {
    const Outline& outline = backdrop.shiftedOutlines[set];
    const QColor colour = ink.theme().setColour(set);
    const QPointF move = map.move(-backdrop.scene->shiftOf(set));
    for (const std::vector<Polyline>* lines : {&outline.boundary, &outline.curves}) {
        for (const Polyline& line : *lines) {
            ink.line(map(line).translated(move), {colour, 1.8, Dash::Dashed});
        }
    }
    for (const Point point : outline.points) {
        ink.marker(map(point) + move, Marker::Circle, 4, Qt::transparent, {colour, 1.4});
    }
}

void drawFeasibleSet(const Ink& ink, const PlaneMap& map, const Backdrop& backdrop) {
    const QRectF frame = map(backdrop.view());
    QTransform toPixels = QTransform::fromTranslate(frame.left(), frame.top());
    toPixels.scale(frame.width() / Backdrop::areaFrame.width(),
                   frame.height() / Backdrop::areaFrame.height());
    ink.fill(toPixels.map(backdrop.feasibleArea), feasibleFill(ink.theme()));

    const QColor thin = withAlpha(ink.theme().feasible, 0.4);
    for (const Polyline& line : backdrop.thinFeasibleParts.curves) {
        ink.line(map(line), {thin, 9});
    }
    for (const Point point : backdrop.thinFeasibleParts.points) {
        ink.marker(map(point), Marker::Circle, 7, thin, {{}, 0});
    }
}

/// Veils what lies outside the box in which minima are sought.
void drawDomain(const Ink& ink, const PlaneMap& map, const Box& domain) {
    const QRectF inside = map(domain).intersected(ink.box());
    if (inside.adjusted(-1, -1, 1, 1).contains(ink.box())) {
        return;
    }
    QPainterPath outside;
    outside.addRect(ink.box());
    outside.addRect(inside);
    ink.painter().fillPath(outside, withAlpha(ink.theme().paper, 0.4));
    ink.line(map(domain.ring()), {withAlpha(ink.theme().mutedText, 0.7), 1, Dash::Dotted});
}

} // namespace

QColor feasibleFill(const Theme& theme) {
    return theme.isDark ? QColor(40, 210, 160, 60) : QColor(0, 158, 115, 72);
}

void drawSets(const Ink& ink, const PlaneMap& map, const Backdrop& backdrop) {
    drawFeasibleSet(ink, map, backdrop);
    for (const int index : backdrop.scene->enabledIndices()) {
        drawOutline(ink, map, backdrop.outlines[index], ink.theme().setColour(index),
                    hasFewSets(*backdrop.scene));
        drawShiftedOutline(ink, map, backdrop, index);
    }
    if (backdrop.scene->isConfined()) {
        drawDomain(ink, map, backdrop.scene->frame());
    }
}

std::vector<LegendEntry> problemLegend(const CompiledScene& scene, const Theme& theme) {
    const QString verb = scene.scene().sense == Sense::Maximise ? "Maximise f" : "Minimise f";

    std::vector<LegendEntry> entries{
        {.label = verb + " = " + QString::fromStdString(scene.prettyObjective()),
         .stroke = {{}, 0},
         .shortLabel = verb}};
    if (!scene.enabledIndices().empty()) {
        entries.push_back({"subject to", {{}, 0}});
    }
    if (!hasFewSets(scene)) {
        entries.push_back(
            {QString("%1 sets").arg(scene.enabledIndices().size()), {crowdColour(theme), 1}});
        return entries;
    }
    for (const int set : scene.enabledIndices()) {
        const Shape& shape = *scene.scene().sets[set].shape;
        const std::optional<std::string> typed = shape.markup();
        const QString label =
            typed ? QString::fromStdString(*typed)
                  : literalMarkup(QString::fromStdString(shape.label(scene.scene().variables)));
        entries.push_back({.label = setName(set) + ": " + label,
                           .stroke = {theme.setColour(set), 2.4},
                           .shortLabel = setName(set)});
    }
    return entries;
}

std::vector<LegendEntry> setsLegend(const CompiledScene& scene, const Theme& theme) {
    if (scene.enabledIndices().empty()) {
        return {};
    }
    return {{"feasible set", {}, Marker::None, {}, {feasibleFill(theme)}}};
}

void highlightSet(const Ink& ink, const PlaneMap& map, const Outline& outline,
                  const QColor& colour) {
    const QColor glow = withAlpha(colour, 0.35);
    for (const std::vector<Polyline>* lines : {&outline.boundary, &outline.curves}) {
        for (const Polyline& line : *lines) {
            ink.line(map(line), {glow, 8});
        }
    }
    for (const Point point : outline.points) {
        ink.marker(map(point), Marker::Circle, 9, glow, {{}, 0});
    }
}

} // namespace lambdascope
