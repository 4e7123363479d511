#pragma once

#include "core/data/loading/load_data.h"

#include <QDialog>
#include <QUrl>

class QLabel;
class QProgressBar;

namespace lambdascope {

class Download;
class Job;

/// "Get the paper's data": credits a1a, mushrooms and madelon and, when Download is pressed,
/// fetches those that are not yet in the user's cache. Show it with open(); it deletes itself when
/// it closes.
class PaperDataDialog : public QDialog {
    Q_OBJECT

public:
    /// Each set is fetched from `baseUrl` followed by its name.
    explicit PaperDataDialog(QUrl baseUrl, QWidget* parent = nullptr);

    /// The `baseUrl` of the LIBSVM collection.
    static QUrl libsvmCollection();

    /// Where the sets are kept, each under its own name. It may not exist yet.
    static std::filesystem::path cacheFolder();

signals:
    /// All three sets are in cacheFolder(), and have the right shape.
    void dataReady();

    /// The user asked to open one of them. The dialog then closes.
    void openRequested(const lambdascope::DataSpec& spec);

private:
    struct SetRow {
        QLabel* state = nullptr;
        QPushButton* open = nullptr;
    };

    QLayout* makeSetRows();
    void downloadNext();
    void showState();

    QUrl baseUrl_;
    Download* download_;
    Job* checkJob_;
    std::vector<SetRow> rows_;
    std::optional<std::size_t> current_; ///< The set that is being fetched or checked.
    QProgressBar* progress_;
    QLabel* error_;
    QPushButton* start_;
    QPushButton* stop_;
};

} // namespace lambdascope
