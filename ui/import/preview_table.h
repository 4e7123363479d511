#pragma once

#include "core/data/reading/import_report.h"

#include <QTableWidget>

namespace lambdascope {

/// The first rows of a file, with what becomes of each column under its name.
class PreviewTable : public QTableWidget {
    Q_OBJECT

public:
    explicit PreviewTable(QWidget* parent = nullptr);

    void showReport(const ImportReport& report);
};

} // namespace lambdascope
