#pragma once

#include "ui/widgets/workspace.h"

#include <QMainWindow>

class QLabel;
class QStackedWidget;
class QTabBar;

namespace lambdascope {

class ExploreWorkspace;
class RecentFiles;
class Recovery;
class SheetRenderer;

/// Holds the workspaces, and what they share: menus, files, export, the theme and presenting.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// For the program's start: offers what a crash has left, and otherwise opens `path` or,
    /// without one, returns to where the user was. From then on the window's work is safe from a
    /// crash.
    void start(const QString& path = {});

    /// Opens a scene, a deck, a result or a data set in the workspace that it belongs to.
    void openFile(const QString& path);

    Workspace& currentWorkspace() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    template <typename Act>
    QAction* addWindowAction(const char* name, const QString& text, const QString& help,
                             const QKeySequence& keys, Act act);
    void makeWindowActions();
    void makeHelpActions();
    void makeToolBar();
    void addWorkspace(Workspace* workspace, const QString& name, const QString& help);
    void showWorkspace(int index);
    void fillMenus();
    void showTitle();
    void showStatus(const QString& text);

    void applyFigureStyle();
    void setDark(bool dark);
    void setPresenting(bool presenting);
    void showSide(bool shown);
    void exportFigure();
    void copyFigure();
    /// Asks each workspace from `index` on about its unsaved work, and then closes.
    void closeAfterConfirming(int index);

    QTabBar* tabs_;
    QStackedWidget* stack_;
    QToolBar* toolBar_;
    QLabel* status_;
    RecentFiles* recent_;
    ExploreWorkspace* explore_;
    std::unique_ptr<Recovery> recovery_;
    std::vector<Workspace*> workspaces_;
    std::unique_ptr<SheetRenderer> clipboardRenderer_;

    QAction* open_ = nullptr;
    QAction* export_ = nullptr;
    QAction* copy_ = nullptr;
    QAction* quit_ = nullptr;
    QAction* tour_ = nullptr;
    QAction* side_ = nullptr;
    QAction* present_ = nullptr;
    QAction* leavePresenting_ = nullptr;
    QAction* toolBarGap_ = nullptr;
    QList<QAction*> viewActions_;
    QList<QAction*> helpActions_;
    WorkspaceActions lent_;

    bool presenting_ = false;
    bool hadSide_ = true; ///< Before presenting.
    std::optional<FigureStyle> figureStyle_;
    bool mayClose_ = false;
};

} // namespace lambdascope
