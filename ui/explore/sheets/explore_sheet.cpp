#include "ui/explore/sheets/explore_sheet.h"

#include "core/base/numbers.h"
#include "ui/explore/sheets/composition.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/explore/sheets/penalty_charts.h"
#include "ui/explore/sheets/scene_web_page.h"
#include "ui/explore/sheets/watch_charts.h"
#include "ui/figures/rate_charts.h"
#include "ui/figures/table_plot.h"
#include "ui/landscape/slice_chart.h"
#include "ui/landscape/surface_model.h"
#include "ui/paint/markup.h"
#include "ui/widgets/prompts.h"

namespace lambdascope {
namespace {

constexpr int sweepFrames = 65;
constexpr int parameterFrames = 51;
constexpr int mostTrailFrames = 80;

/// What matters most comes first, since the last items give way.
QString sceneCaption(const ShownScene& shownScene, const PlanePicture& picture, bool hasPicture) {
    const Scene& scene = picture.scene->scene();
    const auto range = [](double low, double high) {
        return QString("[%1, %2]").arg(numberMarkup(low), numberMarkup(high));
    };
    QStringList parts;
    for (const Parameter& parameter : scene.parameters) {
        parts.append(axisMarkup(parameter.name) + " = " + numberMarkup(parameter.value, 6));
    }
    if (picture.analysis && picture.analysis->optimum) {
        const SceneOptimum& optimum = *picture.analysis->optimum;
        const auto shown = [](double value, double scale) {
            return numberMarkup(std::abs(value) < 1e-7 * scale ? 0 : value, 6);
        };
        parts.append(QString("x^{*} = (%1, %2)")
                         .arg(shown(optimum.x.x, scene.domain.width()),
                              shown(optimum.x.y, scene.domain.height())));
        // The last digits of x* leave this much doubt in f.
        const double doubt =
            1e-5 * norm(picture.analysis->multipliers.descent) * scene.domain.diagonal();
        if (!picture.analysis->isOptimumProved()) {
            parts.back() += QString(", ") + picture.analysis->optimumStanding();
        }
        parts.append("f^{*} = " + shown(picture.scene->asTyped(optimum.f),
                                        std::isfinite(doubt) ? std::max(doubt, 1e-12) : 1e-12));
    }
    if (picture.analysis && shownScene.scene.view.tab == SideTab::Multipliers) {
        parts.append(multiplierPhrases(*picture.analysis).join(", "));
    }
    if (!hasPicture) {
        parts.append({QString::fromStdString(picture.scene->penaltyFormula()),
                      lettered("λ = ", scene) + numberMarkup(picture.lambda),
                      objectiveMarkup(*picture.scene)});
    }
    if (picture.scene->isConfined()) {
        parts.append("minima sought in " + range(scene.domain.min.x, scene.domain.max.x) + " × " +
                     range(scene.domain.min.y, scene.domain.max.y));
    }
    return parts.join("  ·  ") + '\n' + caveatMarkup(shownScene);
}

QString sceneStem(const ShownScene& shown) {
    return fileStem(QString::fromStdString(shown.scene.title), "scene");
}

/// The methods' trails, as far as the view's number of steps.
std::vector<Trail> trailsOf(const ShownScene& shown) {
    const SceneView& view = shown.scene.view;
    const std::vector<Look> looks = watchedLooks(view.methods);
    std::vector<Trail> trails;
    for (std::size_t i = 0; i < shown.tracks.size(); ++i) {
        const std::vector<PlaneStep>& steps = shown.tracks[i].steps;
        Trail trail{literalMarkup(QString::fromStdString(choiceLabel(view.methods[i]))),
                    looks[i],
                    {startOf(shown.scene)},
                    {}};
        for (const PlaneStep& step :
             std::span(steps).first(std::min<std::size_t>(view.steps, steps.size()))) {
            trail.points.push_back(step.to());
            trail.lastStep = step;
        }
        trails.push_back(std::move(trail));
    }
    return trails;
}

/// The paper's two plots, with the bounds that are ticked.
std::vector<Chart> sceneRateCharts(const ShownScene& shown) {
    const Analysis* const analysis = shown.answer.analysis.get();
    QSet<QString> overlaid;
    for (const std::string& bound : shown.scene.view.bounds) {
        overlaid.insert(QString::fromStdString(bound));
    }
    std::vector<Chart> charts =
        analysis != nullptr ? rateCharts(analysis->pathMeasures(), analysis->constants, overlaid)
                            : rateCharts({}, {});
    for (Chart& chart : charts) {
        chart.cursor = shown.answer.lambda;
    }
    // A gap that is only the rounding of f* would be drawn as a saw.
    if (analysis != nullptr && analysis->optimum) {
        const double noise = 1e-13 * std::abs(analysis->optimum->f);
        Chart& gaps = charts[rateChartOf(Quantity::Gap)];
        for (const Series& series : gaps.series) {
            if (std::ranges::count_if(series.y, [noise](double y) { return y > 0 && y < noise; }) >
                5) {
                gaps.y.negligible = std::pow(10.0, std::ceil(std::log10(noise)));
            }
        }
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

std::vector<Chart> tabCharts(const ShownScene& shown) {
    const SceneAnswer& answer = shown.answer;
    switch (shown.scene.view.tab) {
    case SideTab::Rates:
        if (!answer.rivals.empty() || (shown.compiled && !shown.compiled->hasTheorems())) {
            return comparisonCharts(answer);
        }
        break;
    case SideTab::Bounds:
        break;
    case SideTab::Steps:
        return watchCharts(shown);
    case SideTab::Multipliers:
        return multiplierCharts(answer);
    case SideTab::Curvature:
        return curvatureCharts(answer);
    case SideTab::Table:
        return {};
    }
    return sceneRateCharts(shown);
}

Chart letteredChart(Chart chart, const ShownScene& shown) {
    std::vector<QString*> texts{&chart.title, &chart.x.label, &chart.y.label, &chart.emptyText};
    for (Series& series : chart.series) {
        texts.push_back(&series.label);
    }
    for (Level& level : chart.levels) {
        texts.insert(texts.end(), {&level.label, &level.series});
    }
    for (QString* text : texts) {
        *text = lettered(*text, shown.scene, shown.answer.analysis.get());
    }
    return chart;
}

TablePlot tablePlot(const ShownScene& shown) {
    TablePlot plot{shown.answer.rounds ? "The method of multipliers"
                                       : "The minimiser as the weight grows"};
    if (shown.compiled) {
        plot.title += ";  " + QString::fromStdString(shown.compiled->penaltyFormula());
    }
    plot.emptyText = shown.scene.view.hidesAnswer ? "The answer is hidden." : "";
    if (const auto& table = shown.answer.table) {
        for (const IterationTable::Heading& heading : table->headings) {
            plot.headings.append(QString::fromStdString(heading.markup));
        }
        plot.rows = table->rows;
    }
    return plot;
}

Chart zoomedChart(Chart chart, const ShownScene& shown) {
    if (shown.chartZooms.contains(chart.title)) {
        chart.view = shown.chartZooms.at(chart.title);
    }
    return chart;
}

/// The plane in the way that the view looks at it. A slice stands beside the map if they are alone.
std::vector<SheetColumn> lookColumns(const ShownScene& shown, const PlanePicture& picture,
                                     bool areAlone) {
    if (picture.looking.kind == LookKind::Surface) {
        return {{{SurfacePicture{picture}}, 1.5}};
    }
    if (picture.looking.kind == LookKind::Map) {
        return {{{picture}, 1.5}};
    }
    const Chart slice = zoomedChart(sliceChart(picture), shown);
    if (areAlone) {
        return {{{picture}}, {{slice}}};
    }
    return {{{picture, slice}, 1.5}};
}

} // namespace

QString caveatMarkup(const ShownScene& shown) {
    return shown.scene.view.hidesAnswer ? QString() : wordsMarkup(shown.answer.caveat());
}

ExploreFigure figureOf(const SceneView& view) {
    if (view.layout == SceneLayout::Both) {
        return ExploreFigure::Both;
    }
    return view.layout == SceneLayout::Picture ? ExploreFigure::Canvas : ExploreFigure::Rates;
}

PlanePicture planePicture(const ShownScene& whole) {
    const ShownScene shown = visiblePart(whole);
    const SceneView& view = shown.scene.view;
    const SceneAnswer& answer = shown.answer;
    PlanePicture picture{shown.compiled, answer.lambda, view.layers, answer.analysis,
                         answer.snapshot};

    picture.looking = view.looking;
    picture.rivals = answer.rivals;
    if (answer.rounds && answer.analysis->scene == shown.compiled) {
        picture.rounds = answer.rounds;
        picture.scene = answer.rounds->shifted;
    }
    if (view.zoom) {
        picture.view = viewOf(*view.zoom);
    }
    if (view.layers.methods) {
        picture.start = startOf(shown.scene);
        picture.trails = trailsOf(shown);
    }
    picture.probe = shownProbe(shown.scene);
    if (picture.probe && answer.probe) {
        picture.probeProjection = answer.probe->projection;
    }
    return picture;
}

std::vector<Chart> sceneSideCharts(const ShownScene& whole) {
    const ShownScene shown = visiblePart(whole);
    std::vector<Chart> charts = tabCharts(shown);
    for (Chart& chart : charts) {
        chart = zoomedChart(letteredChart(std::move(chart), shown), shown);
        if (shown.scene.view.hidesAnswer) {
            chart.emptyText = "The answer is hidden.";
        }
    }
    return charts;
}

std::vector<Plot> sceneSidePlots(const ShownScene& shown) {
    if (shown.scene.view.tab == SideTab::Table) {
        return {tablePlot(visiblePart(shown))};
    }
    const std::vector<Chart> charts = sceneSideCharts(shown);
    return {charts.begin(), charts.end()};
}

Sheet sceneSheet(const ShownScene& shown, ExploreFigure which) {
    if (shown.scene.view.layout == SceneLayout::Text) {
        return textSheet(shown.scene);
    }
    PlanePicture picture = planePicture(shown);
    picture.action = actionOf(shown);
    const std::vector<Plot> plots =
        which == ExploreFigure::Canvas ? std::vector<Plot>() : sceneSidePlots(shown);
    Sheet sheet;
    if (which == ExploreFigure::Rates) {
        for (const Plot& plot : plots) {
            sheet.columns.push_back({{plot}});
        }
    } else {
        sheet.columns = lookColumns(shown, picture, plots.empty());
    }
    if (which == ExploreFigure::Both) {
        sheet.columns.push_back({plots, shown.scene.view.tab == SideTab::Table ? 1.7 : 1});
    }
    sheet.title = titleMarkup(shown.scene);
    sheet.caption = sceneCaption(shown, picture, which != ExploreFigure::Rates);
    sheet.hasBriefCaption = true;
    sheet.spares = sparePlots(sheet, shown.scene.view);
    return sheet;
}

Exportable exploreFigure(const ShownScene& shown, ExploreFigure which) {
    return {.name =
                which == ExploreFigure::Rates ? "The plots beside the picture" : "The whole figure",
            .fileStem = sceneStem(shown),
            .sheet = sceneSheet(shown, which),
            .webPage = loneWebPage(shown.scene, which)};
}

Exportable sweepAnimation(const ShownScene& shown, ExploreFigure which) {
    ShownScene still = shown;
    still.scene.view.layers.methods = false;
    still.tracks.clear();
    still.scene.view.zoom = still.scene.view.zoom.value_or(still.scene.domain);
    if (still.scene.view.tab == SideTab::Steps) {
        still.scene.view.tab = SideTab::Rates;
    }
    const auto frame = [still, which](int index) {
        const Range lambdas = still.answer.analysis->lambdas;
        const double exact = logSpaced(lambdas.low, lambdas.high, sweepFrames)[index];
        ShownScene moved = still;
        moved.scene.lambda = roundedToDigits(exact, 2);
        moved.answer = answerAt(still.answer, questionOf(moved.scene));
        return sceneSheet(moved, which);
    };
    return {lettered(which == ExploreFigure::Canvas ? "Animation: the sweep of λ, picture only"
                                                    : "Animation: the sweep of λ",
                     shown.scene),
            sceneStem(shown) + "-sweep", sceneSheet(still, which), sweepFrames, frame};
}

Exportable parameterAnimation(const ShownScene& shown, std::size_t parameter) {
    Scene still = shown.scene;
    still.view.zoom = still.view.zoom.value_or(still.domain);
    const auto frame = [still, parameter](int index) {
        Scene moved = still;
        Parameter& played = moved.parameters[parameter];
        played.value = (played.min * (parameterFrames - 1 - index) + played.max * index) /
                       (parameterFrames - 1);
        return sceneSheet(solveToShow(moved, {}), ExploreFigure::Canvas);
    };
    const std::string& name = still.parameters[parameter].name;
    return {"Animation: the sweep of " + plainText(axisMarkup(name)),
            sceneStem(shown) + '-' + QString::fromStdString(typedName(name)),
            sceneSheet(shown, ExploreFigure::Canvas), parameterFrames, frame};
}

Exportable trailAnimation(const ShownScene& shown) {
    const int steps = shown.scene.view.steps;
    std::vector<int> shownSteps{0};
    for (const double spaced : logSpaced(1, steps, mostTrailFrames)) {
        if (shownSteps.back() < steps) {
            shownSteps.push_back(std::max(shownSteps.back() + 1, qRound(spaced)));
        }
    }
    const auto frame = [shown, shownSteps](int index) {
        ShownScene moved = shown;
        moved.scene.view.steps = shownSteps[index];
        const bool plotsSteps = moved.scene.view.tab == SideTab::Steps;
        Sheet sheet = sceneSheet(moved, plotsSteps ? ExploreFigure::Both : ExploreFigure::Canvas);
        sheet.caption.prepend(QString("step %1  ·  ").arg(shownSteps[index]));
        return sheet;
    };
    const auto count = static_cast<int>(shownSteps.size());
    return {"Animation: the methods' steps", sceneStem(shown) + "-steps", frame(count - 1), count,
            frame};
}

std::vector<Exportable> sceneExportables(const ShownScene& shown) {
    std::vector<Exportable> all{exploreFigure(shown, figureOf(shown.scene.view))};
    if (shown.scene.view.layout == SceneLayout::Text) {
        return all;
    }
    if (shown.scene.view.layout != SceneLayout::Plots) {
        all.push_back(exploreFigure(shown, ExploreFigure::Rates));
    }
    if (shown.answer.analysis) {
        all.push_back(sweepAnimation(shown, ExploreFigure::Both));
        all.push_back(sweepAnimation(shown, ExploreFigure::Canvas));
    }
    for (std::size_t parameter = 0; parameter < shown.scene.parameters.size(); ++parameter) {
        all.push_back(parameterAnimation(shown, parameter));
    }
    if (shown.scene.view.layers.methods && shown.scene.view.steps > 0) {
        all.push_back(trailAnimation(shown));
    }
    return all;
}

} // namespace lambdascope
