#include "ui/experiment/views/cost_view.h"

#include "core/base/numbers.h"
#include "core/solver/race/summary.h"
#include "ui/experiment/sheets/cost_sheet.h"
#include "ui/experiment/views/report_table.h"
#include "ui/paint/markup.h"
#include "ui/sheet/figure.h"
#include "ui/widgets/lambda_slider.h"
#include "ui/widgets/parts.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QPushButton>
#include <QTableWidget>

namespace lambdascope {
namespace {

enum CostColumn {
    MethodColumn,
    ConstrainedColumn,
    ConstrainedFormulaColumn,
    PenaltyColumn,
    PenaltyFormulaColumn,
    VerdictColumn
};

constexpr int costRowHeight = 25;
/// A narrower table leaves its formulas to the tool tips.
constexpr int leastWidthForFormulas = 1040;

QLabel* makeFormulaLabel(const CostCell& cell) {
    auto* label = new QLabel(htmlText(QString::fromStdString(cell.formula)));
    label->setTextFormat(Qt::RichText);
    label->setProperty("role", "muted");
    label->setIndent(4);
    return label;
}

QTableWidget* makeCostTable() {
    const QString caution = CostView::tr("The formula's value. The theory drops constant factors, "
                                         "so compare the two sides; do not time by them.");
    QTableWidget* const table = makeReportTable(
        "costTable", CostView::tr("Total costs"),
        {CostView::tr("Method"), CostView::tr("With projections"), CostView::tr("Formula"),
         CostView::tr("On the penalty"), CostView::tr("Formula"), CostView::tr("Better bound")},
        {CostView::tr("The rows of the paper's Table 2"), caution,
         CostView::tr("ℓ = log(1/δ); S bounds the stochastic gradients; R = ‖x⁰ − x*‖"), caution,
         CostView::tr("With λ = 1/√δ"),
         CostView::tr("The formulation whose bound is lower, and how many times lower it is")});
    const std::vector<CostRow> rows = costTable({}, coarsestDelta);
    table->setRowCount(static_cast<int>(rows.size()));
    for (int row = 0; row < table->rowCount(); ++row) {
        for (const int column : {MethodColumn, ConstrainedColumn, PenaltyColumn, VerdictColumn}) {
            table->setItem(row, column, new QTableWidgetItem);
        }
        table->item(row, MethodColumn)->setText(QString::fromStdString(rows[row].method));
        table->setCellWidget(row, ConstrainedFormulaColumn,
                             makeFormulaLabel(rows[row].constrained));
        table->setCellWidget(row, PenaltyFormulaColumn, makeFormulaLabel(rows[row].penalty));
        for (const int column : {ConstrainedColumn, PenaltyColumn}) {
            const auto* const formula = qobject_cast<QLabel*>(table->cellWidget(row, column + 1));
            table->item(row, column)->setToolTip(formula->text());
        }
    }
    for (const auto& [column, width] : {std::pair(MethodColumn, 150),
                                        {ConstrainedColumn, 130},
                                        {PenaltyColumn, 130},
                                        {VerdictColumn, 175}}) {
        table->horizontalHeader()->setSectionResizeMode(column, QHeaderView::Fixed);
        table->setColumnWidth(column, width);
    }
    table->verticalHeader()->setDefaultSectionSize(costRowHeight);
    return table;
}

QString verdictText(const CostRow& row) {
    if (!row.unmet.empty()) {
        return QString::fromStdString(row.unmet);
    }
    const bool prefersPenalty = row.preferred() == Formulation::Penalty;
    return (prefersPenalty ? CostView::tr("the penalty, %1×") : CostView::tr("projections, %1×"))
        .arg(plainText(numberMarkup(row.advantage(), 3)));
}

QString measuredText(const CostInputs& costs) {
    const auto part = [](const QString& meaning, const QString& symbol, double seconds) {
        return QString("<nobr>%1 <b>%2 = %3</b></nobr>")
            .arg(meaning, htmlText(symbol), durationText(seconds));
    };
    return QStringList{part(CostView::tr("One gradient"), "c_{∇}", costs.gradientCost),
                       part(CostView::tr("One set"), "c_{Π}", costs.setCost),
                       part(CostView::tr("All the sets at once"), "C_{Π}", costs.projectionCost)}
        .join(QString("&nbsp;").repeated(4) + ' ');
}

QString cautionText(const Session& session) {
    QString text = CostView::tr("These are the theory's worst-case bounds, without their constant "
                                "factors. They do not predict a race.");
    if (session.solved() && !session.solved()->data.dataset->loss->greatestCurvature) {
        text += CostView::tr(" Nor do they apply to this loss, which has no global L: the "
                             "curvature of the best constant model stands in.");
    }
    if (!session.resultIsCurrent()) {
        return text;
    }
    if (const std::optional<Winner> winner = winnerOf(summarise(session.race().result()->race))) {
        text += CostView::tr(" In yours, %1 was first to an error of %2, after %3.")
                    .arg(QString::fromStdString(winner->label),
                         QString::fromStdString(formatNumber(winner->accuracy)),
                         durationText(winner->seconds));
    }
    return text;
}

} // namespace

CostView::CostView(const Session& session, CostMeter& meter)
    : ResultView("cost", tr("Cost")), session_(session), meter_(meter), measured_(new QLabel),
      caution_(makeTextLabel({}, "warning")), projection_(new QComboBox), table_(makeCostTable()),
      delta_(new LambdaSlider(
          {"Delta", "δ", tr("The accuracy asked for."), {finestDelta, coarsestDelta}})) {
    QWidget* const header = makeHeader();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 4, 14, 2);
    caution_->setObjectName("costCaution");
    caution_->setIndent(4);
    layout->addWidget(caution_);
    layout->addWidget(header);
    layout->addWidget(table_);
    layout->addWidget(figure(), 1);
    layout->addWidget(delta_);
    hideWhilePresenting(header);
    hideWhilePresenting(table_);
    delta_->setLambda(1e-2);
    connect(delta_, &LambdaSlider::lambdaChanged, this, &CostView::refresh);

    connect(&meter, &CostMeter::changed, this, &CostView::refresh);
    connect(&session.race(), &RaceRunner::stateChanged, this, &CostView::refresh);
    connect(&session, &Session::problemChanged, this, [this] {
        if (isVisible()) {
            measure();
        }
    });
}

QWidget* CostView::makeHeader() {
    measured_->setObjectName("measuredCosts");
    measured_->setTextFormat(Qt::RichText);
    measured_->setWordWrap(true);
    measured_->setToolTip(tr("Measured on this problem and this machine"));
    projection_->addItems({tr("active set"), tr("Dykstra")});
    describe(*projection_, "costProjection", tr("How to project onto all the sets"));
    auto* again = new QPushButton(tr("Measure again"));
    describe(*again, "measureCosts", again->text(), tr("Time the three costs again"));
    connect(projection_, &QComboBox::currentIndexChanged, this, &CostView::measure);
    connect(again, &QPushButton::clicked, this, &CostView::measure);

    auto* header = new QWidget;
    auto* row = new QHBoxLayout(header);
    row->setContentsMargins(4, 0, 0, 0);
    row->addWidget(measured_, 1);
    row->addWidget(makeTextLabel(tr("Π by"), "muted"));
    row->addWidget(projection_);
    row->addWidget(again);
    return header;
}

void CostView::setFigureStyle(const FigureStyle& style) {
    ResultView::setFigureStyle(style);
    delta_->setFigureStyle(style);
}

void CostView::measure() {
    meter_.measure(static_cast<ProjectionMethod>(projection_->currentIndex()));
}

std::optional<Sheet> CostView::makeSheet() const {
    if (!session_.solved() || !meter_.costs()) {
        return std::nullopt;
    }
    return costSheet(session_.solved()->record, *meter_.costs(), delta_->lambda());
}

Sheet CostView::makeEmptySheet() const {
    Chart chart;
    chart.emptyText = meter_.foundNoFeasiblePoint()
                          ? "The projection found no feasible point, so it has no cost to measure."
                          : "The costs are measured on the loaded problem.";
    return gridSheet({chart}, 1);
}

void CostView::refreshExtras() {
    const std::optional<CostInputs>& costs = meter_.costs();
    caution_->setText(cautionText(session_));
    measured_->setText(costs ? measuredText(*costs) : tr("Not measured yet"));
    table_->setFixedHeight(table_->horizontalHeader()->sizeHint().height() +
                           costRowHeight * table_->rowCount());
    const std::vector<CostRow> rows = costTable(costs.value_or(CostInputs()), delta_->lambda());
    for (int i = 0; i < table_->rowCount(); ++i) {
        const CostRow& row = rows[i];
        const bool applies = costs && row.unmet.empty();
        const auto showCell = [&](CostColumn column, const CostCell& cell, Formulation side) {
            QFont font = table_->font();
            font.setWeight(applies && row.preferred() == side ? QFont::DemiBold : QFont::Normal);
            table_->item(i, column)->setFont(font);
            table_->item(i, column)->setText(applies ? durationText(cell.seconds) : "–");
        };
        showCell(ConstrainedColumn, row.constrained, Formulation::Constrained);
        showCell(PenaltyColumn, row.penalty, Formulation::Penalty);
        table_->item(i, VerdictColumn)->setText(costs ? verdictText(row) : "–");
    }
}

void CostView::resizeEvent(QResizeEvent* /*event*/) {
    for (const int column : {ConstrainedFormulaColumn, PenaltyFormulaColumn}) {
        table_->setColumnHidden(column, width() < leastWidthForFormulas);
    }
}

void CostView::showEvent(QShowEvent* event) {
    if (!meter_.costs() && !meter_.job().isBusy()) {
        measure();
    }
    ResultView::showEvent(event);
}

} // namespace lambdascope
