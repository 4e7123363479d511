#include "ui/experiment/sheets/path_sheet.h"

#include "ui/experiment/sheets/captions.h"
#include "ui/figures/rate_charts.h"
#include "ui/paint/markup.h"

namespace lambdascope {
namespace {

/// The largest few are named in the legend; the rest are hairlines behind them, named on hovering.
Chart weightsChart(const DataPath& path, Index dimension) {
    constexpr int namedCount = 5;
    constexpr Look hairline{6, Dash::Solid, Marker::None, 0.6};
    const int count = static_cast<int>(path.weights.size());
    const bool isPartial = count > 0 && count < dimension;
    Chart chart{isPartial ? QString("The %1 largest weights").arg(count) : "Weights",
                {"λ"},
                {"weight", Scale::Linear}};
    const std::vector<double> lambdas = path.lambdas();
    for (int drawn = 0; drawn < count; ++drawn) {
        const int rank = (drawn + std::min(namedCount, count)) % count;
        const WeightPath& weight = path.weights[rank];
        const bool isNamed = rank < namedCount;
        chart.series.push_back({.label = literalMarkup(QString::fromStdString(weight.name)),
                                .look = isNamed ? distinctLook(rank) : hairline,
                                .x = lambdas,
                                .y = weight.values,
                                .inLegend = isNamed,
                                .hasCursorDot = isNamed});
    }
    return chart;
}

/// Without classes R² stands in, which has no least value.
Chart accuracyChart(const DataPath& path, bool hasClasses) {
    const auto share = hasClasses ? &Metrics::accuracy : &Metrics::r2;
    Chart chart{hasClasses ? "Training accuracy" : "Training R^{2}",
                {"λ"},
                {.label = hasClasses ? "% of rows" : "%",
                 .scale = Scale::Linear,
                 .limits = Range{hasClasses ? 0 : -HUGE_VAL, 100}}};
    Series series{hasClasses ? "accuracy of x_{λ}^{*}" : "R^{2} of x_{λ}^{*}",
                  {0, Dash::Solid, Marker::None, 2.6},
                  path.lambdas()};
    for (const DataPointPtr& point : path.points) {
        series.y.push_back(100 * point->fit.training.*share);
    }
    series.inLegend = false;
    chart.series.push_back(std::move(series));
    if (path.optimumMetrics) {
        const double percent = 100 * ((*path.optimumMetrics).*share);
        chart.levels.push_back({percent, "x^{*}: " + numberMarkup(percent) + '%', 5});
    }
    return chart;
}

} // namespace

Sheet pathSheet(const ProblemRecord& problem, const DataPath& path, double lambda,
                const QSet<QString>& overlaid) {
    std::vector<Chart> charts =
        rateCharts(path.measures(), path.constants.value_or(DataConstants()).values, overlaid);
    charts.push_back(weightsChart(path, problem.d));
    charts.push_back(accuracyChart(path, problem.spec.data.options.loss->hasClasses()));
    for (Chart& chart : charts) {
        chart.cursor = lambda;
    }
    Sheet sheet = gridSheet(std::move(charts), 2);
    sheet.title = problemTitle("The path of x_{λ}^{*}", problem);
    sheet.caption = problemCaption(problem) + " The line marks λ = " + numberMarkup(lambda) + '.';
    if (!path.caveat().empty()) {
        sheet.caption += " Caution: " + literalMarkup(QString::fromStdString(path.caveat()));
    }
    return sheet;
}

} // namespace lambdascope
