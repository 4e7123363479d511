#pragma once

#include "core/io/data/load_data.h"

#include <QDialog>

namespace lambdascope {

/// Reads a data set in the background and shows what was found, with a control to overrule every
/// assumption. Show it with open(); it deletes itself when it closes.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Starts from the options in `spec`, so it also serves to change those of loaded data.
    explicit ImportDialog(DataSpec spec, QWidget* parent = nullptr);

    /// The name filters for a file dialog that picks data.
    static QString fileFilters();

signals:
    /// The user accepted. `data.spec` holds the options that they settled on.
    void imported(const lambdascope::LoadedData& data);
};

} // namespace lambdascope
