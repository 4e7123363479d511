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
    const bool hasMonotone = std::ranges::count(solved.problem.constraints->rules,
                                                RuleKind::Monotone, &ConstraintRule::kind) > 0;
    const std::vector<Chart> beside = againstLambda(
        {lossChart(path), hasMonotone ? worstBreakChart(path) : aucChart(path)}, path, point);
    sheet.columns.push_back({{beside.begin(), beside.end()}});
    return sheet;
}

Sheet pageSheet(const SolvedProblem& solved, const DataPath& path, const DataPoint& point,
                const ModelPage& page) {
    if (page.kind == ModelPage::Kind::Prediction) {
        std::vector<Chart> charts = againstLambda(
            {lossChart(path), accuracyAgainstMajority(path), aucChart(path)}, path, point);
        charts.push_back(rocChart(point.fit));
        return gridSheet(std::move(charts), 2);
    }
    if (page.kind == ModelPage::Kind::Fairness) {
        const std::size_t index = page.subjects.front();
        const FairConstraint fair = fairConstraints(solved).at(index);
        return gridSheet(
            againstLambda({groupScoresChart(path, fair, index), groupGapChart(path, fair, index),
                           lossChart(path), accuracyAgainstMajority(path)},
                          path, point),
            2);
    }
    return latticeSheet(solved, path, point, page);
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
    pages.push_back({Kind::Prediction, "Loss, accuracy and AUC"});
    return pages;
}

Sheet modelSheet(const SolvedProblem& solved, const DataPath& path, const DataPoint& point,
                 const ModelPage& page) {
    assert(path.report);
    Sheet sheet = pageSheet(solved, path, point, page);
    sheet.title =
        problemTitle("The model at λ = " + numberMarkup(point.measures.lambda, 3), solved.record);
    sheet.caption = problemCaption(solved.record);
    if (const auto& heldOut = solved.data.heldOut) {
        sheet.caption += QString(" %1 more rows are held out.").arg(heldOut->labels.size());
    }
    if (page.kind == ModelPage::Kind::Surface || page.kind == ModelPage::Kind::Curves) {
        sheet.caption +=
            " A column's axis is spaced by rank, and the score of the other columns is averaged.";
    }
    if (page.kind == ModelPage::Kind::Surface &&
        solved.data.dataset->lattices[page.subjects.front()].axes.size() > 2) {
        sheet.caption += " A red edge is the worst of the parallel edges behind it.";
    }
    return sheet;
}

std::optional<Exportable> modelSweep(const SolvedProblem& solved, const DataPath& path,
                                     const DataPoint& still, const ModelPage& page) {
    if (!path.isComplete || solved.record.m == 0 || solved.record.d > DataPath::maxKeptDimension) {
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

} // namespace lambdascope
