#include "ui/shell/main_window.h"

#include "ui/experiment/experiment_workspace.h"
#include "ui/explore/explore_workspace.h"
#include "ui/export/export_dialog.h"
#include "ui/shell/file_kind.h"
#include "ui/shell/help.h"
#include "ui/shell/recent_files.h"
#include "ui/shell/recovery.h"
#include "ui/shell/tab_order.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QApplication>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>
#include <QTabBar>
#include <QToolBar>

namespace lambdascope {
namespace {

constexpr const char* darkKey = "window/dark";
constexpr const char* geometryKey = "window/geometry";

QString droppedFile(const QMimeData& data) {
    return data.urls().value(0).toLocalFile();
}

} // namespace

MainWindow::MainWindow() {
    const QSettings settings;
    applyTheme(settings.value(darkKey).toBool() ? Theme::dark() : Theme::light());
    tabs_ = new QTabBar;
    stack_ = new QStackedWidget;
    toolBar_ = addToolBar(tr("Tools"));
    status_ = makeTextLabel({}, "muted");
    recent_ = new RecentFiles(this);
    explore_ = new ExploreWorkspace;

    setCentralWidget(stack_);
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    status_->setObjectName("status");
    status_->setWordWrap(false);
    status_->setIndent(10);
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    statusBar()->addWidget(status_, 1);
    statusBar()->setSizeGripEnabled(false);

    addWorkspace(explore_, tr("Explore"), tr("Drag λ over a problem in the plane"));
    addWorkspace(new ExperimentWorkspace, tr("Experiment"), tr("Race the methods on data"));
    makeWindowActions();
    makeHelpActions();
    makeToolBar();
    connect(tabs_, &QTabBar::currentChanged, this, &MainWindow::showWorkspace);
    connect(recent_, &RecentFiles::chosen, this, &MainWindow::openFile);
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* now) {
        if (now != nullptr && now->window() == this) {
            now->installEventFilter(this);
        }
    });

    if (!restoreGeometry(settings.value(geometryKey).toByteArray())) {
        constexpr QSize frame(8, 40);
        resize(QSize(1440, 860).boundedTo(screen()->availableSize() - frame));
    }
    applyFigureStyle();
    showWorkspace(0);
}

MainWindow::~MainWindow() {
    // Children outlive this object's members, and may still signal as they go.
    for (const Workspace* workspace : workspaces_) {
        workspace->disconnect(this);
    }
    tabs_->disconnect(this);
    qApp->disconnect(this);
}

void MainWindow::start(const QString& path) {
    recovery_ = std::make_unique<Recovery>(*stack_);
    connect(recovery_.get(), &Recovery::workspaceWanted, tabs_, &QTabBar::setCurrentIndex);
    connect(recovery_.get(), &Recovery::failed, this, [this](const QString& message) {
        QLabel* const warning =
            makeTextLabel(tr("Unsaved work is not safe from a crash"), "warning");
        warning->setWordWrap(false);
        describe(*warning, "recoveryWarning", warning->text(), message);
        statusBar()->addPermanentWidget(warning);
    });
    const std::function<void()> open = [this, path] { openFile(path); };
    recovery_->start(path.isEmpty() ? nullptr : open);
}

void MainWindow::addWorkspace(Workspace* workspace, const QString& name, const QString& help) {
    const int index = tabs_->addTab(name);
    workspace->setObjectName(name);
    workspaces_.push_back(workspace);
    stack_->addWidget(workspace);
    workspace->restoreLayout(QSettings());

    const QKeySequence keys(QString("Ctrl+%1").arg(index + 1));
    viewActions_.append(addWindowAction(qPrintable("show" + name), name, help, keys,
                                        [this, index] { tabs_->setCurrentIndex(index); }));
    tabs_->setTabToolTip(index, viewActions_.last()->toolTip());
    connect(workspace, &Workspace::documentChanged, this, &MainWindow::showTitle);
    connect(workspace, &Workspace::fileUsed, recent_, &RecentFiles::add);
    connect(workspace, &Workspace::statusChanged, this, [this, workspace](const QString& text) {
        if (workspace == &currentWorkspace()) {
            showStatus(text);
        }
    });
}

Workspace& MainWindow::currentWorkspace() const {
    return *workspaces_[stack_->currentIndex()];
}

template <typename Act>
QAction* MainWindow::addWindowAction(const char* name, const QString& text, const QString& help,
                                     const QKeySequence& keys, Act act) {
    QAction* const action = makeAction(this, name, text, help, keys, act);
    // On the window itself, its shortcut still works while the menus are hidden.
    addAction(action);
    return action;
}

void MainWindow::makeWindowActions() {
    open_ =
        addWindowAction("open", tr("&Open…"), tr("Open a scene, a deck, a data set or a result"),
                        QKeySequence::Open, [this] {
                            askFileToOpen(this, tr("Open a scene, a deck, a data set or a result"),
                                          tr("All files (*);;Scenes, decks and results (*.json)"),
                                          [this](const QString& path) { openFile(path); });
                        });
    export_ =
        addWindowAction("export", tr("&Export…"), tr("Save a figure, an animation or the numbers"),
                        QKeySequence("Ctrl+E"), &MainWindow::exportFigure);
    copy_ =
        addWindowAction("copyFigure", tr("&Copy the figure"), tr("Put the figure on the clipboard"),
                        QKeySequence("Ctrl+Shift+C"), &MainWindow::copyFigure);
    quit_ = addWindowAction("quit", tr("&Quit"), tr("Close Lambdascope"), QKeySequence("Ctrl+Q"),
                            &QWidget::close);
    present_ = addWindowAction("present", tr("&Present"),
                               tr("Fill the screen with the figure, in large type"), Qt::Key_F5,
                               [this] { setPresenting(!presenting_); });
    leavePresenting_ = addWindowAction("leavePresenting", tr("Stop presenting"), {}, Qt::Key_Escape,
                                       [this] { setPresenting(false); });
    leavePresenting_->setEnabled(false);

    side_ = addWindowAction("sidePanel", tr("&Side panel"),
                            tr("Fold the controls away, or bring them back"), Qt::Key_F9,
                            &MainWindow::showSide);
    side_->setIconText(tr("Panel"));
    side_->setCheckable(true);
    side_->setChecked(true);
    QAction* const dark =
        addWindowAction("darkTheme", tr("&Dark theme"), tr("Switch between light and dark"),
                        QKeySequence("Ctrl+D"), &MainWindow::setDark);
    dark->setCheckable(true);
    dark->setChecked(currentTheme().isDark);
    viewActions_ +=
        {makeSeparator(this),
         side_,
         present_,
         addWindowAction("nextPage", tr("&Next page"), tr("The next scene or view"),
                         Qt::Key_PageDown, [this] { currentWorkspace().turnPage(1); }),
         addWindowAction("previousPage", tr("P&revious page"), tr("The previous scene or view"),
                         Qt::Key_PageUp, [this] { currentWorkspace().turnPage(-1); }),
         makeSeparator(this),
         dark};
}

void MainWindow::makeHelpActions() {
    const auto showDeck = [this](const char* name) {
        return [this, name] {
            tabs_->setCurrentIndex(stack_->indexOf(explore_));
            explore_->showBuiltInDeck(name);
        };
    };
    tour_ = addWindowAction("startTour", tr("The penalty method in five &minutes"),
                            tr("A guided tour: the penalty method in five minutes"), Qt::Key_F1,
                            showDeck("tour"));
    tour_->setIconText(tr("Tour"));
    helpActions_ = {
        tour_,
        addWindowAction("startLesson", tr("The &lesson"), tr("A deck for a whole lecture"),
                        QKeySequence("Shift+F1"), showDeck("lesson")),
        addWindowAction("keys", tr("&Keys and gestures"), {}, {},
                        [this] { showKeyboardHelp(this); }),
        addWindowAction("about", tr("&About Lambdascope"), {}, {}, [this] { showAbout(this); })};
}

void MainWindow::makeToolBar() {
    tabs_->setObjectName("workspaces");
    tabs_->setAccessibleName(tr("Workspaces"));
    tabs_->setExpanding(false);
    tabs_->setMinimumWidth(230);
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);

    toolBar_->setObjectName("tools");
    toolBar_->setMovable(false);
    toolBar_->setIconSize({14, 14});
    toolBar_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    toolBar_->addWidget(tabs_);
    toolBar_->addAction(open_);
    toolBarGap_ = toolBar_->addWidget(gap);
    toolBar_->addActions({tour_, side_, present_, export_});
}

void MainWindow::showWorkspace(int index) {
    stack_->setCurrentIndex(index);
    for (QAction* action : lent_.file + lent_.edit + lent_.own + lent_.toolBar) {
        removeAction(action);
        toolBar_->removeAction(action);
    }
    lent_ = currentWorkspace().windowActions();
    addActions(lent_.file + lent_.edit + lent_.own);
    toolBar_->insertActions(toolBarGap_, lent_.toolBar);
    fillMenus();
    showTitle();
    showStatus({});
    if (!tabs_->hasFocus()) {
        currentWorkspace().setFocus();
    }
}

void MainWindow::fillMenus() {
    for (QMenu* menu : menuBar()->findChildren<QMenu*>(Qt::FindDirectChildrenOnly)) {
        if (menuBar()->actions().contains(menu->menuAction())) {
            menuBar()->removeAction(menu->menuAction());
            menu->deleteLater();
        }
    }
    const auto addMenu = [this](const QString& title,
                                std::initializer_list<QList<QAction*>> groups) {
        QMenu* const menu = menuBar()->addMenu(title);
        for (const QList<QAction*>& group : groups) {
            menu->addActions(group);
            menu->addSeparator();
        }
    };
    addMenu(tr("&File"), {{open_, recent_->menuAction()}, lent_.file, {export_}, {quit_}});
    addMenu(tr("&Edit"), {lent_.edit, {copy_}});
    addMenu(tabs_->tabText(tabs_->currentIndex()).replace("x", "&x"), {lent_.own});
    addMenu(tr("&View"), {viewActions_});
    addMenu(tr("&Help"), {helpActions_});
}

void MainWindow::showTitle() {
    setWindowTitle(currentWorkspace().documentName().replace("[*]", "[*][*]") +
                   "[*] – Lambdascope");
    setWindowModified(currentWorkspace().isModified());
}

void MainWindow::showStatus(const QString& text) {
    status_->setText(text);
}

void MainWindow::openFile(const QString& path) {
    Workspace* const workspace = isSceneFile(path) ? explore_ : workspaces_.back();
    tabs_->setCurrentIndex(stack_->indexOf(workspace));
    workspace->openFile(path);
}

void MainWindow::applyFigureStyle() {
    // Presented type is a fixed share of the screen's height, whatever the projector's resolution.
    const double scale = presenting_ ? std::max(1.25, std::round(height() / 27.0) / 20) : 1;
    const FigureStyle style{&currentTheme(), scale};
    if (std::exchange(figureStyle_, style) == style) {
        return;
    }
    for (Workspace* workspace : workspaces_) {
        workspace->setFigureStyle(style);
    }
}

void MainWindow::setDark(bool dark) {
    QSettings().setValue(darkKey, dark);
    applyTheme(dark ? Theme::dark() : Theme::light());
    applyFigureStyle();
}

void MainWindow::setPresenting(bool presenting) {
    if (std::exchange(presenting_, presenting) == presenting) {
        return;
    }
    leavePresenting_->setEnabled(presenting);
    for (QWidget* bar : std::initializer_list<QWidget*>{menuBar(), toolBar_, statusBar()}) {
        bar->setHidden(presenting);
    }
    for (Workspace* workspace : workspaces_) {
        workspace->setPresenting(presenting);
    }
    if (presenting) {
        hadSide_ = side_->isChecked();
    }
    showSide(!presenting && hadSide_);
    applyFigureStyle();
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    currentWorkspace().setFocus();
}

void MainWindow::showSide(bool shown) {
    side_->setChecked(shown);
    for (Workspace* workspace : workspaces_) {
        workspace->setSideFolded(!shown);
    }
}

void MainWindow::exportFigure() {
    currentWorkspace().gatherExportables([this](const std::vector<Exportable>& exportables) {
        if (exportables.empty()) {
            showStatus(tr("There is no figure to export yet."));
            return;
        }
        auto* dialog = new ExportDialog(exportables, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &ExportDialog::exported, this,
                [this](const QString& path) { showStatus(tr("Exported to %1").arg(path)); });
        dialog->open();
    });
}

void MainWindow::copyFigure() {
    currentWorkspace().gatherExportables([this](const std::vector<Exportable>& exportables) {
        if (exportables.empty()) {
            showStatus(tr("There is no figure to copy yet."));
            return;
        }
        Page page;
        page.background = currentTheme().isDark ? PageBackground::Dark : PageBackground::White;
        clipboardRenderer_ = std::make_unique<SheetRenderer>();
        copyToClipboard(*clipboardRenderer_, exportables.front().sheet, page,
                        [this] { showStatus(tr("The figure is on the clipboard.")); });
    });
}

void MainWindow::closeAfterConfirming(int index) {
    if (index == std::ssize(workspaces_)) {
        mayClose_ = true;
        // From inside closeEvent this does nothing, and that event is accepted instead.
        close();
        return;
    }
    if (workspaces_[index]->isModified()) {
        tabs_->setCurrentIndex(index);
    }
    workspaces_[index]->confirmDiscard([this, index] { closeAfterConfirming(index + 1); });
}

/// X11 gives text boxes the keys of Emacs, and they would keep Ctrl+E and Ctrl+D from the window.
bool MainWindow::eventFilter(QObject* /*focused*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride) {
        return false;
    }
    const auto& key = *static_cast<const QKeyEvent*>(event);
    if (key.modifiers() != Qt::ControlModifier || isUndoOrRedo(key) ||
        key.matches(QKeySequence::Paste)) {
        return false;
    }
    return std::ranges::any_of(actions(), [&key](const QAction* action) {
        return action->shortcut() == QKeySequence(key.keyCombination());
    });
}

bool MainWindow::focusNextPrevChild(bool next) {
    const QWidgetList stops = tabStopsIn(*this);
    const qsizetype place = stops.indexOf(focusWidget());
    if (place < 0) {
        return QMainWindow::focusNextPrevChild(next);
    }
    QWidget* const stop = stops[(place + (next ? 1 : stops.size() - 1)) % stops.size()];
    stop->setFocus(next ? Qt::TabFocusReason : Qt::BacktabFocusReason);
    for (QWidget* outer = stop->parentWidget(); outer != nullptr; outer = outer->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(outer)) {
            area->ensureWidgetVisible(stop);
        }
    }
    return true;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    setPresenting(false);
    if (!mayClose_) {
        closeAfterConfirming(0);
    }
    event->setAccepted(mayClose_);
    if (mayClose_) {
        if (recovery_) {
            recovery_->finish();
        }
        QSettings settings;
        settings.setValue(geometryKey, saveGeometry());
        for (const Workspace* workspace : workspaces_) {
            workspace->saveLayout(settings);
        }
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    openFile(droppedFile(*event->mimeData()));
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    applyFigureStyle();
}

} // namespace lambdascope
