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

/// Where the user is in a workspace, for a later run to take up.
struct WorkspaceState {
    /// Plain words for what it holds that is in no file, such as "the scene “Wedge”". Often empty.
    QString unsaved;
    /// What `resume` will be given. It is called off the GUI thread, so it holds values only.
    /// Without it, the state last given stands.
    std::function<std::string()> text;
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
    /// Hands them over as soon as they are those of the document as it now stands.
    virtual void
    gatherExportables(const std::function<void(const std::vector<Exportable>&)>& take) {
        take(exportables());
    }

    virtual void setFigureStyle(const FigureStyle& style) = 0;

    /// While presenting, only the figure and its slider remain.
    virtual void setPresenting(bool presenting) = 0;

    /// A clicker's Page Down (+1) or Page Up (−1).
    virtual void turnPage(int direction) = 0;

    /// Folds away the controls at the side, so that the plots have their room.
    virtual void setSideFolded(bool folded) = 0;

    /// The window asks every two seconds, in case of a crash. As it closes it asks once more,
    /// without what is unsaved, since the user has then chosen to discard that.
    virtual WorkspaceState state(bool withUnsaved) const = 0;
    /// Takes up an earlier run's state, which `state` gives from then on; or, until it is read,
    /// no text. Throws InputError.
    virtual void resume(const std::string& text) = 0;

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
