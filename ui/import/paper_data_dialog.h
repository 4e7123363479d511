#pragma once

#include "core/io/data/load_data.h"

#include <QDialog>
#include <QUrl>

namespace lambdascope {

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
};

} // namespace lambdascope
