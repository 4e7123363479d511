#pragma once

#include <QTableWidget>

#include <functional>

namespace lambdascope {

/// A read-only table without grid lines, of a name and some numbers a row. It asks for the text of
/// just the cells in sight, so it may have a million rows.
class ReportTable : public QTableView {
    Q_OBJECT

public:
    static constexpr int rowPixels = 21;

    struct Column {
        QString heading;
        QString explanation = {};
    };
    /// It must hold values only: the table keeps it.
    using CellText = std::function<QString(int row, int column)>;

    ReportTable(const QString& objectName, const QString& name);

    /// The table stays scrolled as it is while its shape stays the same.
    void setContents(std::vector<Column> columns, int rowCount, CellText text);
    /// Makes it just high enough for its rows, or for `mostRows` of them.
    void fitHeight(int mostRows);

private:
    class Cells;
    Cells* cells_;
};

/// The same look, for a small table whose cells have icons, fonts or widgets.
QTableWidget* makeReportTable(const QString& objectName, const QString& name,
                              const QStringList& headings, const QStringList& explanations);

} // namespace lambdascope
