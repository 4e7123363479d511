#include "ui/experiment/sheets/fit_charts.h"

#include "ui/paint/markup.h"

namespace lambdascope {
namespace {

Series trainingSeries() {
    return {"training rows", {0, Dash::Solid, Marker::None, 2.6}};
}

Series heldOutSeries() {
    return {"held-out rows", {1, Dash::Dashed, Marker::None, 2.6}};
}

/// Adds a curve for each set of rows, over a diagonal across `span`.
void addOverDiagonal(Chart& chart, const Fit& fit, std::vector<Point> Metrics::*points,
                     const QString& diagonal, Range span) {
    chart.series.push_back({.label = diagonal,
                            .look = {5, Dash::Dotted, Marker::None, 1},
                            .x = {span.low, span.high},
                            .y = {span.low, span.high},
                            .inLegend = false});
    const auto add = [&](Series curve, const Metrics& metrics) {
        for (const Point point : metrics.*points) {
            curve.x.push_back(point.x);
            curve.y.push_back(point.y);
        }
        chart.series.push_back(std::move(curve));
    };
    add(trainingSeries(), fit.training);
    if (fit.heldOut) {
        add(heldOutSeries(), *fit.heldOut);
    }
}

} // namespace

std::vector<Series> trainingAndHeldOut(const DataPath& path,
                                       const std::function<double(const Metrics&)>& value) {
    std::vector<Series> curves{trainingSeries(), heldOutSeries()};
    for (const DataPointPtr& point : path.points) {
        curves[0].y.push_back(value(point->fit.training));
        if (point->fit.heldOut) {
            curves[1].y.push_back(value(*point->fit.heldOut));
        }
    }
    curves[0].x = curves[1].x = path.lambdas();
    std::erase_if(curves, [](const Series& curve) { return curve.y.empty(); });
    return curves;
}

Chart lossChart(const DataPath& path) {
    return {"Loss", {"λ"}, {"", Scale::Linear}, trainingAndHeldOut(path, &Metrics::loss)};
}

Chart accuracyAgainstMajority(const DataPath& path) {
    const auto percent = [](const Metrics& metrics) { return 100 * metrics.accuracy; };
    Chart chart{"Accuracy, %",
                {"λ"},
                {.label = "", .scale = Scale::Linear, .limits = Range{0, 100}},
                trainingAndHeldOut(path, percent)};
    const auto mark = [&](double rate, const Series& rows) {
        chart.levels.push_back({100 * rate, "majority: " + numberMarkup(100 * rate, 3) + '%',
                                rows.look.colour, rows.label});
    };
    if (path.report) {
        mark(path.report->trainingMajority, trainingSeries());
        if (path.report->heldOutMajority) {
            mark(*path.report->heldOutMajority, heldOutSeries());
        }
    }
    return chart;
}

Chart aucChart(const DataPath& path) {
    const auto auc = [](const Metrics& metrics) { return metrics.auc.value_or(NAN); };
    return {"AUC",
            {"λ"},
            {.label = "", .scale = Scale::Linear, .limits = Range{0, 1}},
            trainingAndHeldOut(path, auc)};
}

Chart rocChart(const Fit& fit) {
    Chart chart{"ROC curve",
                {"false positive rate", Scale::Linear, Range{0, 1}},
                {"true positive rate", Scale::Linear, Range{0, 1}}};
    addOverDiagonal(chart, fit, &Metrics::roc, "chance", {0, 1});
    return chart;
}

Chart calibrationChart(const Fit& fit, const QString& prediction) {
    Chart chart{"Calibration, by tenths of the rows",
                {"predicted " + prediction, Scale::Linear},
                {"observed", Scale::Linear}};
    const std::vector<Point>& tenths = fit.training.calibration;
    if (tenths.empty()) {
        return chart;
    }
    addOverDiagonal(chart, fit, &Metrics::calibration, "perfect",
                    {tenths.front().x, tenths.back().x});
    for (std::size_t k = 1, curves = chart.series.size(); k < curves; ++k) {
        Series dots = chart.series[k];
        dots.look = {dots.look.colour, Dash::Solid, Marker::Circle, 0};
        dots.inLegend = false;
        chart.series.push_back(std::move(dots));
    }
    return chart;
}

Chart r2Chart(const DataPath& path) {
    const auto percent = [](const Metrics& metrics) { return 100 * metrics.r2; };
    return {
        "Loss explained (R^{2}), %", {"λ"}, {"", Scale::Linear}, trainingAndHeldOut(path, percent)};
}

Chart worstBreakChart(const DataPath& path, const QString& score) {
    Series series{.label = "worst break",
                  .look = {2, Dash::Solid, Marker::None, 2.6},
                  .x = path.lambdas(),
                  .inLegend = false};
    for (const DataPointPtr& point : path.points) {
        series.y.push_back(point->fit.worstBreak);
    }
    return {"Worst break, in " + score, {"λ"}, {}, {std::move(series)}};
}

Chart groupScoresChart(const DataPath& path, const FairConstraint& fair, std::size_t index,
                       const QString& score) {
    Chart chart{"Mean score of each group", {"λ"}, {score, Scale::Linear}};
    for (const int group : {0, 1}) {
        Series series{
            literalMarkup(QString::fromStdString(fair.column + " = " + fair.groups[group])),
            {2 + 2 * group, group == 0 ? Dash::Solid : Dash::LongDash, Marker::None, 2.6},
            path.lambdas()};
        for (const DataPointPtr& point : path.points) {
            series.y.push_back(point->fit.training.fairness[index].scores[group]);
        }
        chart.series.push_back(std::move(series));
    }
    return chart;
}

Chart groupGapChart(const DataPath& path, const FairConstraint& fair, std::size_t index,
                    const QString& score) {
    const auto gap = [index](const Metrics& metrics) { return metrics.fairness[index].scoreGap(); };
    return {"Gap between the groups",
            {"λ"},
            {score, Scale::Linear},
            trainingAndHeldOut(path, gap),
            {{fair.tolerance, "allowed: " + numberMarkup(fair.tolerance), 5}}};
}

Chart decisionGapChart(const DataPath& path, std::size_t index) {
    const auto gap = [index](const Metrics& metrics) {
        return 100 * metrics.fairness[index].decisionGap();
    };
    return {"Gap in positive decisions",
            {"λ"},
            {.label = "% of rows", .scale = Scale::Linear, .limits = Range{0, 100}},
            trainingAndHeldOut(path, gap)};
}

} // namespace lambdascope
