#include "ui/experiment/sheets/lattice_plots.h"

#include "ui/experiment/sheets/captions.h"
#include "ui/paint/markup.h"

namespace lambdascope {
namespace {

/// A break of this many times the least that is shown, or more, gets the widest mark.
constexpr double widestBreak = 50;

QString brokenLabel(const LoadedData& data) {
    return "broken by over " + numberMarkup(leastShownBreak(*data.dataset)) + " in " +
           scoreName(data);
}

ChartAxis columnAxis(const SolvedProblem& solved, std::size_t lattice, Index axis) {
    const std::shared_ptr<const Dataset>& data = solved.data.dataset;
    const LatticeAxis& ranks = data->lattices[lattice].axes[axis];
    return {.label = literalMarkup(QString::fromStdString(ranks.column)),
            .scale = Scale::Linear,
            .ranks = {data, &ranks}};
}

Range predictionRange(const SolvedProblem& solved, const ModelReport& report, const Fit& fit,
                      const SliceAxes& axes) {
    Range scores{INFINITY, -INFINITY};
    for (const std::optional<Fit>* end : {&report.unconstrained, &report.best}) {
        const Vector& x = *end ? (*end)->x : fit.x;
        const LatticeSlice slice = sliceOfLattice(solved, report.featureMeans, axes, x);
        scores = {std::min(scores.low, slice.scores.minCoeff()),
                  std::max(scores.high, slice.scores.maxCoeff())};
    }
    const Loss& loss = *solved.data.dataset->loss;
    Range range{loss.prediction(scores.low), loss.prediction(scores.high)};
    if (!axes.up) {
        // All but a few dots, so that one wild row does not flatten the curve.
        std::vector<double> heights;
        std::ranges::transform(report.curveData[axes.lattice], std::back_inserter(heights),
                               &Point::y);
        std::ranges::sort(heights);
        if (const std::size_t few = heights.size() / 200; !heights.empty()) {
            range = {std::min(range.low, heights[few]),
                     std::max(range.high, heights[heights.size() - 1 - few])};
        }
    }
    const double least = loss.hasClasses() ? 0.005 : 1e-6 * std::abs(range.high) + 1e-300;
    const double room = std::max(0.05 * range.length(), least);
    return {std::max(loss.prediction(-HUGE_VAL), range.low - room),
            std::min(loss.prediction(HUGE_VAL), range.high + room)};
}

/// Where a curve's places and scores lie on its plot.
struct CurveFrame {
    const LatticeAxis& axis;
    const Loss& loss;

    double across(double place) const { return axis.isByRank ? place : axis.valueAt(place); }

    /// The score is straight between knots, but its prediction need not be.
    void appendSegment(Series& series, const LatticeSlice& slice, Index knot) const {
        constexpr int pieces = 8;
        for (int piece = 0; piece <= pieces; ++piece) {
            const double share = static_cast<double>(piece) / pieces;
            series.x.push_back(across(static_cast<double>(knot) + share));
            series.y.push_back(loss.prediction(
                std::lerp(slice.scores(knot, 0), slice.scores(knot + 1, 0), share)));
        }
    }

    Series wholeCurve(Series series, const LatticeSlice& slice) const {
        for (Index knot = 0; knot + 1 < slice.scores.rows(); ++knot) {
            appendSegment(series, slice, knot);
        }
        return series;
    }
};

} // namespace

Chart latticeCurve(const SolvedProblem& solved, const ModelReport& report, const Fit& fit,
                   const SliceAxes& axes) {
    const LatticeSlice slice = sliceOfLattice(solved, report.featureMeans, axes, fit.x);
    ChartAxis column = columnAxis(solved, axes.lattice, axes.across);
    const CurveFrame frame{*column.ranks, *solved.data.dataset->loss};
    if (!frame.axis.isByRank) {
        column.ranks = nullptr;
    }
    Chart chart{
        column.label,
        column,
        {predictionName(solved.data), Scale::Linear, predictionRange(solved, report, fit, axes)}};
    if (const std::vector<Point>& dots = report.curveData[axes.lattice]; !dots.empty()) {
        Series& data =
            chart.series.emplace_back(Series{"the data", {0, Dash::Solid, Marker::Circle, 0}});
        for (const Point dot : dots) {
            data.x.push_back(frame.across(dot.x));
            data.y.push_back(dot.y);
        }
    }
    if (report.unconstrained && solved.record.m > 0) {
        chart.series.push_back(frame.wholeCurve(
            {"free fit", {6, Dash::Dotted, Marker::None, 1.8}},
            sliceOfLattice(solved, report.featureMeans, axes, report.unconstrained->x)));
    }
    chart.series.push_back(
        frame.wholeCurve({solved.record.m > 0 ? "the model at this λ" : "the model",
                          {5, Dash::Solid, Marker::None, 2.2}},
                         slice));
    if (slice.sets > 0) {
        Series broken{brokenLabel(solved.data), {.width = 4.5, .isRed = true}};
        for (const BrokenEdge& edge : slice.broken) {
            frame.appendSegment(broken, slice, edge.across);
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
    HeatMap map{
        .title = "The surface",
        .x = columnAxis(solved, axes.lattice, axes.across),
        .y = columnAxis(solved, axes.lattice, axes.up.value()),
        .knots = {static_cast<int>(slice.scores.rows()), static_cast<int>(slice.scores.cols())},
        .valueAt =
            [slice, loss = solved.data.dataset->loss](double across, double up) {
                return loss->prediction(slice.scoreAt(across, up));
            },
        .valueLabel = predictionName(solved.data),
        .shades = predictionRange(solved, report, fit, axes)};
    if (slice.sets > 0) {
        map.title = QString("%1 of %2 constraints broken").arg(slice.brokenSets).arg(slice.sets);
        map.marksLabel = brokenLabel(solved.data);
    }
    const double widest = widestBreak * leastShownBreak(*solved.data.dataset);
    for (const BrokenEdge& edge : slice.broken) {
        const QPointF from(static_cast<double>(edge.across), static_cast<double>(edge.up));
        const QPointF to = from + (edge.runsUp ? QPointF(0, 1) : QPointF(1, 0));
        map.marks.push_back({{from, to}, std::sqrt(std::min(1.0, edge.amount / widest))});
    }
    return map;
}

} // namespace lambdascope
