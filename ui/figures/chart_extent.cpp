#include "ui/figures/chart_extent.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

/// The least and greatest of the values that an axis can show.
class Span {
public:
    explicit Span(Scale scale) : logarithmic_(scale == Scale::Logarithmic) {}

    bool shows(double value) const { return std::isfinite(value) && (!logarithmic_ || value > 0); }
    bool isEmpty() const { return low_ > high_; }

    void include(double value) {
        if (shows(value)) {
            low_ = std::min(low_, value);
            high_ = std::max(high_, value);
        }
    }

    /// Widened at each end by a share of its length on the axis.
    Range padded(double share) const {
        if (isEmpty()) {
            return {0.1, 10};
        }
        if (logarithmic_) {
            const double low = std::clamp(low_, 1e-99, 1e99);
            const double high = std::clamp(high_, 1e-99, 1e99);
            const double factor = high > low * (1 + 1e-9) ? std::pow(high / low, share) : 3;
            return {low / factor, high * factor};
        }
        const double low = std::clamp(low_, -1e99, 1e99);
        const double high = std::clamp(high_, -1e99, 1e99);
        const double size = std::max({std::abs(low), std::abs(high), 1e-99});
        const double room =
            high - low > 1e-9 * size ? share * (high - low) : std::max(0.05 * size, 1e-3);
        return {low - room, high + room};
    }

private:
    bool logarithmic_;
    double low_ = std::numeric_limits<double>::infinity();
    double high_ = -std::numeric_limits<double>::infinity();
};

} // namespace

ChartExtent measureChart(const Chart& chart, const QSet<QString>& hidden) {
    ChartExtent extent;
    Span x(chart.x.scale);
    Span y(chart.y.scale);
    const bool logarithmic = chart.y.scale == Scale::Logarithmic;
    const auto includeY = [&](double value) {
        if (logarithmic && value <= chart.y.negligible) {
            extent.needsLane = true;
            extent.hasNegatives |= value < 0;
        } else {
            y.include(value);
        }
    };
    for (const Series& series : chart.series) {
        if (hidden.contains(series.label)) {
            continue;
        }
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            if (!x.shows(series.x[i]) || !std::isfinite(series.y[i])) {
                continue;
            }
            x.include(series.x[i]);
            includeY(series.y[i]);
        }
    }
    for (const Level& level : chart.levels) {
        if (!hidden.contains(level.series)) {
            includeY(level.y);
        }
    }
    if (y.isEmpty()) {
        y.include(10 * chart.y.negligible);
    }
    if (!x.isEmpty()) {
        extent.view = {chart.x.range.value_or(x.padded(0.025)),
                       chart.y.range.value_or(y.padded(0.05))};
        if (const std::optional<Range>& limits = chart.y.limits) {
            // A curve on a limit is kept clear of the frame.
            Range& shown = extent.view->y;
            const double clearance = 0.01 * shown.length();
            shown = {std::max(shown.low, limits->low - clearance),
                     std::min(shown.high, limits->high + clearance)};
        }
    }
    return extent;
}

double decadeBelow(double value) {
    return std::pow(10, std::floor(std::log10(value)));
}

double negligibleDistance(const Chart& chart, double startingDistance2) {
    double depth = 1e-12 * startingDistance2;
    for (const Level& floor : chart.levels) {
        depth = floor.y > 0 ? std::min(depth, floor.y / 100) : depth;
    }
    const auto endsDeeper = [depth](const Series& series) {
        return !series.y.empty() && series.y.back() < depth;
    };
    if (std::ranges::all_of(chart.series, endsDeeper)) {
        depth = 0;
    }
    Chart curves = chart;
    curves.levels.clear();
    if (const std::optional<View> reached = measureChart(curves, {}).view) {
        depth = std::max(depth, 1e-3 * reached->y.low);
    }
    return decadeBelow(depth);
}

} // namespace lambdascope
