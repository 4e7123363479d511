#include "ui/import/preview_table.h"

#include "core/text/words.h"
#include "ui/widgets/parts.h"

#include <QHeaderView>

namespace lambdascope {
namespace {

QString captionOf(ColumnRole role) {
    switch (role) {
    case ColumnRole::Label:
        return PreviewTable::tr("the label");
    case ColumnRole::Numeric:
        return PreviewTable::tr("numbers");
    case ColumnRole::Categorical:
        return PreviewTable::tr("categories");
    case ColumnRole::Ignored:
        return PreviewTable::tr("left out");
    case ColumnRole::Weights:
        return PreviewTable::tr("row weights");
    case ColumnRole::Exposure:
        return PreviewTable::tr("the exposure");
    case ColumnRole::Undecided:
        break;
    }
    return {};
}

} // namespace

PreviewTable::PreviewTable(QWidget* parent) : QTableWidget(parent) {
    describe(*this, "preview", tr("The first rows"), tr("Click a column to choose how it is used"));
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectColumns);
    setSelectionMode(SingleSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    setTabKeyNavigation(false);
    setWordWrap(false);
    horizontalHeader()->setMaximumSectionSize(220);
    horizontalHeader()->setMinimumSectionSize(64);
    horizontalHeader()->setResizeContentsPrecision(10);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
}

void PreviewTable::showReport(const ImportReport& report) {
    const QSignalBlocker blocker(this);
    const auto width = static_cast<int>(report.preview.empty() ? 0 : report.preview.front().size());
    const int shown = std::min(width, static_cast<int>(report.columns.size()));
    setColumnCount(shown);
    setRowCount(shown == 0 ? 0 : static_cast<int>(report.preview.size()));
    QColor labelTint = palette().color(QPalette::Highlight);
    labelTint.setAlpha(40);

    for (int column = 0; column < shown; ++column) {
        const ColumnRole role = report.columns[column].role;
        const QString name = QString::fromStdString(printable(report.columns[column].name));
        setHorizontalHeaderItem(column, new QTableWidgetItem(name + '\n' + captionOf(role)));
        for (int row = 0; row < rowCount(); ++row) {
            auto* cell = new QTableWidgetItem(QString::fromStdString(report.preview[row][column]));
            if (role == ColumnRole::Label) {
                cell->setBackground(labelTint);
            } else if (role == ColumnRole::Ignored) {
                cell->setForeground(palette().color(QPalette::Disabled, QPalette::Text));
            } else if (role == ColumnRole::Numeric) {
                cell->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
            }
            setItem(row, column, cell);
        }
    }
    resizeColumnsToContents();
}

} // namespace lambdascope
