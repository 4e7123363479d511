#include "ui/experiment/sheets/lattice_plots.h"

#include "ui/paint/markup.h"

namespace lambdascope {
namespace {

/// A break of this many log-odds, or more, gets the widest mark.
constexpr double widestBreak = 0.5;

QString brokenLabel() {
    return "broken by over " + numberMarkup(leastShownBreak) + " in log-odds";
}

ChartAxis columnAxis(const SolvedProblem& solved, std::size_t lattice, Index axis) {
    const std::shared_ptr<const Dataset>& data = solved.data.dataset;
    const LatticeAxis& ranks = data->lattices[lattice].axes[axis];
    return {.label = literalMarkup(QString::fromStdString(ranks.column)),
            .scale = Scale::Linear,
            .ranks = {data, &ranks}};
}

Range probabilityRange(const SolvedProblem& solved, const ModelReport& report, const Fit& fit,
                       const SliceAxes& axes) {
    Range scores{INFINITY, -INFINITY};
    for (const std::optional<Fit>* end : {&report.unconstrained, &report.best}) {
        const Vector& x = *end ? (*end)->x : fit.x;
        const LatticeSlice slice = sliceOfLattice(solved, report.featureMeans, axes, x);
        scores = {std::min(scores.low, slice.scores.minCoeff()),
                  std::max(scores.high, slice.scores.maxCoeff())};
    }
    const Range range{probabilityOf(scores.low), probabilityOf(scores.high)};
    const double room = std::max(0.05 * range.length(), 0.005);
    return {std::max(0.0, range.low - room), std::min(1.0, range.high + room)};
}

/// The score is straight between knots, but its probability is not.
void appendSegment(Series& series, const LatticeSlice& slice, Index knot) {
    constexpr int pieces = 8;
    for (int piece = 0; piece <= pieces; ++piece) {
        const double share = static_cast<double>(piece) / pieces;
        series.x.push_back(static_cast<double>(knot) + share);
        series.y.push_back(
            probabilityOf(std::lerp(slice.scores(knot, 0), slice.scores(knot + 1, 0), share)));
    }
}

Series wholeCurve(Series series, const LatticeSlice& slice) {
    for (Index knot = 0; knot + 1 < slice.scores.rows(); ++knot) {
        appendSegment(series, slice, knot);
    }
    return series;
}

} // namespace

Chart latticeCurve(const SolvedProblem& solved, const ModelReport& report, const Fit& fit,
                   const SliceAxes& axes) {
    const LatticeSlice slice = sliceOfLattice(solved, report.featureMeans, axes, fit.x);
    const ChartAxis column = columnAxis(solved, axes.lattice, axes.across);
    Chart chart{column.label,
                column,
                {"probability", Scale::Linear, probabilityRange(solved, report, fit, axes)}};
    if (report.unconstrained && solved.record.m > 0) {
        chart.series.push_back(
            wholeCurve({"free fit", {6, Dash::Dotted, Marker::None, 1.8}},
                       sliceOfLattice(solved, report.featureMeans, axes, report.unconstrained->x)));
    }
    chart.series.push_back(
        wholeCurve({"the model at this λ", {5, Dash::Solid, Marker::None, 2.2}}, slice));
    if (slice.sets > 0) {
        Series broken{brokenLabel(), {.width = 4.5, .isRed = true}};
        for (const BrokenEdge& edge : slice.broken) {
            appendSegment(broken, slice, edge.across);
            broken.x.push_back(broken.x.back());
            broken.y.push_back(NAN);
        }
        chart.series.push_back(std::move(broken));
    }
    return chart;
}

HeatMap latticeSurface(const SolvedProblem& solved, const ModelReport& report, const Fit& fit,
                       const SliceAxes& axes) {
    const LatticeSlice slice = sliceOfLattice(solved, report.featureMeans, axes, fit.x);
    HeatMap map{.title = "The surface",
                .x = columnAxis(solved, axes.lattice, axes.across),
                .y = columnAxis(solved, axes.lattice, axes.up.value()),
                .knots = static_cast<int>(slice.scores.rows()),
                .valueAt = [slice](double across,
                                   double up) { return probabilityOf(slice.scoreAt(across, up)); },
                .valueLabel = "probability",
                .shades = probabilityRange(solved, report, fit, axes)};
    if (slice.sets > 0) {
        map.title = QString("%1 of %2 constraints broken").arg(slice.brokenSets).arg(slice.sets);
        map.marksLabel = brokenLabel();
    }
    for (const BrokenEdge& edge : slice.broken) {
        const QPointF from(static_cast<double>(edge.across), static_cast<double>(edge.up));
        const QPointF to = from + (edge.runsUp ? QPointF(0, 1) : QPointF(1, 0));
        map.marks.push_back({{from, to}, std::sqrt(std::min(1.0, edge.amount / widestBreak))});
    }
    return map;
}

} // namespace lambdascope
