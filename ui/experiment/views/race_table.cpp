#include "ui/experiment/views/race_table.h"

#include "core/base/numbers.h"
#include "core/race/summary.h"
#include "ui/experiment/panels/form_parts.h"
#include "ui/experiment/sheets/cost_sheet.h"
#include "ui/experiment/views/report_table.h"
#include "ui/figures/method_looks.h"
#include "ui/widgets/look_icon.h"
#include "ui/widgets/parts.h"

#include <QHeaderView>
#include <QTableWidget>

namespace lambdascope {
namespace {

constexpr int raceRowHeight = 21;
constexpr int mostRowsInSight = 8;
const char* const noValue = "–";

QString statusText(RunStatus status, bool isPaused) {
    switch (status) {
    case RunStatus::Running:
        return isPaused ? RaceTable::tr("paused") : RaceTable::tr("running");
    case RunStatus::Converged:
        return RaceTable::tr("on target");
    case RunStatus::Budget:
        return RaceTable::tr("budget spent");
    case RunStatus::Cancelled:
        return RaceTable::tr("stopped");
    default:
        return QString::fromUtf8(statusName(status));
    }
}

/// The same form in every row, so that a column can be compared at a glance.
QString errorText(std::optional<double> error) {
    return error ? QString::number(*error, 'e', 1).replace("e-0", "e-").replace("e+0", "e")
                 : noValue;
}

enum RaceColumn { ErrorColumn = 2, ObjectiveColumn = 7 };

QStringList cellsOf(const SummaryRow& row, bool isPaused) {
    QStringList cells{QString::fromStdString(row.label), statusText(row.status, isPaused),
                      errorText(row.error)};
    for (const std::optional<double>& seconds : row.secondsTo) {
        cells.append(seconds ? durationText(*seconds) : noValue);
    }
    cells.append(row.speedUp ? QString::fromStdString(formatSpeedUp(*row.speedUp)) : noValue);
    cells.append(row.f ? QString::fromStdString(formatNumber(*row.f, 9)) : noValue);
    cells.append(errorText(row.h));
    return cells;
}

QString rowToolTip(const SummaryRow& row) {
    QStringList lines{QString::fromStdString(row.label),
                      RaceTable::tr("%1 steps and %2 passes in %3.")
                          .arg(QString::number(row.steps, 'f', 0),
                               QString::fromStdString(formatNumber(row.passes)),
                               durationText(row.seconds)),
                      asSentence(row.message)};
    if (row.floor) {
        lines.append(
            RaceTable::tr("At its λ the error levels off at %1.").arg(errorText(row.floor)));
    }
    lines.removeAll({});
    return "<span>" + lines.join('\n').toHtmlEscaped().replace('\n', "<br>") + "</span>";
}

QTableWidget* makeRaceTable() {
    const QString milestone =
        RaceTable::tr("The method's own time until its error was first this small");
    return makeReportTable(
        "raceTable", RaceTable::tr("Race results"),
        {RaceTable::tr("Method"), RaceTable::tr("Status"), RaceTable::tr("Relative error"),
         RaceTable::tr("Time to 1e-2"), RaceTable::tr("Time to 1e-4"),
         RaceTable::tr("Time to 1e-8"), RaceTable::tr("Speed-up"), "f", "h"},
        {RaceTable::tr("With repeats, the numbers are medians"),
         RaceTable::tr("Point at a row for the reason"), "‖x − x*‖² / ‖x*‖²", milestone, milestone,
         milestone,
         RaceTable::tr("How many times sooner than projected SVRG it reached the finest error "
                       "that both did. With >, projected SVRG never got there."),
         RaceTable::tr("The objective at the last iterate"),
         RaceTable::tr("The penalty at the last iterate")});
}

} // namespace

RaceTable::RaceTable() : table_(makeRaceTable()), faults_(makeTextLabel({}, "warning")) {
    faults_->setObjectName("raceFaults");
    table_->setIconSize(lookIconSize);
    table_->verticalHeader()->setDefaultSectionSize(raceRowHeight);
    table_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Interactive);
    table_->setColumnWidth(0, 270);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 0, 14, 4);
    layout->addWidget(table_);
    layout->addWidget(faults_);
}

void RaceTable::showRace(const RaceResult& race, bool isPaused, const Theme& theme) {
    const std::vector<SummaryRow> rows = summarise(race);
    const int count = static_cast<int>(rows.size());
    table_->setRowCount(count);
    table_->setVisible(count > 0);
    // Without x* there are no errors to time, and f and h stand in their place.
    for (int column = ErrorColumn; column < table_->columnCount(); ++column) {
        table_->setColumnHidden(column, (column >= ObjectiveColumn) == race.optimum.has_value());
    }
    table_->setFixedHeight(table_->horizontalHeader()->sizeHint().height() +
                           raceRowHeight * std::min(count, mostRowsInSight));

    std::vector<std::string> methods;
    QStringList faults;
    for (int row = 0; row < count; ++row) {
        const QStringList cells = cellsOf(rows[row], isPaused);
        const QString toolTip = rowToolTip(rows[row]);
        for (int column = 0; column < cells.size(); ++column) {
            if (table_->item(row, column) == nullptr) {
                table_->setItem(row, column, new QTableWidgetItem);
            }
            table_->item(row, column)->setText(cells[column]);
            table_->item(row, column)->setToolTip(toolTip);
        }
        methods.push_back(rows[row].method);
        if (rows[row].status == RunStatus::Diverged || rows[row].status == RunStatus::Failed) {
            faults.append(cells.front() + ": " + QString::fromStdString(rows[row].message));
        }
    }
    setTextOrHide(*faults_, faults.mid(0, 3).join('\n'));

    if (methods != drawnMethods_ || &theme != drawnTheme_) {
        const std::vector<Look> looks = methodLooks(methods);
        for (int row = 0; row < count; ++row) {
            table_->item(row, 0)->setIcon(lookIcon(looks[row], theme));
        }
        drawnMethods_ = std::move(methods);
        drawnTheme_ = &theme;
    }
}

} // namespace lambdascope
