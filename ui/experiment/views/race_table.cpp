#include "ui/experiment/views/race_table.h"

#include "core/base/numbers.h"
#include "ui/experiment/panels/form_parts.h"
#include "ui/experiment/sheets/cost_sheet.h"
#include "ui/experiment/views/report_table.h"
#include "ui/figures/method_looks.h"
#include "ui/widgets/look_icon.h"
#include "ui/widgets/parts.h"

#include <QHeaderView>
#include <QTableWidget>

#include <numeric>

namespace lambdascope {
namespace {

constexpr int raceRowHeight = 21;
constexpr int leastRowsInSight = 2;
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
    if (error == 0.0) {
        return "0";
    }
    return error ? QString::number(*error, 'e', 1).replace("e-0", "e-").replace("e+0", "e")
                 : noValue;
}

enum RaceColumn {
    LabelColumn,
    StatusColumn,
    ErrorColumn,
    FirstTimeColumn,
    ObjectiveColumn = FirstTimeColumn + milestones.size(),
    InfeasibilityColumn,
};

QStringList cellsOf(const SummaryRow& row, bool isPaused) {
    QStringList cells{QString::fromStdString(row.label), statusText(row.status, isPaused),
                      errorText(row.error)};
    for (std::size_t k = 0; k < milestones.size(); ++k) {
        cells.append(row.secondsTo[k] ? durationText(*row.secondsTo[k]) : noValue);
        if (row.speedUps[k]) {
            cells.back() += " (" + QString::fromStdString(formatSpeedUp(*row.speedUps[k])) + ')';
        }
    }
    cells.append(row.f ? QString::fromStdString(formatNumber(*row.f, 9)) : noValue);
    cells.append(errorText(row.h));
    return cells;
}

/// What a cell sorts by: its number, and then its text. Absent for a dash.
std::optional<std::pair<double, std::string>> sortKeyOf(const SummaryRow& row, int column) {
    if (column == LabelColumn) {
        return std::pair(0.0, row.label);
    }
    std::vector<std::optional<double>> numbers{static_cast<double>(row.status), row.error};
    numbers.insert(numbers.end(), row.secondsTo.begin(), row.secondsTo.end());
    numbers.insert(numbers.end(), {row.f, row.h});
    const std::optional<double> number = numbers.at(column - StatusColumn);
    return number ? std::optional(std::pair(*number, std::string())) : std::nullopt;
}

/// The rows' places in the order that the header asks for. Dashes go last either way.
std::vector<std::size_t> sortedPlaces(const std::vector<SummaryRow>& rows,
                                      const QHeaderView& header) {
    std::vector<std::size_t> places(rows.size());
    std::iota(places.begin(), places.end(), 0);
    const int column = header.sortIndicatorSection();
    if (column < 0) {
        return places;
    }
    std::ranges::stable_sort(places, [&](std::size_t a, std::size_t b) {
        const auto first = sortKeyOf(rows[a], column);
        const auto second = sortKeyOf(rows[b], column);
        if (!first || !second) {
            return first.has_value() && !second.has_value();
        }
        return header.sortIndicatorOrder() == Qt::AscendingOrder ? first < second : second < first;
    });
    return places;
}

QString keyText(const std::vector<SummaryRow>& rows, bool hasOptimum) {
    QStringList parts;
    if (hasOptimum) {
        parts.append(RaceTable::tr("The error is ‖x − x*‖² ÷ ‖x*‖²."));
    }
    const auto hasSpeedUp = [](const SummaryRow& row) {
        return std::ranges::any_of(row.speedUps, &std::optional<SpeedUp>::has_value);
    };
    if (std::ranges::any_of(rows, hasSpeedUp)) {
        parts.append(RaceTable::tr("In brackets: how many times sooner than projected SVRG."));
    }
    if (std::ranges::any_of(rows, [](const SummaryRow& row) { return row.repeats > 1; })) {
        parts.append(RaceTable::tr("Medians of the repeats."));
    }
    return rows.empty() ? QString() : parts.join(' ');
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
        RaceTable::tr("The method's own time until its error was first this small. With >, "
                      "projected SVRG has not got there in all its time.");
    QTableWidget* const table = makeReportTable(
        "raceTable", RaceTable::tr("Race results"),
        {RaceTable::tr("Method"), RaceTable::tr("Status"), RaceTable::tr("Error"),
         RaceTable::tr("Time to 1e-2"), RaceTable::tr("Time to 1e-4"),
         RaceTable::tr("Time to 1e-8"), "f", "h"},
        {RaceTable::tr("Click a heading to sort by it, or press Space in its column"),
         RaceTable::tr("Point at a row for the reason"), RaceTable::tr("At the last iterate"),
         milestone, milestone, milestone, RaceTable::tr("The objective at the last iterate"),
         RaceTable::tr("The penalty at the last iterate")});
    table->setIconSize(lookIconSize);
    table->verticalHeader()->setDefaultSectionSize(raceRowHeight);

    // Widths that followed the text would shift all through a race.
    QHeaderView& header = *table->horizontalHeader();
    const char* const time = "888 ms (0.088×)";
    const std::array widest{"budget spent", "8.8e-88", time, time, time, "-0.888888888", "8.8e-88"};
    for (int column = StatusColumn; column < table->columnCount(); ++column) {
        header.setSectionResizeMode(column, QHeaderView::Fixed);
        const int text = table->fontMetrics().horizontalAdvance(widest.at(column - StatusColumn));
        header.resizeSection(column, text + 12);
    }
    header.setSectionsClickable(true);
    header.setSortIndicatorShown(true);
    header.setSortIndicatorClearable(true);
    header.setSortIndicator(-1, Qt::AscendingOrder);
    return table;
}

} // namespace

RaceTable::RaceTable() : table_(makeRaceTable()), key_(makeTextLabel({}, "muted")) {
    key_->setObjectName("raceKey");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 0, 14, 0);
    layout->setSpacing(2);
    layout->addWidget(table_);
    layout->addWidget(key_);

    QAction* const sort =
        makeAction(this, "sortRace", tr("Sort by this column"), {}, Qt::Key_Space);
    sort->setShortcutContext(Qt::WidgetShortcut);
    table_->addAction(sort);
    connect(sort, &QAction::triggered, this, &RaceTable::sortByCurrentColumn);
    connect(table_->horizontalHeader(), &QHeaderView::sortIndicatorChanged, this, &RaceTable::fill);
}

void RaceTable::showRace(const RaceResult& race, bool isPaused, const Theme& theme) {
    rows_ = summarise(race);
    isPaused_ = isPaused;
    table_->setRowCount(static_cast<int>(rows_.size()));
    table_->setVisible(!rows_.empty());
    // Without x* there are no errors to time, and f and h stand in their place.
    for (int column = ErrorColumn; column < table_->columnCount(); ++column) {
        table_->setColumnHidden(column, (column >= ObjectiveColumn) == race.optimum.has_value());
    }
    fitHeight();

    std::vector<std::string> methods;
    methods.reserve(rows_.size());
    for (const SummaryRow& row : rows_) {
        methods.push_back(row.method);
    }
    setTextOrHide(*key_, keyText(rows_, race.optimum.has_value()));

    if (methods != drawnMethods_ || &theme != drawnTheme_) {
        icons_.clear();
        for (const Look& look : methodLooks(methods)) {
            icons_.emplace_back(lookIcon(look, theme));
        }
        drawnMethods_ = std::move(methods);
        drawnTheme_ = &theme;
    }
    fill();
}

void RaceTable::setRoom(int pixels) {
    room_ = pixels;
    fitHeight();
}

void RaceTable::sortByCurrentColumn() {
    QHeaderView& header = *table_->horizontalHeader();
    const bool reverses = header.sortIndicatorSection() == table_->currentColumn() &&
                          header.sortIndicatorOrder() == Qt::AscendingOrder;
    header.setSortIndicator(table_->currentColumn(),
                            reverses ? Qt::DescendingOrder : Qt::AscendingOrder);
}

void RaceTable::fill() {
    int row = 0;
    for (const std::size_t place : sortedPlaces(rows_, *table_->horizontalHeader())) {
        const QStringList cells = cellsOf(rows_[place], isPaused_);
        const QString toolTip = rowToolTip(rows_[place]);
        for (int column = 0; column < cells.size(); ++column) {
            if (table_->item(row, column) == nullptr) {
                table_->setItem(row, column, new QTableWidgetItem);
            }
            table_->item(row, column)->setText(cells[column]);
            table_->item(row, column)->setToolTip(toolTip);
        }
        table_->item(row++, LabelColumn)->setIcon(icons_[place]);
    }
}

void RaceTable::fitHeight() {
    const int heading = table_->horizontalHeader()->sizeHint().height();
    const int mostRows = std::max(leastRowsInSight, (room_ - heading) / raceRowHeight);
    table_->setFixedHeight(heading + raceRowHeight * std::min(table_->rowCount(), mostRows));
}

} // namespace lambdascope
