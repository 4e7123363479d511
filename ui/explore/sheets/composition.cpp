#include "ui/explore/sheets/composition.h"

#include "ui/canvas/set_drawing.h"

namespace lambdascope {

namespace {

/// Points on the rim of the feasible set, or none unless all of it lies within the domain.
Polyline feasibleRim(const CompiledScene& scene) {
    Polyline rim;
    const Box around = scene.frame().scaled(3);
    for (const Point share :
         {Point{0, 0}, {0.5, 0}, {1, 0}, {1, 0.5}, {1, 1}, {0.5, 1}, {0, 1}, {0, 0.5}}) {
        const std::optional<Point> nearest = scene.project(around.at(share.x, share.y));
        if (!nearest || !scene.frame().scaled(1.01).contains(*nearest)) {
            return {};
        }
        rim.push_back(*nearest);
    }
    return rim;
}

Polyline telltalePoints(const ShownScene& shown) {
    const Analysis& analysis = *shown.answer.analysis;
    Polyline points;
    std::ranges::copy(analysis.optimum->others, std::back_inserter(points));
    for (const PathBranch& branch : analysis.branches) {
        for (const PathPoint& point : branch) {
            if (point.measures.lambda >= shown.answer.lambda / 3) {
                points.push_back(point.x);
            }
        }
    }
    if (const std::optional<Snapshot>& snapshot = shown.answer.snapshot) {
        points.push_back(snapshot->minimiser.projection.value_or(snapshot->minimiser.x));
    }
    for (const Rival& rival : shown.answer.rivals) {
        points.push_back(rival.minimiser ? rival.minimiser->x : analysis.optimum->x);
    }
    if (shown.scene.view.layers.methods) {
        points.push_back(startOf(shown.scene));
    }
    if (const std::optional<Point> probe = shownProbe(shown.scene)) {
        points.push_back(*probe);
    }
    return points;
}

bool hasNothingToShow(const Chart& chart) {
    return std::ranges::all_of(chart.series, [](const Series& series) {
        return std::ranges::all_of(series.y, [](double y) { return y == 0 || std::isnan(y); });
    });
}

} // namespace

std::optional<Box> actionOf(const ShownScene& shown) {
    const Analysis* const analysis = shown.answer.analysis.get();
    const SceneView& view = shown.scene.view;
    if (analysis == nullptr || !analysis->optimum || view.zoom ||
        view.looking.kind != LookKind::Map) {
        return std::nullopt;
    }
    const Box& frame = analysis->scene->frame();
    const Polyline rim = hasFewSets(*analysis->scene) ? feasibleRim(*analysis->scene) : Polyline();
    Box extent{analysis->optimum->x, analysis->optimum->x};
    for (const Polyline& points : {rim, telltalePoints(shown)}) {
        for (const Point point : points) {
            extent = frame.contains(point) ? extent.including(point) : extent;
        }
    }
    // A bounded set is its own context. Without one, a short path needs its surroundings.
    const double share = std::max(extent.width() / frame.width(), extent.height() / frame.height());
    const double context = share < 0.01 ? 0.4 : rim.empty() ? 0.12 : 0.02;
    const Point margin = (frame.max - frame.min) * (context + 0.06 * share);
    Box action = Box{extent.min - margin, extent.max + margin}.overlap(frame);
    // The minimiser's arrow and its label need room, even beyond the frame.
    if (const auto& snapshot = shown.answer.snapshot;
        snapshot && frame.contains(snapshot->minimiser.x)) {
        const Point size = (frame.max - frame.min) * std::min(1.0, 1.2 * share + 2 * context);
        const Point way =
            unit({snapshot->objectiveForce.x * size.y, snapshot->objectiveForce.y * size.x});
        const Point x = snapshot->minimiser.x;
        action = action.including(x - size * 0.08).including(x + size * 0.08);
        if (isFinite(way) && snapshot->penaltyForce != Point{}) {
            action = action.including(x + Point{way.x * size.x, way.y * size.y} * 0.3);
        }
    }
    return action;
}

std::vector<SparePlot> sparePlots(const Sheet& sheet, const SceneView& view) {
    const std::vector<Plot> plots = sheet.plots();
    if (view.tab == SideTab::Table) {
        return plots.size() > 1 ? std::vector<SparePlot>{{0}} : std::vector<SparePlot>();
    }
    const bool hasPicture = !plots.empty() && &plots[0].kind() != &Chart::kind;
    const int first = hasPicture && view.looking.kind == LookKind::Slice ? 2 : 1;
    std::vector<SparePlot> spares;
    for (int place = static_cast<int>(plots.size()) - 1; place >= first; --place) {
        spares.push_back({place, hasPicture && hasNothingToShow(plots[place].as<Chart>())});
    }
    // The size of a method's steps tells less than the sets that it touches.
    if (view.tab == SideTab::Steps && spares.size() >= 2) {
        std::swap(spares[0], spares[1]);
    }
    // A slice follows the answer, so it is empty while that is hidden.
    if (first == 2) {
        spares.push_back(plots[1].as<Chart>().series.empty() ? SparePlot{1, true} : SparePlot{0});
    }
    return spares;
}

} // namespace lambdascope
