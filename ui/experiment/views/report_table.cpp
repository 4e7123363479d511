#include "ui/experiment/views/report_table.h"

#include <QHeaderView>

namespace lambdascope {
namespace {

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<span>" + text.toHtmlEscaped() + "</span>";
}

void dressAsReport(QTableView& table, const QString& objectName, const QString& name) {
    table.setObjectName(objectName);
    table.setAccessibleName(name);
    table.setProperty("role", "report");
    table.setFrameShape(QFrame::NoFrame);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setAlternatingRowColors(true);
    table.setTabKeyNavigation(false);
    table.setEditTriggers(QAbstractItemView::NoEditTriggers);
    table.setSelectionMode(QAbstractItemView::NoSelection);
    table.setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table.verticalHeader()->hide();
    table.verticalHeader()->setMinimumSectionSize(18);
    table.horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table.horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table.horizontalHeader()->setSectionsClickable(false);
}

} // namespace

class ReportTable::Cells : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void replace(std::vector<Column> columns, int rows, CellText text) {
        const bool isReshaped = rows != rows_ || columns.size() != columns_.size();
        if (isReshaped) {
            beginResetModel();
        }
        columns_ = std::move(columns);
        rows_ = rows;
        text_ = std::move(text);
        if (isReshaped) {
            endResetModel();
        }
    }

    int rowCount(const QModelIndex& /*parent*/) const override { return rows_; }
    int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(columns_.size());
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        if (role == Qt::DisplayRole) {
            return text_(cell.row(), cell.column());
        }
        if (role == Qt::TextAlignmentRole) {
            return alignmentOf(cell.column());
        }
        return role == Qt::ToolTipRole ? plainToolTip(text_(cell.row(), cell.column()))
                                       : QVariant();
    }

    QVariant headerData(int column, Qt::Orientation side, int role) const override {
        if (side == Qt::Vertical) {
            return {};
        }
        if (role == Qt::TextAlignmentRole) {
            return alignmentOf(column);
        }
        if (role == Qt::ToolTipRole) {
            return plainToolTip(columns_[column].explanation);
        }
        return role == Qt::DisplayRole ? columns_[column].heading : QVariant();
    }

private:
    static int alignmentOf(int column) {
        return (Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight)).toInt();
    }

    std::vector<Column> columns_;
    int rows_ = 0;
    CellText text_;
};

ReportTable::ReportTable(const QString& objectName, const QString& name) : cells_(new Cells(this)) {
    setModel(cells_);
    dressAsReport(*this, objectName, name);
    setTextElideMode(Qt::ElideMiddle);
    verticalHeader()->setDefaultSectionSize(rowPixels);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    // Only a name may be cut short. A number without its middle would be another number.
    constexpr int cellPadding = 18;
    horizontalHeader()->setDefaultSectionSize(fontMetrics().horizontalAdvance("−0.0008888") +
                                              cellPadding);
}

void ReportTable::setContents(std::vector<Column> columns, int rowCount, CellText text) {
    cells_->replace(std::move(columns), rowCount, std::move(text));
    horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    horizontalHeader()->viewport()->update();
    viewport()->update();
}

void ReportTable::fitHeight(int mostRows) {
    setFixedHeight(horizontalHeader()->sizeHint().height() +
                   rowPixels * std::min(model()->rowCount(), mostRows));
}

QTableWidget* makeReportTable(const QString& objectName, const QString& name,
                              const QStringList& headings, const QStringList& explanations) {
    auto* table = new QTableWidget(0, static_cast<int>(headings.size()));
    table->setHorizontalHeaderLabels(headings);
    for (int column = 0; column < table->columnCount(); ++column) {
        table->horizontalHeaderItem(column)->setToolTip(plainToolTip(explanations.value(column)));
    }
    dressAsReport(*table, objectName, name);
    return table;
}

} // namespace lambdascope
