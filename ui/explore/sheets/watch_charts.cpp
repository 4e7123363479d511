#include "ui/explore/sheets/watch_charts.h"

#include "ui/figures/chart_extent.h"
#include "ui/figures/method_looks.h"
#include "ui/paint/markup.h"

namespace lambdascope {
namespace {

/// To the nearest of the points that are as good as x*.
double squaredError(Point x, const SceneOptimum& optimum) {
    double least = squaredNorm(x - optimum.x);
    for (const Point other : optimum.others) {
        least = std::min(least, squaredNorm(x - other));
    }
    return least;
}

Series stepSeries(const QString& label, const Look& look, std::span<const PlaneStep> steps,
                  const std::function<double(const PlaneStep&)>& measure) {
    Series series{label, look};
    for (const PlaneStep& step : steps) {
        series.x.push_back(static_cast<double>(series.x.size() + 1));
        series.y.push_back(measure(step));
    }
    return series;
}

/// The error at which a method with a fixed λ levels off. The methods all use the squared penalty.
std::optional<double> errorFloor(const ShownScene& shown) {
    const SceneAnswer& answer = shown.answer;
    const bool hasFixedLambda =
        std::ranges::any_of(shown.scene.view.methods, [](const MethodChoice& choice) {
            return checkChoice(choice).hasFixedLambda();
        });
    if (!hasFixedLambda || !answer.snapshot || !shown.scene.penalty->hasTheorems() ||
        shown.scene.view.rounds > 0) {
        return std::nullopt;
    }
    return answer.snapshot->minimiser.measures.dist2Optimum;
}

} // namespace

std::vector<Look> watchedLooks(const std::vector<MethodChoice>& methods) {
    std::vector<std::string> names;
    std::ranges::transform(methods, std::back_inserter(names), &MethodChoice::name);
    return methodLooks(names);
}

std::vector<Chart> watchCharts(const ShownScene& shown) {
    const SceneView& view = shown.scene.view;
    const Analysis* const analysis = shown.answer.analysis.get();
    // The axis grows by decades, so that it stands still for most of the time.
    const Range stepRange{1, std::pow(10.0, std::ceil(std::log10(std::max(view.steps, 10))))};
    const ChartAxis steps{"steps", Scale::Logarithmic, stepRange};
    Chart error{"Error ‖x − x^{*}‖^{2}", steps, {}};
    Chart size{"Step size η", steps, {}};
    Chart touches{"Sets touched, with repeats", steps, {}};
    const bool hasOptimum = analysis != nullptr && analysis->optimum;
    error.emptyText = view.steps == 0 ? "Play a method to see how it fares."
                                      : "Without x^{*} there is no error to measure.";

    const std::vector<Look> looks = watchedLooks(view.methods);
    for (std::size_t i = 0; i < shown.tracks.size(); ++i) {
        const std::vector<PlaneStep>& all = shown.tracks[i].steps;
        const auto taken = std::span(all).first(std::min<std::size_t>(view.steps, all.size()));
        const QString label = literalMarkup(QString::fromStdString(choiceLabel(view.methods[i])));
        if (hasOptimum) {
            error.series.push_back(stepSeries(label, looks[i], taken, [&](const PlaneStep& step) {
                return squaredError(step.to(), *analysis->optimum);
            }));
        }
        size.series.push_back(stepSeries(label, looks[i], taken, [](const PlaneStep& step) {
            return step.size > 0 ? step.size : NAN;
        }));
        touches.series.push_back(stepSeries(label, looks[i], taken, &PlaneStep::touches));
    }
    if (const std::optional<double> floor = errorFloor(shown); floor && *floor > 0) {
        error.levels.push_back({*floor, "that of x_{λ}^{*}", 5});
    }
    if (!error.series.empty() && !error.series.front().y.empty()) {
        error.y.negligible = negligibleDistance(error, error.series.front().y.front());
    }
    if (const std::size_t sets = shown.compiled ? shown.compiled->enabledIndices().size() : 0;
        sets > 1) {
        touches.levels.push_back({static_cast<double>(sets), QString("m = %1").arg(sets), 5});
    }
    return {std::move(error), std::move(size), std::move(touches)};
}

} // namespace lambdascope
