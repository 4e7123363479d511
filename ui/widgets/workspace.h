#pragma once

#include "ui/sheet/exportable.h"

#include <QWidget>

class QAction;
class QSettings;

namespace lambdascope {

/// The actions that a workspace lends to the window while it is in front.
struct WorkspaceActions {
    QList<QAction*> file;
    QList<QAction*> edit;
    /// For the menu that bears the workspace's name.
    QList<QAction*> own;
    QList<QAction*> toolBar;
};

/// One of the window's tabs.
class Workspace : public QWidget {
    Q_OBJECT

public:
    using QWidget::QWidget;

    virtual WorkspaceActions windowActions() const = 0;

    /// For the title bar.
    virtual QString documentName() const = 0;
    virtual bool isModified() const = 0;

    /// Reads the file in the background. A failure is shown, and leaves what was open in place.
    virtual void openFile(const QString& path) = 0;

    /// Calls `proceed` at once if nothing would be lost, or else after the user has saved or
    /// discarded their work.
    virtual void confirmDiscard(std::function<void()> proceed) = 0;

    /// What Export offers, the figure in front first. Empty while there is nothing to export.
    virtual std::vector<Exportable> exportables() const = 0;

    virtual void setFigureStyle(const FigureStyle& style) = 0;

    /// While presenting, only the figure and its slider remain.
    virtual void setPresenting(bool presenting) = 0;

    /// A clicker's Page Down (+1) or Page Up (−1).
    virtual void turnPage(int direction) = 0;

    virtual void saveLayout(QSettings& settings) const = 0;
    virtual void restoreLayout(const QSettings& settings) = 0;

signals:
    /// The name or the modified state has changed.
    void documentChanged();
    /// Plain text for the status bar.
    void statusChanged(const QString& text);
    /// A file was opened or saved, and belongs among the recent files.
    void fileUsed(const QString& path);
};

} // namespace lambdascope
