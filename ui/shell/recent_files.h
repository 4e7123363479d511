#pragma once

#include <QMenu>

namespace lambdascope {

/// The menu of files lately opened or saved, kept in the user's settings.
class RecentFiles : public QMenu {
    Q_OBJECT

public:
    explicit RecentFiles(QWidget* parent);

    void add(const QString& path);

signals:
    void chosen(const QString& path);

private:
    void store(const QStringList& paths);
    void rebuild();
};

} // namespace lambdascope
