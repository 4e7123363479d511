#pragma once

#include "core/data/loading/load_data.h"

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
    enum class Purpose {
        Open,   ///< A table with no options gets those of a good start as soon as it has been read.
        Review, ///< The options of loaded data stay as they are until the user changes them.
    };

    /// A table that is opened with the columns of the `earlier` data gets its options.
    explicit ImportDialog(DataSpec spec, QWidget* parent = nullptr, Purpose purpose = Purpose::Open,
                          std::optional<LoadedData> earlier = {});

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
    QWidget* makeRemedy(const Notice& notice, const ImportReport& report);
    void showProgress(const QString& stage, double fraction);

    std::string source_;
    bool awaitsGoodStart_;
    std::optional<LoadedData> earlier_;
    ImportOptions unstarted_;         ///< The options before the good start.
    std::optional<Notice> goodStart_; ///< What was chosen for the user, while it still holds.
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
