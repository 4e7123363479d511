#include "ui/explore/sheets/explore_sheet.h"

#include "core/base/numbers.h"
#include "ui/figures/rate_charts.h"
#include "ui/paint/markup.h"
#include "ui/widgets/prompts.h"

namespace lambdascope {
namespace {

constexpr int sweepFrames = 65;
constexpr int mostTrailFrames = 80;

QString sceneCaption(const PlanePicture& picture) {
    const Scene& scene = picture.scene->scene();
    const auto range = [](double low, double high) {
        return QString("[%1, %2]").arg(numberMarkup(low), numberMarkup(high));
    };
    QStringList parts{objectiveMarkup(*picture.scene)};
    if (picture.analysis && picture.analysis->optimum) {
        const SceneOptimum& optimum = *picture.analysis->optimum;
        const auto shown = [](double value, double scale) {
            return numberMarkup(std::abs(value) < 1e-7 * scale ? 0 : value, 6);
        };
        parts.append(QString("x^{*} = (%1, %2)")
                         .arg(shown(optimum.x.x, scene.domain.width()),
                              shown(optimum.x.y, scene.domain.height())));
        parts.append("f^{*} = " + shown(picture.scene->asTyped(optimum.f), 1e-12));
    }
    for (const Parameter& parameter : scene.parameters) {
        parts.append(QString::fromStdString(nameMarkup(parameter.name)) + " = " +
                     numberMarkup(parameter.value, 6));
    }
    const std::size_t sets = picture.scene->enabledIndices().size();
    parts.append(QString(sets == 1 ? "m = %1 set" : "m = %1 sets").arg(sets));
    parts.append("λ = " + numberMarkup(picture.lambda));
    parts.append("minima sought in " + range(scene.domain.min.x, scene.domain.max.x) + " × " +
                 range(scene.domain.min.y, scene.domain.max.y));

    QStringList findings;
    for (const Finding& finding :
         picture.analysis ? picture.analysis->findings : std::vector<Finding>()) {
        findings.append(literalMarkup(QString::fromStdString(finding.text)));
    }
    return parts.join("  ·  ") + '\n' + findings.join(' ');
}

Sheet exploreSheet(const PlanePicture& picture, std::vector<Chart> rates, ExploreFigure which) {
    Sheet sheet;
    for (Chart& chart : rates) {
        chart.cursor = picture.lambda;
    }
    if (which == ExploreFigure::Rates) {
        sheet = gridSheet(std::move(rates), 2);
    } else {
        sheet.columns.push_back({{picture}, 1.5});
        if (which == ExploreFigure::Both) {
            sheet.columns.push_back({{rates.begin(), rates.end()}});
        }
    }
    sheet.title = literalMarkup(picture.title);
    sheet.caption = sceneCaption(picture);
    return sheet;
}

QString sceneStem(const PlanePicture& picture) {
    return fileStem(picture.title, "scene");
}

} // namespace

std::vector<Chart> sceneRateCharts(const Analysis* analysis, double lambda,
                                   const QSet<QString>& overlaidBounds) {
    std::vector<Chart> charts =
        analysis != nullptr
            ? rateCharts(analysis->pathMeasures(), analysis->constants, overlaidBounds)
            : rateCharts({}, {});
    for (Chart& chart : charts) {
        chart.cursor = lambda;
    }
    if (analysis != nullptr && analysis->scene->scene().sense == Sense::Maximise) {
        for (Series& series : charts[rateChartOf(Quantity::Gap)].series) {
            series.label.replace(quantityLabel(Quantity::Gap), "f(x_{λ}^{*}) − f^{*}")
                .replace(quantityLabel(Quantity::GapProjected), "f^{*} − f(Π(x_{λ}^{*}))")
                .replace(quantityLabel(Quantity::GapPenalised), "−f^{*} − Opt_{λ}");
        }
    }
    return charts;
}

Exportable exploreFigure(const PlanePicture& picture, const std::vector<Chart>& rates,
                         ExploreFigure which) {
    return {which == ExploreFigure::Rates ? "The two rate plots" : "The whole figure",
            sceneStem(picture), exploreSheet(picture, rates, which)};
}

Exportable sweepAnimation(const PlanePicture& picture, const std::vector<Chart>& rates,
                          ExploreFigure which) {
    const auto frame = [picture, rates, which](int index) {
        const Range lambdas = picture.analysis->lambdas;
        const double exact = logSpaced(lambdas.low, lambdas.high, sweepFrames)[index];
        PlanePicture moved = picture;
        moved.trails.clear();
        moved.start.reset();
        moved.lambda = roundedToDigits(exact, 2);
        moved.snapshot = picture.analysis->at(moved.lambda);
        return exploreSheet(moved, rates, which);
    };
    PlanePicture still = picture;
    still.trails.clear();
    still.start.reset();
    return {which == ExploreFigure::Canvas ? "Animation: the sweep of λ, canvas only"
                                           : "Animation: the sweep of λ",
            sceneStem(picture) + "-sweep", exploreSheet(still, rates, which), sweepFrames, frame};
}

Look trailLook(int index) {
    // The first colours are too near the field's blue and the feasible set's green.
    constexpr std::array colours{3, 4, 5, 1, 0, 7, 2, 6};
    Look look = distinctLook(index);
    look.colour = colours[index % colours.size()];
    return look;
}

std::vector<Trail> trailsOf(const std::vector<MethodChoice>& choices,
                            const std::vector<Track>& tracks, Point start, int steps) {
    std::vector<Trail> trails;
    for (std::size_t i = 0; i < tracks.size(); ++i) {
        Trail trail{literalMarkup(QString::fromStdString(choiceLabel(choices[i]))),
                    trailLook(static_cast<int>(i)),
                    {start},
                    {}};
        for (const PlaneStep& step :
             std::span(tracks[i].steps)
                 .first(std::min<std::size_t>(steps, tracks[i].steps.size()))) {
            trail.points.push_back(step.to());
            trail.lastStep = step;
        }
        trails.push_back(std::move(trail));
    }
    return trails;
}

Exportable trailAnimation(const PlanePicture& picture, const std::vector<MethodChoice>& choices,
                          const std::vector<Track>& tracks, int steps) {
    std::vector<int> shownSteps{0};
    for (const double spaced : logSpaced(1, steps, mostTrailFrames)) {
        if (shownSteps.back() < steps) {
            shownSteps.push_back(std::max(shownSteps.back() + 1, qRound(spaced)));
        }
    }
    const auto frame = [picture, choices, tracks, shownSteps](int index) {
        PlanePicture moved = picture;
        moved.trails = trailsOf(choices, tracks, *picture.start, shownSteps[index]);
        Sheet sheet = exploreSheet(moved, {}, ExploreFigure::Canvas);
        sheet.caption.prepend(QString("step %1  ·  ").arg(shownSteps[index]));
        return sheet;
    };
    const auto count = static_cast<int>(shownSteps.size());
    return {"Animation: the methods' steps", sceneStem(picture) + "-steps", frame(count - 1), count,
            frame};
}

} // namespace lambdascope
