#include "ui/experiment/sheets/model_sheet.h"

#include "ui/experiment/sheets/captions.h"
#include "ui/experiment/sheets/fit_charts.h"
#include "ui/experiment/sheets/lattice_plots.h"
#include "ui/paint/markup.h"
#include "ui/widgets/prompts.h"

#include <cassert>

namespace lambdascope {
namespace {

constexpr std::size_t curvesToAPage = 4;

QString columnsOf(const Lattice& lattice) {
    QStringList names;
    for (const LatticeAxis& axis : lattice.axes) {
        names.append(QString::fromStdString(axis.column));
    }
    return names.size() > 3 ? QString("%1 columns").arg(names.size()) : names.join(" × ");
}

std::vector<Chart> againstLambda(std::vector<Chart> charts, const DataPath& path,
                                 const DataPoint& point) {
    for (Chart& chart : charts) {
        chart.cursor = point.measures.lambda;
        // The axis stands still while the path grows, with room for the dots at its ends.
        chart.x.range = Range{path.span.low / 1.6, path.span.high * 1.6};
    }
    return charts;
}

/// The share that is right for classes, and that is explained for numbers.
Chart meritChart(const SolvedProblem& solved, const DataPath& path) {
    return solved.data.dataset->loss->hasClasses() ? accuracyAgainstMajority(path) : r2Chart(path);
}

/// What can be said of one model, with no λ to vary.
std::vector<Chart> stillCharts(const SolvedProblem& solved, const Fit& fit) {
    std::vector<Chart> charts{calibrationChart(fit, predictionName(solved.data))};
    if (solved.data.dataset->loss->hasClasses()) {
        charts.push_back(rocChart(fit));
    }
    return charts;
}

/// How to read a lattice's picture.
QString latticeCaption(const SolvedProblem& solved, const ModelReport& report,
                       const ModelPage& page) {
    const std::vector<LatticeAxis>& axes =
        solved.data.dataset->lattices[page.subjects.front()].axes;
    QStringList sentences;
    if (axes.front().isByRank) {
        sentences.append("A column's axis is spaced by rank.");
    } else if (page.kind == ModelPage::Kind::Surface) {
        sentences.append("The knots are drawn evenly spaced.");
    }
    const Dataset& data = *solved.data.dataset;
    const bool hasOthers = data.plainCount() > 0 || data.lattices.size() > 1 || axes.size() > 2;
    const auto dots = std::ssize(report.curveData[page.subjects.front()]);
    if (hasOthers) {
        sentences.append(dots > 0
                             ? "The other columns' score is averaged, and the data adjusted for it."
                             : "The other columns' score is averaged.");
    }
    if (dots > 0 && dots < solved.record.n) {
        sentences.append(QString("%1 dots stand for all the rows.").arg(dots));
    }
    if (axes.size() > 2) {
        sentences.append("A red edge is the worst of the parallel edges behind it.");
    }
    return sentences.join(' ');
}

Sheet latticeSheet(const SolvedProblem& solved, const DataPath& path, const DataPoint& point,
                   const ModelPage& page) {
    Sheet sheet;
    if (page.kind == ModelPage::Kind::Surface) {
        const SliceAxes axes{page.subjects.front(), page.across, page.up};
        sheet.columns = {{{latticeSurface(solved, *path.report, point.fit, axes)}, 1.9}};
    } else {
        std::vector<Chart> curves;
        curves.reserve(page.subjects.size());
        for (const std::size_t lattice : page.subjects) {
            curves.push_back(latticeCurve(solved, *path.report, point.fit, {lattice}));
        }
        sheet = gridSheet(std::move(curves), page.subjects.size() > 2 ? 2 : 1);
        sheet.columns.front().widthShare = sheet.columns.size() == 1 ? 1.7 : 1;
    }
    const bool hasShape =
        std::ranges::any_of(solved.problem.constraints->rules,
                            [](const ConstraintRule& rule) { return rule.kind != RuleKind::Fair; });
    const std::vector<Chart> beside =
        solved.record.m == 0
            ? stillCharts(solved, point.fit)
            : againstLambda({lossChart(path), hasShape
                                                  ? worstBreakChart(path, scoreName(solved.data))
                                                  : meritChart(solved, path)},
                            path, point);
    sheet.columns.push_back({{beside.begin(), beside.end()}});
    return sheet;
}

Sheet pageSheet(const SolvedProblem& solved, const DataPath& path, const DataPoint& point,
                const ModelPage& page) {
    const bool hasClasses = solved.data.dataset->loss->hasClasses();
    if (page.kind == ModelPage::Kind::Calibration) {
        return gridSheet(stillCharts(solved, point.fit), hasClasses ? 2 : 1);
    }
    if (page.kind == ModelPage::Kind::Prediction) {
        std::vector<Chart> charts =
            againstLambda({lossChart(path), meritChart(solved, path)}, path, point);
        if (hasClasses) {
            charts.push_back(againstLambda({aucChart(path)}, path, point).front());
            charts.push_back(rocChart(point.fit));
        }
        return gridSheet(std::move(charts), hasClasses ? 2 : 1);
    }
    if (page.kind == ModelPage::Kind::Fairness) {
        const std::size_t index = page.subjects.front();
        const FairConstraint fair = fairConstraints(solved).at(index);
        const QString score = scoreName(solved.data);
        return gridSheet(
            againstLambda({groupScoresChart(path, fair, index, score),
                           groupGapChart(path, fair, index, score), meritChart(solved, path),
                           hasClasses ? decisionGapChart(path, index) : lossChart(path)},
                          path, point),
            2);
    }
    return latticeSheet(solved, path, point, page);
}

bool canSweep(const SolvedProblem& solved, const DataPath& path) {
    return path.isComplete && solved.record.m > 0 && solved.record.d <= DataPath::maxKeptDimension;
}

} // namespace

std::vector<ModelPage> modelPages(const SolvedProblem& solved) {
    using Kind = ModelPage::Kind;
    std::vector<ModelPage> pages;
    std::vector<ModelPage> curves;
    const std::vector<Lattice>& lattices = solved.data.dataset->lattices;
    for (std::size_t index = 0; index < lattices.size(); ++index) {
        const QString columns = columnsOf(lattices[index]);
        if (lattices[index].axes.size() > 1) {
            pages.push_back({Kind::Surface, "Surface of " + columns, {index}});
        } else if (curves.empty() || curves.back().subjects.size() == curvesToAPage) {
            curves.push_back({Kind::Curves, "Curve of " + columns, {index}});
        } else {
            curves.back().name += ", " + columns;
            curves.back().subjects.push_back(index);
        }
    }
    pages.insert(pages.end(), curves.begin(), curves.end());
    const std::vector<FairConstraint> fair = fairConstraints(solved);
    for (std::size_t index = 0; index < fair.size(); ++index) {
        pages.push_back(
            {Kind::Fairness, "Fairness in " + QString::fromStdString(fair[index].column), {index}});
    }
    const bool hasClasses = solved.data.dataset->loss->hasClasses();
    if (solved.record.m > 0) {
        pages.push_back({Kind::Prediction, hasClasses ? "Loss, accuracy and AUC" : "Loss and R²"});
    }
    pages.push_back({Kind::Calibration, hasClasses ? "Calibration and ROC" : "Calibration"});
    return pages;
}

Sheet modelSheet(const SolvedProblem& solved, const DataPath& path, const DataPoint& point,
                 const ModelPage& page) {
    assert(path.report);
    Sheet sheet = pageSheet(solved, path, point, page);
    sheet.title = problemTitle(solved.record.m == 0
                                   ? "The model"
                                   : "The model at λ = " + numberMarkup(point.measures.lambda, 3),
                               solved.record);
    sheet.caption = problemCaption(solved.record);
    if (const auto& heldOut = solved.data.heldOut) {
        sheet.caption += QString(" %1 more rows are held out.").arg(heldOut->labels.size());
    }
    if (page.kind == ModelPage::Kind::Surface || page.kind == ModelPage::Kind::Curves) {
        sheet.caption =
            (sheet.caption + ' ' + latticeCaption(solved, *path.report, page)).trimmed();
    }
    return sheet;
}

std::optional<Exportable> modelSweep(const SolvedProblem& solved, const DataPath& path,
                                     const DataPoint& still, const ModelPage& page) {
    if (!canSweep(solved, path)) {
        return std::nullopt;
    }
    const auto frame = [solved, path, page](int index) {
        return modelSheet(solved, path, *path.points[index], page);
    };
    const QString stem = fileStem(QString::fromStdString(solved.record.spec.data.title()), "model");
    return Exportable{"Animation: the model as λ grows", stem + "-sweep",
                      modelSheet(solved, path, still, page), static_cast<int>(path.points.size()),
                      frame};
}

WebPageMaker modelWebPage(const SolvedProblem& solved, const DataPath& path, const DataPoint& still,
                          const ModelPage& page) {
    return [=](int /*page*/, const Progress& progress) {
        std::map<double, const DataPoint*> points{{still.measures.lambda, &still}};
        // Each stop of a surface is an image, so it has half as many.
        const std::size_t stride = page.kind == ModelPage::Kind::Surface ? 2 : 1;
        for (std::size_t i = 0; canSweep(solved, path) && i < path.points.size(); i += stride) {
            points.emplace(path.points[i]->measures.lambda, path.points[i].get());
        }
        WebSlider slider{"lambda", "λ", still.measures.lambda};
        for (const auto& [lambda, point] : points) {
            progress.check();
            const QStringList caveat{literalMarkup(QString::fromStdString(point->caveat))};
            slider.stops.push_back({lambda, {{modelSheet(solved, path, *point, page), {caveat}}}});
        }
        return WebPage{problemTitle("The model", solved.record), {}, {slider}};
    };
}

} // namespace lambdascope
