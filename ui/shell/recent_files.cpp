#include "ui/shell/recent_files.h"

#include <QFileInfo>
#include <QSettings>

namespace lambdascope {
namespace {

constexpr const char* recentKey = "files/recent";
constexpr int mostRecentFiles = 9;

} // namespace

RecentFiles::RecentFiles(QWidget* parent) : QMenu(tr("Open &recent"), parent) {
    setObjectName("recentFiles");
    rebuild();
}

void RecentFiles::add(const QString& path) {
    if (!QFileInfo::exists(path)) {
        return;
    }
    QStringList paths = QSettings().value(recentKey).toStringList();
    paths.prepend(QFileInfo(path).absoluteFilePath());
    paths.removeDuplicates();
    store(paths.mid(0, mostRecentFiles));
}

void RecentFiles::store(const QStringList& paths) {
    QSettings().setValue(recentKey, paths);
    // One of the menu's own actions may be the caller.
    QMetaObject::invokeMethod(this, &RecentFiles::rebuild, Qt::QueuedConnection);
}

void RecentFiles::rebuild() {
    clear();
    const QStringList paths = QSettings().value(recentKey).toStringList();
    for (const QString& path : paths) {
        const QString shown =
            fontMetrics().elidedText(path, Qt::ElideMiddle, 480).replace('&', "&&");
        addAction(QString("&%1  %2").arg(QString::number(actions().size() + 1), shown), this,
                  [this, path] { emit chosen(path); });
    }
    addSeparator();
    addAction(tr("&Clear the list"), this, [this] { store({}); });
    menuAction()->setEnabled(!paths.isEmpty());
}

} // namespace lambdascope
