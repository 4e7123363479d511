#include "ui/explore/sheets/penalty_charts.h"

#include "ui/canvas/plane_picture.h"
#include "ui/figures/rate_charts.h"
#include "ui/paint/markup.h"

#include <algorithm>

namespace lambdascope {
namespace {

using PathMeasure = std::function<std::optional<double>(const PathPoint&)>;

Chart chartAgainstLambda(const QString& title, const SceneAnswer& answer, const QString& ifEmpty) {
    Chart chart{title, {"λ"}, {}};
    chart.cursor = answer.lambda;
    chart.ownLegend = true;
    if (answer.analysis) {
        chart.x.range = answer.analysis->lambdas;
        chart.emptyText = ifEmpty;
    }
    return chart;
}

/// Adds a curve along the path, unless it has no value anywhere.
void addPathSeries(Chart& chart, Series series, const Analysis& analysis,
                   const PathMeasure& measure) {
    bool hasValue = false;
    for (const PathBranch& branch : analysis.branches) {
        for (const PathPoint& point : branch) {
            const std::optional<double> value = measure(point);
            series.x.push_back(point.measures.lambda);
            series.y.push_back(value.value_or(NAN));
            hasValue = hasValue || value;
        }
    }
    if (hasValue) {
        chart.series.push_back(std::move(series));
    }
}

/// Calls `add` with the analysis of each penalty on show, and an empty curve in its look.
void forEachPenalty(const SceneAnswer& answer,
                    const std::function<void(const Analysis&, const Series&)>& add) {
    const auto visit = [&](const Analysis& analysis) {
        const Penalty& penalty = analysis.scene->penalty();
        add(analysis, {QString::fromStdString(penalty.name()),
                       penaltyLook(penalty, &analysis == answer.analysis.get())});
    };
    if (answer.analysis) {
        visit(*answer.analysis);
    }
    for (const Rival& rival : answer.rivals) {
        visit(*rival.analysis);
    }
}

/// Inside the sets f lies above f*, and outside below it.
std::optional<double> absoluteGap(const PathPoint& point) {
    const std::optional<double>& gap = point.measures.gap;
    return gap ? std::optional(std::abs(*gap)) : std::nullopt;
}

/// Markup for how a path ends: where it lands, or else the slopes of its distance and its gap.
QString arrivalMarkup(const Analysis& analysis) {
    if (analysis.exactFrom > 0.0) {
        return "   lands at λ = " + numberMarkup(*analysis.exactFrom);
    }
    std::vector<Measures> path;
    for (const PathBranch& branch : analysis.branches) {
        for (const PathPoint& point : branch) {
            path.push_back(point.measures);
            path.back().gap = absoluteGap(point);
        }
    }
    const std::optional<double> distance = fittedSlope(path, Quantity::Dist2Optimum);
    const std::optional<double> gap = fittedSlope(path, Quantity::Gap);
    return distance && gap ? "   slopes " + slopeMarkup(*distance) + ", " + slopeMarkup(*gap) : "";
}

QString multiplierMarkup(const Analysis& analysis, int set) {
    const std::optional<double> value = analysis.multipliers.values[set];
    return QString("u_{%1}").arg(set + 1) + (value ? " = " + numberMarkup(*value, 6) : ": none");
}

Chart estimatesChart(const SceneAnswer& answer) {
    Chart chart = chartAgainstLambda("Estimates of the multipliers", answer,
                                     "No set holds x^{*} back, so there is nothing to estimate.");
    chart.y.scale = Scale::Linear;
    if (!answer.analysis) {
        return chart;
    }
    const Analysis& analysis = *answer.analysis;
    const std::vector<int> sets = analysis.estimatedSets();
    Range span{0, 0};
    for (int i = 0; i < std::ssize(sets); ++i) {
        Look look = distinctLook(i);
        look.marker = Marker::None;
        const Series blank{multiplierMarkup(analysis, sets[i]), look};
        addPathSeries(chart, blank, analysis, [i](const PathPoint& at) { return at.estimates[i]; });
        if (const std::optional<double> value = analysis.multipliers.values[sets[i]]) {
            chart.levels.push_back({*value, {}, look.colour, blank.label});
            span = {std::min(span.low, *value), std::max(span.high, *value)};
        }
    }
    // A barrier's estimates start from infinity, and would flatten the part that converges.
    if (span.length() > 0 && !analysis.scene->penalty().vanishesOnSets()) {
        chart.y.range = {2.5 * span.low - 0.05 * span.length(), 2.5 * span.high};
    }
    return chart;
}

Chart roundsChart(const SceneAnswer& answer) {
    const int count = answer.rounds->count();
    // A multiple of five gets whole ticks, and stands still from round to round.
    const Range rounds{0, 5 * std::ceil(count / 5.0)};
    Chart chart{"Method of multipliers at λ = " + numberMarkup(answer.lambda),
                {"round k", Scale::Linear, rounds},
                {}};
    chart.ownLegend = true;
    chart.emptyText = "Without x^{*} there is no error to measure.";
    Series error{"‖x^{(k)} − x^{*}‖^{2}", {0, Dash::Solid, Marker::None, 2.6}};
    for (const PathPoint& point : answer.rounds->minimisers) {
        error.x.push_back(static_cast<double>(error.x.size()));
        error.y.push_back(point.measures.dist2Optimum.value_or(NAN));
    }
    if (answer.analysis->optimum) {
        chart.spots.push_back({{error.x.back(), error.y.back()}, {}});
        chart.series.push_back(std::move(error));
    }
    return chart;
}

} // namespace

std::vector<Chart> comparisonCharts(const SceneAnswer& answer) {
    const QString none = "Without a path and x^{*} there is nothing to measure.";
    std::vector<Chart> charts{
        chartAgainstLambda("Distance left, " + quantityLabel(Quantity::Dist2Optimum), answer, none),
        chartAgainstLambda("Error in f, |f(x_{λ}^{*}) − f^{*}|", answer, none)};
    forEachPenalty(answer, [&](const Analysis& analysis, Series blank) {
        blank.label += arrivalMarkup(analysis);
        addPathSeries(charts[0], blank, analysis,
                      [](const PathPoint& at) { return at.measures.dist2Optimum; });
        addPathSeries(charts[1], blank, analysis, absoluteGap);
    });
    for (Chart& chart : charts) {
        chart.ownLegend = false;
        const std::optional<double> landing =
            answer.analysis ? landingOf(*answer.analysis, answer.rivals) : std::nullopt;
        if (landing > 0.0) {
            chart.spots.push_back({{*landing, 0}, {}, Marker::Star, &Theme::optimum});
        }
    }
    return charts;
}

std::vector<Chart> multiplierCharts(const SceneAnswer& answer) {
    std::vector<Chart> charts{estimatesChart(answer)};
    if (answer.rounds) {
        charts.push_back(roundsChart(answer));
    }
    return charts;
}

std::vector<Chart> curvatureCharts(const SceneAnswer& answer) {
    const QString none = "At the minimiser there is a kink, a flat direction or the domain's edge.";
    Chart condition = chartAgainstLambda("Condition number κ at x_{λ}^{*}", answer, none);
    forEachPenalty(answer, [&](const Analysis& analysis, const Series& blank) {
        addPathSeries(condition, blank, analysis, &PathPoint::conditionNumber);
    });
    Chart extremes = chartAgainstLambda("Curvatures, whose ratio is κ", answer, none);
    const auto addCurvature = [&](const Series& blank, double (Symmetric::*eigenvalue)() const) {
        addPathSeries(extremes, blank, *answer.analysis, [eigenvalue](const PathPoint& at) {
            return at.curvature ? std::optional((*at.curvature.*eigenvalue)()) : std::nullopt;
        });
    };
    if (answer.analysis) {
        addCurvature({"greatest", {0, Dash::Solid}}, &Symmetric::spectralNorm);
        addCurvature({"least", {1, Dash::LongDash}}, &Symmetric::leastEigenvalue);
    }
    return {std::move(condition), std::move(extremes)};
}

QStringList multiplierPhrases(const Analysis& analysis) {
    constexpr std::size_t mostListed = 10;
    const Multipliers& multipliers = analysis.multipliers;
    if (!analysis.optimum) {
        return {"there is no x^{*}, and so no multiplier"};
    }
    if (!multipliers.isBalanced) {
        return {"no multipliers balance ∇f at x^{*}"};
    }
    const std::vector<int>& all = analysis.scene->enabledIndices();
    const std::vector<int> listed = all.size() <= mostListed ? all : analysis.estimatedSets();
    QStringList phrases;
    for (const int set : listed) {
        phrases.append(multiplierMarkup(analysis, set));
    }
    const auto unlisted = std::ranges::count_if(all, [&](int set) {
        return multipliers.values[set] != 0.0 && std::ranges::count(listed, set) == 0;
    });
    if (unlisted > 0) {
        phrases.append(QString("%1 more are not 0").arg(unlisted));
    } else if (listed.size() < all.size()) {
        phrases.append(listed.empty() ? "all are 0" : "the others are 0");
    }
    if (!multipliers.areUnique) {
        phrases.append("other values may serve as well");
    }
    return phrases;
}

} // namespace lambdascope
