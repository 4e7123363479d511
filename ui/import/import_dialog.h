#pragma once

#include "core/io/data/load_data.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QProgressBar;
class QScrollArea;

namespace lambdascope {

class ImportForm;
class Job;
class PreviewTable;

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

private:
    struct Attempt;

    QWidget* makeQuestionRow();
    QLayout* makeButtonRow();
    void read();
    void showAttempt(Attempt attempt);
    void showNotices(const ImportReport& report);
    void showProgress(const QString& stage, double fraction);

    std::string source_;
    std::optional<LoadedData> loaded_;
    std::optional<AmbiguousImport::Question> question_;
    Job* job_;
    ImportForm* form_;
    PreviewTable* preview_;
    QLabel* summary_;
    QLabel* error_;
    QLabel* questionText_;
    QComboBox* answer_;
    QWidget* questionRow_ = nullptr;
    QScrollArea* notices_;
    QProgressBar* progress_;
    QPushButton* import_ = nullptr;
};

} // namespace lambdascope
