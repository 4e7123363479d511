#include "ui/experiment/sheets/race_sheet.h"

#include "ui/experiment/sheets/captions.h"
#include "ui/figures/chart_extent.h"
#include "ui/figures/method_looks.h"
#include "ui/paint/markup.h"

#include <algorithm>

namespace lambdascope {
namespace {

struct RacePlot {
    TraceQuantity quantity;
    const char* title;
    const char* formula;
    Scale scale;
    const char* explanation;
};

constexpr RacePlot distancePlot{
    TraceQuantity::Dist2Optimum, "Distance to the optimum", "‖x − x^{*}‖^{2}", Scale::Logarithmic,
    "Press Run to race the ticked methods. This plot shows how near each comes to the exact "
    "answer x^{*}."};
constexpr RacePlot gapPlot{
    TraceQuantity::GapProjected, "Gap after one projection", "f(Πx) − f^{*}", Scale::Logarithmic,
    "What is lost by stopping now, and projecting once onto all the constraints."};
constexpr RacePlot infeasibilityPlot{TraceQuantity::Dist2Feasible, "Infeasibility", "‖x − Πx‖^{2}",
                                     Scale::Logarithmic,
                                     "How far each method is from meeting all the constraints."};
constexpr RacePlot objectivePlot{TraceQuantity::Objective, "Objective", "f(x)", Scale::Linear,
                                 "The loss itself. Outside the constraints it can be below f^{*}."};
constexpr RacePlot penaltyPlot{TraceQuantity::Penalty, "Penalty", "h(x)", Scale::Logarithmic, ""};

constexpr std::array plotsWithOptimum{distancePlot, gapPlot, infeasibilityPlot, objectivePlot};
constexpr std::array plotsWithoutOptimum{objectivePlot, penaltyPlot};

/// The colour of the text, for a line that belongs to no method.
constexpr int neutralColour = 5;

/// Below this share of ‖x*‖², an infeasibility is the rounding error of a projection, and would
/// stretch the axis over twenty empty decades.
constexpr double roundingShare = 1e-22;
/// The same for a gap, as a share of f*.
constexpr double gapRoundingShare = 1e-13;

Chart blankRaceChart(const RacePlot& plot, RaceAxis axis) {
    constexpr std::array measureNames{"seconds", "passes", "projections"};
    return {plot.title,
            {measureNames.at(static_cast<std::size_t>(axis.measure)), axis.scale},
            {plot.formula, plot.scale}};
}

QString groupLabel(const RunGroup& group) {
    return literalMarkup(QString::fromStdString(group.label));
}

QString floorLabel(double lambda) {
    return "floor at λ = " + numberMarkup(lambda, 3);
}

std::optional<Floor> floorOf(const Run& run) {
    if (!run.floor || run.trace.empty() || !run.trace.back().lambda) {
        return std::nullopt;
    }
    return Floor{*run.trace.back().lambda, *run.floor};
}

std::vector<Level> floorLevels(const std::vector<RunGroup>& groups, const std::vector<Look>& looks,
                               std::optional<Floor> sliderFloor) {
    std::vector<Level> levels;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        if (const std::optional<Floor> floor = floorOf(*groups[i].runs.front())) {
            levels.push_back({floor->dist2Optimum, floorLabel(floor->lambda), looks[i].colour,
                              groupLabel(groups[i])});
        }
    }
    if (sliderFloor) {
        const QString label = floorLabel(sliderFloor->lambda);
        if (std::ranges::count(levels, label, &Level::label) == 0) {
            levels.push_back({sliderFloor->dist2Optimum, label, neutralColour});
        }
    }
    return levels;
}

/// The early steps of SGD can throw f far above f(x⁰), which would flatten every other curve. The
/// axis then stops a little above the highest start or end.
std::optional<Range> objectiveRange(const Chart& chart) {
    double least = chart.levels.empty() ? INFINITY : chart.levels.front().y;
    double greatest = -INFINITY;
    double highestEnd = -INFINITY;
    for (const Series& series : chart.series) {
        if (!series.y.empty()) {
            const auto [low, high] = std::ranges::minmax(series.y);
            least = std::min(least, low);
            greatest = std::max(greatest, high);
            highestEnd = std::max({highestEnd, series.y.front(), series.y.back()});
        }
    }
    const double span = highestEnd - least;
    if (span > 0 && span < 1e99 && greatest > highestEnd + span / 2) {
        return Range{least - 0.07 * span, highestEnd + span / 2};
    }
    return std::nullopt;
}

} // namespace

std::vector<Chart> raceCharts(const RaceResult& race, RaceAxis axis,
                              std::optional<Floor> sliderFloor) {
    const std::vector<RunGroup> groups = groupRuns(race);
    std::vector<std::string> methods;
    methods.reserve(groups.size());
    for (const RunGroup& group : groups) {
        methods.push_back(group.runs.front()->method);
    }
    const std::vector<Look> looks = methodLooks(methods);

    using Plots = std::span<const RacePlot>;
    std::vector<Chart> charts;
    for (const RacePlot& plot :
         race.optimum ? Plots(plotsWithOptimum) : Plots(plotsWithoutOptimum)) {
        Chart chart = blankRaceChart(plot, axis);
        for (std::size_t i = 0; i < groups.size(); ++i) {
            TraceCurve curve = medianCurve(groups[i], plot.quantity, axis.measure);
            chart.series.push_back({groupLabel(groups[i]), looks[i], std::move(curve.x),
                                    std::move(curve.y), std::move(curve.low),
                                    std::move(curve.high)});
        }
        if (plot.quantity == TraceQuantity::Dist2Optimum) {
            chart.levels = floorLevels(groups, looks, sliderFloor);
            chart.y.negligible = negligibleDistance(chart, race.optimum->x.squaredNorm());
        } else if (plot.quantity == TraceQuantity::GapProjected) {
            chart.y.negligible = decadeBelow(gapRoundingShare * std::abs(race.optimum->f));
        } else if (plot.quantity == TraceQuantity::Dist2Feasible) {
            chart.y.negligible = decadeBelow(roundingShare * race.optimum->x.squaredNorm());
        } else if (plot.quantity == penaltyPlot.quantity) {
            // There is no x* to take a scale from, and weights are of the order of one.
            chart.y.negligible = roundingShare;
        } else if (plot.quantity == TraceQuantity::Objective) {
            if (race.optimum) {
                chart.levels = {
                    {race.optimum->f, "f^{*} = " + numberMarkup(race.optimum->f), neutralColour}};
            }
            chart.y.range = objectiveRange(chart);
        }
        charts.push_back(std::move(chart));
    }
    return charts;
}

Sheet raceSheet(const SavedResult& result, RaceAxis axis, std::optional<Floor> sliderFloor) {
    const RaceResult& race = result.race;
    Sheet sheet = gridSheet(raceCharts(race, axis, sliderFloor), 2);
    sheet.title = problemTitle("Race", result.problem);
    sheet.caption =
        problemCaption(result.problem) + ' ' + raceCaption(race) + ' ' +
        (race.optimum ? "‖x^{*}‖^{2} = " + numberMarkup(race.optimum->x.squaredNorm()) + '.'
                      : "x^{*} was not known, so only f and h are shown.");
    return sheet;
}

Sheet emptyRaceSheet(RaceAxis axis) {
    std::vector<Chart> charts;
    for (const RacePlot& plot : plotsWithOptimum) {
        charts.push_back(blankRaceChart(plot, axis));
        charts.back().emptyText = plot.explanation;
    }
    return gridSheet(std::move(charts), 2);
}

} // namespace lambdascope
