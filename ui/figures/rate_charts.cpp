#include "ui/figures/rate_charts.h"

#include "ui/paint/markup.h"

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

struct RateCurve {
    Quantity quantity;
    Look look;
    bool shownByDefault;
};

using RateCurves = std::array<RateCurve, 3>;

constexpr RateCurves distanceCurves{
    {{Quantity::Dist2Optimum, {0, Dash::Solid, Marker::None, 2.6}, true},
     {Quantity::Dist2Feasible, {1, Dash::LongDash, Marker::None, 2.4}, true},
     {Quantity::Penalty, {2, Dash::DashDot}, false}}};
constexpr RateCurves gapCurves{
    {{Quantity::Gap, {0, Dash::Solid, Marker::None, 2.6}, true},
     {Quantity::GapProjected, {1, Dash::LongDash, Marker::None, 2.4}, true},
     {Quantity::GapPenalised, {2, Dash::DashDot}, false}}};

Series measuredSeries(std::span<const Measures> path, const RateCurve& curve) {
    Series series{quantityLabel(curve.quantity), curve.look};
    for (const Measures& point : path) {
        series.x.push_back(point.lambda);
        series.y.push_back(point.of(curve.quantity).value_or(NAN));
    }
    if (const std::optional<double> slope = fittedSlope(path, curve.quantity)) {
        series.label += "   slope " + slopeMarkup(*slope);
    } else if (series.y.back() == 0) {
        series.label += "   reaches 0";
    }
    return series;
}

bool hasValues(const Series& series) {
    return !std::ranges::all_of(series.y, [](double y) { return std::isnan(y); });
}

/// The sides of the overlaid bounds on one quantity. `table` holds the bounds at each point.
std::vector<Series> boundSeries(std::span<const Measures> path,
                                const std::vector<std::vector<Bound>>& table,
                                const RateCurve& curve, const QSet<QString>& overlaid) {
    std::vector<Series> sides;
    for (std::size_t row = 0; row < table.front().size(); ++row) {
        const Bound& first = table.front()[row];
        if (first.quantity != curve.quantity || !overlaid.contains(boundKey(first))) {
            continue;
        }
        bool named = false;
        for (const auto side : {&Bound::upper, &Bound::lower}) {
            Series series{"bound " + literalMarkup(QString::fromStdString(first.name)),
                          {curve.look.colour, Dash::Dotted, Marker::None, 1.7}};
            for (std::size_t i = 0; i < path.size(); ++i) {
                // A side of zero says nothing that a logarithmic plot could show.
                const double value = table[i][row].applies ? (table[i][row].*side).value_or(0) : 0;
                series.x.push_back(path[i].lambda);
                series.y.push_back(value > 0 ? value : NAN);
            }
            if (hasValues(series)) {
                series.inLegend = !std::exchange(named, true);
                series.hasCursorDot = false;
                sides.push_back(std::move(series));
            }
        }
    }
    return sides;
}

} // namespace

QString quantityLabel(Quantity quantity) {
    switch (quantity) {
    case Quantity::Dist2Optimum:
        return "‖x_{λ}^{*} − x^{*}‖^{2}";
    case Quantity::Dist2Feasible:
        return "‖x_{λ}^{*} − Π(x_{λ}^{*})‖^{2}";
    case Quantity::Penalty:
        return "h(x_{λ}^{*})";
    case Quantity::Gap:
        return "f^{*} − f(x_{λ}^{*})";
    case Quantity::GapProjected:
        return "f(Π(x_{λ}^{*})) − f^{*}";
    case Quantity::GapPenalised:
        break;
    }
    return "f^{*} − Opt_{λ}";
}

QString slopeMarkup(double slope) {
    return QString::number(std::abs(slope) < 0.005 ? 0 : slope, 'f', 2).replace('-', u'−');
}

QString boundKey(const Bound& bound) {
    return QString::fromStdString(bound.name);
}

std::size_t rateChartOf(Quantity quantity) {
    return std::ranges::count(gapCurves, quantity, &RateCurve::quantity);
}

std::vector<Chart> rateCharts(std::span<const Measures> path, const Constants& constants,
                              const QSet<QString>& overlaid) {
    std::vector<std::vector<Bound>> table;
    for (const Measures& point : overlaid.isEmpty() ? path.first(0) : path) {
        table.push_back(exactBounds(constants, point));
    }
    const bool hasOptimum =
        std::ranges::any_of(path, [](const Measures& point) { return point.gap.has_value(); });
    const auto chartOf = [&](const QString& title, const RateCurves& curves) {
        Chart chart{title, {"λ"}, {}};
        chart.ownLegend = true;
        chart.emptyText = path.empty() ? "" : "Without x^{*} there is no gap to measure.";
        for (const RateCurve& curve : path.empty() ? std::span<const RateCurve>() : curves) {
            const std::vector<Series> bounds =
                table.empty() ? std::vector<Series>() : boundSeries(path, table, curve, overlaid);
            Series measured = measuredSeries(path, curve);
            // Without x*, h is all that is left to show.
            if ((curve.shownByDefault || !bounds.empty() || !hasOptimum) && hasValues(measured)) {
                chart.series.push_back(std::move(measured));
                chart.series.insert(chart.series.end(), bounds.begin(), bounds.end());
            }
        }
        return chart;
    };
    return {chartOf("Squared distance left to go", distanceCurves),
            chartOf("Error in the value of f", gapCurves)};
}

} // namespace lambdascope
