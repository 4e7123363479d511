#include "ui/canvas/optimality_drawing.h"

#include "ui/paint/markup.h"
#include "ui/paint/polyline.h"

#include <QPainterPath>

#include <algorithm>
#include <numbers>

namespace lambdascope {
namespace {

constexpr double halfTurn = std::numbers::pi;

QColor coneFill(const Theme& theme) {
    return withAlpha(theme.optimum, 0.28);
}

QColor ellipseFill(const Theme& theme) {
    return withAlpha(theme.lambda, 0.16);
}

/// The cone is the union of the wedges between neighbours that are less than half a turn apart.
QPainterPath coneArea(QPointF apex, std::vector<double> angles, double radius) {
    constexpr double arcStep = 0.05;
    std::ranges::sort(angles);
    angles.push_back(angles.front() + 2 * halfTurn);
    QPainterPath area;
    for (std::size_t i = 1; i < angles.size(); ++i) {
        const double opening = angles[i] - angles[i - 1];
        if (opening > halfTurn - 1e-6) {
            continue;
        }
        const int steps = 1 + static_cast<int>(opening / arcStep);
        area.moveTo(apex);
        for (int step = 0; step <= steps; ++step) {
            const double angle = angles[i - 1] + opening * step / steps;
            area.lineTo(apex + radius * QPointF(std::cos(angle), std::sin(angle)));
        }
        area.closeSubpath();
    }
    return area;
}

} // namespace

bool showsCone(const PlanePicture& picture) {
    return picture.layers.cone && picture.analysis && picture.analysis->optimum &&
           !picture.analysis->multipliers.active.empty();
}

void drawCone(Marks& marks, const PlanePicture& picture) {
    const Analysis& analysis = *picture.analysis;
    const Multipliers& multipliers = analysis.multipliers;
    const Theme& theme = marks.ink().theme();
    const QPointF apex = marks.map()(analysis.optimum->x);
    const double reach = 1.6 * marks.arrowReach();

    std::vector<double> angles;
    for (const ActiveSet& active : multipliers.active) {
        for (const Point normal : active.normals) {
            const QPointF way = marks.along(normal, 1);
            angles.push_back(std::atan2(way.y(), way.x()));
        }
    }
    if (!angles.empty()) {
        marks.ink().fill(coneArea(apex, angles, 1.15 * reach), coneFill(theme));
    }

    // The pushes share the scale of −∇f, and add up to it.
    double longest = length(marks.map().move(multipliers.descent));
    for (const ActiveSet& active : multipliers.active) {
        longest = std::max(longest, length(marks.map().move(active.push)));
    }
    const auto tip = [&](Point force) { return apex + marks.map().move(force) * reach / longest; };
    const std::vector<int> named = analysis.estimatedSets();
    for (const ActiveSet& active : multipliers.active) {
        const QColor colour = theme.setColour(active.set);
        for (const Point normal : active.normals) {
            marks.line(QPolygonF({apex, apex + marks.along(normal, 1.15 * reach)}), {colour, 1});
        }
        if (active.push == Point{} || std::ranges::count(named, active.set) == 0) {
            continue;
        }
        marks.arrow(apex, tip(active.push), {colour, 2},
                    QString("u_{%1}∇g_{%1}").arg(active.set + 1));
        if (multipliers.active.size() == 2) {
            marks.line(QPolygonF({tip(active.push), tip(multipliers.descent)}),
                       {theme.mutedText, 1, Dash::Dotted});
        }
    }
    if (longest > 0) {
        const bool isMaximum = picture.scene->scene().sense == Sense::Maximise;
        marks.arrow(apex, tip(multipliers.descent), {theme.text, 2},
                    isMaximum ? "∇f(x^{*})" : "−∇f(x^{*})");
    }
}

void drawCurvatureEllipse(Marks& marks, const PathPoint& minimiser) {
    if (!minimiser.curvature) {
        return;
    }
    constexpr int corners = 96;
    const double condition = *minimiser.conditionNumber();
    const Point stiff = minimiser.curvature->greatestAxis();
    QPolygonF ring;
    double longest = 0;
    for (int corner = 0; corner <= corners; ++corner) {
        const Point turn = unitAt(2 * halfTurn * corner / corners);
        ring.append(
            marks.map().move(leftOf(stiff) * turn.x + stiff * (turn.y / std::sqrt(condition))));
        longest = std::max(longest, length(ring.back()));
    }
    for (QPointF& pixel : ring) {
        pixel = marks.map()(minimiser.x) + pixel * (1.2 * marks.arrowReach() / longest);
    }
    const Theme& theme = marks.ink().theme();
    QPainterPath area;
    area.addPolygon(ring);
    marks.ink().fill(area, ellipseFill(theme));
    marks.line(ring, {theme.lambda, 1.4});
    marks.label({"κ = " + numberMarkup(condition, 3), ring.front(), theme.lambda, 14,
                 ring.front() - marks.map()(minimiser.x), 5});
}

std::vector<LegendEntry> optimalityLegend(const PlanePicture& picture, const Theme& theme) {
    std::vector<LegendEntry> entries;
    if (showsCone(picture)) {
        entries.push_back({"cone of the active normals", {}, Marker::None, {}, {coneFill(theme)}});
    }
    if (picture.rounds && picture.scene->penalty().measuresDistance()) {
        entries.push_back({"shifted sets", {theme.mutedText, 1.8, Dash::Dashed}});
    }
    if (picture.layers.ellipse) {
        entries.push_back({"ellipse of curvature", {}, Marker::None, {}, {ellipseFill(theme)}});
    }
    return entries;
}

} // namespace lambdascope
