#include "ui/canvas/rival_drawing.h"

#include "ui/paint/markup.h"

#include <algorithm>

namespace lambdascope {
namespace {

void drawRounds(Marks& marks, const Analysis& analysis, const MultiplierRounds& rounds) {
    const Theme& theme = marks.ink().theme();
    marks.line(marks.map()(branchPoints(rounds.minimisers)), {theme.accent, 1.6});
    for (const PathPoint& point : std::span(rounds.minimisers).first(rounds.count())) {
        marks.point(point.x, Marker::Square, 3.6, theme.accent, {theme.paper, 0.8});
    }
    const QPointF first = marks.map()(rounds.minimisers.front().x);
    marks.label({minimiserName(analysis, nullptr), first, theme.accent, 13.5, {1, 0}, 8, false});
}

} // namespace

Stroke rivalStroke(const Rival& rival, const Theme& theme) {
    const Look look = penaltyLook(rival.penalty(), false);
    return {look.colourIn(theme), look.width, look.dash};
}

Polyline branchPoints(const PathBranch& branch) {
    Polyline points;
    std::ranges::transform(branch, std::back_inserter(points), &PathPoint::x);
    return points;
}

void drawRivalPaths(Marks& marks, const PlanePicture& picture) {
    for (const Rival& rival : picture.rivals) {
        for (const PathBranch& branch : rival.analysis->branches) {
            marks.line(marks.map()(branchPoints(branch)), rivalStroke(rival, marks.ink().theme()));
        }
    }
}

void drawRivalPoints(Marks& marks, const PlanePicture& picture) {
    const Theme& theme = marks.ink().theme();
    for (const Rival& rival : picture.rivals) {
        if (const std::optional<PathPoint>& minimiser = rival.minimiser) {
            const Look look = penaltyLook(rival.penalty(), false);
            marks.point(minimiser->x, minimiser->verified ? look.marker : Marker::Cross, 6,
                        look.colourIn(theme), {theme.paper, 1.1});
            marks.label({QString::fromStdString(rival.penalty().name()),
                         marks.map()(minimiser->x),
                         look.colourIn(theme),
                         13,
                         {0, 1},
                         9});
        }
    }
    const std::optional<double> landing = landingOf(*picture.analysis, picture.rivals);
    if (landing > 0.0 && picture.analysis->optimum && picture.layers.path) {
        marks.label(
            {lettered("exact from λ = ", picture.scene->scene()) + numberMarkup(*landing, 4),
             marks.map()(picture.analysis->optimum->x),
             theme.text,
             12.5,
             {1, -1},
             16});
    }
    if (picture.rounds) {
        drawRounds(marks, *picture.analysis, *picture.rounds);
    }
}

std::vector<LegendEntry> rivalLegend(const PlanePicture& picture, const Theme& theme) {
    std::vector<LegendEntry> entries;
    for (const Rival& rival : picture.rivals) {
        const QString name = QString::fromStdString(rival.penalty().name());
        entries.push_back({rival.analysis->branches.empty() ? name + ": no path" : name,
                           rivalStroke(rival, theme), penaltyLook(rival.penalty(), false).marker});
    }
    return entries;
}

} // namespace lambdascope
