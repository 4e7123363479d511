#include "ui/landscape/slice_chart.h"

#include "core/plane/landscape/slice.h"
#include "ui/canvas/slice_line.h"
#include "ui/figures/chart_extent.h"
#include "ui/paint/markup.h"

namespace lambdascope {
namespace {

/// Where f is far from zero, the penalty term is drawn higher or lower by this round number, since
/// an axis that held both would flatten both.
double termOffset(Range f) {
    if (f.low > -0.6 * f.length() && f.low < 0.6 * f.length()) {
        return 0;
    }
    const double step = decadeBelow(f.length() / 2);
    return step * std::floor(f.low / step);
}

QString offsetMarkup(double offset) {
    if (offset == 0) {
        return {};
    }
    return (offset > 0 ? " + " : " − ") + numberMarkup(std::abs(offset), 12);
}

Range sliceHeights(const HeightWindow& window, PenalisedSum sum, double offset) {
    const Range penalised = window.at(sum);
    const double low = std::min({penalised.low, window.f.low, sum(offset, window.h.low)});
    const double high = std::max(penalised.high, window.f.high);
    return {low - 0.06 * (high - low), high};
}

/// Marks x*, and the minimiser or else the lowest point that the line has.
std::vector<Spot> sliceSpots(const PlanePicture& picture, const SliceLine& line,
                             const Series& sum) {
    std::vector<Spot> spots;
    if (!picture.analysis) {
        return spots;
    }
    const std::optional<SceneOptimum>& optimum = picture.analysis->optimum;
    if (optimum && isOnSlice(line, optimum->x)) {
        spots.push_back(
            {{line.along(optimum->x), optimum->f}, "x^{*}", Marker::Star, &Theme::optimum});
    }
    std::optional<Point> lowest;
    for (std::size_t i = 0; i < sum.x.size(); ++i) {
        if (std::isfinite(sum.y[i]) && (!lowest || sum.y[i] < lowest->y)) {
            lowest = {sum.x[i], sum.y[i]};
        }
    }
    if (picture.snapshot && isOnSlice(line, picture.snapshot->minimiser.x)) {
        const Point x = picture.snapshot->minimiser.x;
        const CompiledScene& scene = *picture.scene;
        const double value = scene.penalty().at(picture.lambda)(scene.f(x), scene.h(x));
        spots.push_back(
            {{line.along(x), value}, minimiserName(*picture.analysis, picture.rounds.get())});
    } else if (lowest) {
        spots.push_back({*lowest, "lowest on the line", Marker::TriangleDown, &Theme::text});
    }
    return spots;
}

} // namespace

Chart sliceChart(const PlanePicture& picture, const Progress& progress) {
    Chart chart{"Slice", {"distance from A towards B", Scale::Linear}, {{}, Scale::Linear}};
    const std::optional<SliceLine> line = sliceLineOf(picture);
    if (!line) {
        return chart;
    }
    std::vector<Point> landmarks;
    if (picture.snapshot) {
        landmarks.push_back(picture.snapshot->minimiser.x);
    }
    if (picture.analysis && picture.analysis->optimum) {
        landmarks.push_back(picture.analysis->optimum->x);
    }
    const CompiledScene& scene = *picture.scene;
    const Slice slice = sampleSlice(scene, *line, landmarks, progress);
    const PenalisedSum sum = scene.penalty().at(picture.lambda);
    const double offset = termOffset(slice.window.f);

    Series total{
        fieldName(FieldKind::Penalised, scene), {5, Dash::Solid, Marker::None, 3.2}, slice.along};
    Series objective{minimisedName(scene), {0, Dash::Dashed}, slice.along};
    Series term{lettered(scene.penalty().termName(), scene.scene()) + offsetMarkup(offset),
                {2, Dash::DashDot},
                slice.along};
    for (std::size_t i = 0; i < slice.along.size(); ++i) {
        const double f = std::isfinite(slice.f[i]) ? slice.f[i] : NAN;
        total.y.push_back(sum(f, slice.h[i]));
        objective.y.push_back(f);
        term.y.push_back(sum(offset, slice.h[i]));
    }
    chart.x.range = {0, line->length()};
    chart.y.range = sliceHeights(slice.window, sum, offset);
    chart.spots = sliceSpots(picture, *line, total);
    chart.feasible = slice.feasible;
    chart.series = {std::move(total), std::move(objective), std::move(term)};
    chart.emptyText = "Nothing is defined along this line.";
    return chart;
}

} // namespace lambdascope
