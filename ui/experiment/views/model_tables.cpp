#include "ui/experiment/views/model_tables.h"

#include "core/base/numbers.h"
#include "core/text/words.h"
#include "ui/experiment/panels/form_parts.h"
#include "ui/experiment/views/report_table.h"
#include "ui/widgets/parts.h"

#include <QRegularExpression>

namespace lambdascope {
namespace {

constexpr int mostBindingInSight = 5;

QString shortNumber(double value, int digits = 4) {
    // Adding zero turns −0 into 0.
    return QString::fromStdString(formatNumber(value + 0.0, digits)).replace('-', u'−');
}

QString percentText(double share) {
    return std::isnan(share) ? "–" : QString::number(100 * share, 'f', 2).replace('-', u'−') + '%';
}

/// The fits that stand side by side. They point into the subject.
struct FitColumns {
    std::vector<ReportTable::Column> columns;
    std::vector<const Fit*> fits;

    FitColumns(const ModelTables::Subject& subject, ReportTable::Column first)
        : columns{std::move(first)} {
        const ModelReport& report = *subject.report;
        const bool isConstrained = subject.solved->record.m > 0;
        if (isConstrained && subject.point) {
            add(subject.point->fit, {"λ = " + shortNumber(subject.point->measures.lambda, 3),
                                     ModelTables::tr("The minimiser of f + λh")});
        }
        if (isConstrained && report.best && report.isCertified) {
            add(*report.best,
                {"x*", ModelTables::tr("The exact answer, which meets every constraint")});
        } else if (isConstrained && report.best) {
            add(*report.best, {ModelTables::tr("Best found"),
                               ModelTables::tr("It meets every constraint, but is uncertified")});
        }
        if (report.unconstrained) {
            add(*report.unconstrained,
                {ModelTables::tr("Free fit"), ModelTables::tr("The fit with no constraints")});
        }
    }

    void add(const Fit& fit, ReportTable::Column column) {
        fits.push_back(&fit);
        columns.push_back(std::move(column));
    }
};

/// Each measure of one set of rows, under its name.
std::vector<std::pair<QString, QString>>
metricLines(const SolvedProblem& solved, const QString& heading, const Metrics& metrics) {
    const bool hasClasses = solved.data.dataset->loss->hasClasses();
    std::vector<std::pair<QString, QString>> lines{{heading, shortNumber(metrics.loss, 5)}};
    if (hasClasses) {
        lines.emplace_back(ModelTables::tr("   accuracy"), percentText(metrics.accuracy));
        lines.emplace_back(ModelTables::tr("   AUC"),
                           metrics.auc ? QString::number(*metrics.auc, 'f', 4) : "–");
    } else {
        lines.emplace_back(ModelTables::tr("   explained, R²"), percentText(metrics.r2));
    }
    for (std::size_t k = 0; const FairConstraint& fair : fairConstraints(solved)) {
        const GroupOutcomes& groups = metrics.fairness[k++];
        lines.emplace_back(ModelTables::tr("   gap by %1").arg(QString::fromStdString(fair.column)),
                           std::isnan(groups.scoreGap()) ? "–" : shortNumber(groups.scoreGap(), 3));
        if (hasClasses) {
            lines.emplace_back(ModelTables::tr("      in decisions"),
                               percentText(groups.decisionGap()));
        }
    }
    return lines;
}

QString cautionText(const ModelTables::Subject& subject) {
    const ModelReport& report = *subject.report;
    if (report.isCertified) {
        return subject.point ? asSentence(subject.point->caveat) : QString();
    }
    if (report.best) {
        return ModelTables::tr(
            "Uncertified: “Best found” meets every constraint, but a better point may exist.");
    }
    return asSentence(subject.solved->verdict());
}

} // namespace

ModelTables::ModelTables()
    : caution_(makeTextLabel({}, "warning")),
      metrics_(new ReportTable("metricsTable", tr("How well the model predicts"))),
      noBinding_(makeTextLabel({}, "muted")),
      binding_(new ReportTable("bindingTable", tr("The constraints that bind"))),
      weights_(new ReportTable("weightsTable", tr("The weights"))) {
    caution_->setObjectName("modelCaution");
    noBinding_->setObjectName("noBinding");
    weights_->setTextElideMode(Qt::ElideLeft); // Categories and knots differ only in their ends.
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    for (QWidget* part :
         std::initializer_list<QWidget*>{caution_, metrics_, noBinding_, binding_}) {
        layout->addWidget(part);
    }
    layout->addWidget(weights_, 1);
}

void ModelTables::showModel(const Subject& subject) {
    setTextOrHide(*caution_, cautionText(subject));
    showMetrics(subject);
    showBinding(subject);
    showWeights(subject);
}

void ModelTables::showMetrics(const Subject& subject) {
    const FitColumns shown(subject,
                           {tr("Prediction"), tr("The loss is the mean, with no regulariser")});
    std::vector<QStringList> cells(1);
    for (const Fit* fit : shown.fits) {
        auto lines = metricLines(*subject.solved, tr("Training loss"), fit->training);
        if (fit->heldOut) {
            std::ranges::copy(metricLines(*subject.solved, tr("Held-out loss"), *fit->heldOut),
                              std::back_inserter(lines));
        }
        cells.front().clear();
        cells.emplace_back();
        for (const auto& [name, value] : lines) {
            cells.front().append(name);
            cells.back().append(value);
        }
    }
    const auto rows = static_cast<int>(cells.front().size());
    metrics_->setContents(shown.columns, rows,
                          [cells](int row, int column) { return cells[column][row]; });
    metrics_->fitHeight(std::min(rows, 10));
}

void ModelTables::showBinding(const Subject& subject) {
    const auto text = [subject](int row, int column) -> QString {
        const BindingConstraint& constraint = subject.report->binding[row];
        if (column == 0) {
            static const QRegularExpression lineNumber("^line \\d+: ");
            const QString name = QString::fromStdString(constraint.name).remove(lineNumber);
            return constraint.setCount > 2
                       ? name + ": " +
                             QString::fromStdString(counted(constraint.bindingSets, "set"))
                       : name;
        }
        if (column == 1) {
            return shortNumber(constraint.multiplier, 3);
        }
        const Constraints& constraints = *subject.solved->problem.constraints;
        return subject.point
                   ? shortNumber(violationOf(constraint, constraints, subject.point->fit.x), 3)
                   : "–";
    };
    const auto count = static_cast<int>(subject.report->binding.size());
    binding_->setContents(
        {{tr("Binds at x*"), tr("The dearest first")},
         {tr("Cost"),
          tr("Its multiplier: the fall in f* for a unit of slack in the constraint as written")},
         {tr("Broken by"), tr("How far the minimiser at this λ is from meeting it")}},
        count, text);
    binding_->fitHeight(mostBindingInSight);
    binding_->setVisible(count > 0);

    QString note;
    if (subject.solved->record.m == 0) {
        note = tr("There are no constraints yet, so λ changes nothing. Ctrl+Shift+K shapes the "
                  "model, and Ctrl+K takes written ones.");
    } else if (count == 0 && subject.report->isCertified) {
        note = tr("No constraint binds: the free fit meets them all.");
    }
    setTextOrHide(*noBinding_, note);
}

void ModelTables::showWeights(const Subject& subject) {
    const FitColumns shown(subject,
                           {tr("Weight of"), tr("In the file's own units: the change in the "
                                                "score for one unit of the column")});
    const auto text = [subject, fits = shown.fits](int row, int column) {
        return column == 0 ? QString::fromStdString(subject.solved->data.dataset->featureName(row))
                           : shortNumber(fits[column - 1]->original[row]);
    };
    weights_->setContents(shown.columns, static_cast<int>(subject.solved->record.d), text);
}

} // namespace lambdascope
