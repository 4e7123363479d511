#include "ui/explore/explore_workspace.h"

#include "core/io/scene.h"
#include "ui/explore/panels/constraint_editor.h"
#include "ui/explore/panels/gallery_dialog.h"
#include "ui/explore/panels/problem_dialog.h"
#include "ui/explore/panels/scene_column.h"
#include "ui/explore/panels/scene_details_dialog.h"
#include "ui/explore/panels/theory_panel.h"
#include "ui/explore/panels/tour.h"
#include "ui/explore/panels/watch_panel.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/explore/views/canvas.h"
#include "ui/explore/views/stage.h"
#include "ui/widgets/lambda_slider.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QSettings>
#include <QSplitter>

namespace lambdascope {

ExploreWorkspace::ExploreWorkspace(QWidget* parent)
    : Workspace(parent), files_(
                             session_.document(), [this] { return stage_->shown().scene; }, this),
      fitDomain_(makeAction(this, "fitDomain", tr("&Fit the domain"),
                            tr("Let the domain follow the problem"))),
      details_(makeAction(this, "sceneDetails", tr("Title, notes and &domain…"),
                          tr("Edit the title, the notes and the domain"))),
      stage_(new Stage(session_)), theory_(new TheoryPanel(session_, fitDomain_)), tour_(new Tour),
      splitter_(new QSplitter) {
    details_->setIconText(tr("Edit…"));
    fitDomain_->setIconText(tr("Fit"));
    column_ = new SceneColumn(session_, details_, fitDomain_,
                              [this] { return stage_->canvas().viewWithinDomain(); });
    arrange();
    makeActions();
    connectParts();
    files_.showGalleryScene(QString::fromStdString(gallery().front().name));
}

ExploreWorkspace::~ExploreWorkspace() {
    // The widgets refer to the document and the solver, so they must go first.
    for (QObject* part : splitter_->findChildren<QObject*>()) {
        part->blockSignals(true);
    }
    delete splitter_;
}

void ExploreWorkspace::arrange() {
    splitter_->addWidget(makeSidePanel(column_));
    splitter_->addWidget(stage_);
    splitter_->addWidget(theory_);
    splitter_->setChildrenCollapsible(false);
    splitter_->setHandleWidth(1);
    splitter_->setStretchFactor(1, 3);
    splitter_->setStretchFactor(2, 1);
    splitter_->setSizes({286, 724, 430});

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(tour_);
    column->addWidget(splitter_, 1);
    setFocusProxy(stage_);
}

void ExploreWorkspace::makeActions() {
    const auto add = [this](const char* name, const QString& text, const QString& help,
                            const QKeySequence& keys, auto act) {
        QAction* const action = makeAction(this, name, text, help, keys);
        connect(action, &QAction::triggered, this, act);
        return action;
    };
    QUndoStack& history = session_.document().history();
    QAction* const startNew = add("newScene", tr("&New scene"), tr("Start a new scene"),
                                  QKeySequence::New, [this] { files_.startNew(); });
    QAction* const browse = add("gallery", tr("&Gallery…"), tr("Choose a built-in scene"),
                                QKeySequence("Ctrl+G"), [this] { showGallery(); });
    QAction* const save =
        add("saveScene", tr("&Save"), tr("Save the scene"), QKeySequence::Save, [this] {
            if (column_->finishTyping()) {
                files_.save();
            }
        });
    QAction* const saveAs =
        add("saveSceneAs", tr("Save &as…"), tr("Save the scene under a new name"),
            QKeySequence("Ctrl+Shift+S"), [this] {
                if (column_->finishTyping()) {
                    files_.saveAs();
                }
            });
    QAction* const undo =
        add("undo", tr("&Undo"), tr("Undo"), QKeySequence::Undo, [&history] { history.undo(); });
    QAction* const redo = add("redo", tr("&Redo"), tr("Redo"), QKeySequence("Ctrl+Shift+Z"),
                              [&history] { history.redo(); });
    QAction* const resetView =
        add("resetView", tr("Reset the &view"), tr("Undo all panning and zooming"),
            QKeySequence("Ctrl+0"), [this] {
                stage_->resetViews();
                theory_->resetViews();
            });
    QAction* const write =
        add("writeProblem", tr("&Problem as text…"), tr("Type or paste a whole problem"),
            QKeySequence("Ctrl+Shift+N"), [this] { makeProblemDialog({})->open(); });
    QAction* const paste = add(
        "pasteProblem", tr("&Paste a problem"), tr("Solve the problem that is on the clipboard"),
        QKeySequence::Paste, [this] { solveProblem(QGuiApplication::clipboard()->text()); });
    QAction* const zoom =
        add("zoomToPath", tr("&Zoom to the path"), tr("Fill the canvas with the path"),
            QKeySequence("Ctrl+J"), [this] { stage_->zoomToPath(); });
    write->setIconText(tr("Problem"));
    redo->setShortcuts({redo->shortcut(), QKeySequence("Ctrl+Y")});
    const auto showHistory = [&history, undo, redo] {
        undo->setEnabled(history.canUndo());
        redo->setEnabled(history.canRedo());
        undo->setText(tr("&Undo %1").arg(history.undoText()));
        redo->setText(tr("&Redo %1").arg(history.redoText()));
    };
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    connect(&history, &QUndoStack::indexChanged, this, showHistory);
    showHistory();

    actions_.file = {startNew, write, browse, makeSeparator(this), save, saveAs};
    actions_.edit = QList{undo, redo, paste, makeSeparator(this)} +
                    column_->constraints().editActions() + QList{details_, fitDomain_};
    actions_.own = QList{stage_->slider().playAction(), makeSeparator(this)} +
                   column_->watchPanel().transport() + QList{makeSeparator(this), zoom, resetView};
    actions_.toolBar = {write, browse, save, undo, redo};
}

void ExploreWorkspace::connectParts() {
    SceneDocument& document = session_.document();
    Canvas& canvas = stage_->canvas();
    ConstraintEditor& constraints = column_->constraints();
    connect(&document, &SceneDocument::changed, this, &Workspace::documentChanged);
    connect(&document, &SceneDocument::statusChanged, this, &Workspace::documentChanged);
    connect(&files_, &SceneFiles::fileUsed, this, &Workspace::fileUsed);
    connect(&session_.solver(), &SceneSolver::failed, this, [this](const QString& message) {
        showError(this, tr("The scene could not be solved."), message);
    });
    connect(&session_.watch(), &WatchSession::failed, this, &Workspace::statusChanged);
    connect(stage_, &Stage::statusChanged, this, &Workspace::statusChanged);
    connect(&canvas, &Canvas::setClicked, &constraints, &ConstraintEditor::selectSet);
    connect(&constraints, &ConstraintEditor::selectionChanged, &canvas,
            [&] { canvas.setSelectedSet(constraints.selectedSet()); });
    connect(column_, &SceneColumn::problemGiven, this, &ExploreWorkspace::solveProblem);
    connect(tour_, &Tour::arrived, this, &ExploreWorkspace::visit);
    connect(fitDomain_, &QAction::triggered, this, [&document] {
        Scene scene = document.scene();
        scene.fitsDomain = true;
        document.edit(tr("fitting the domain"), std::move(scene));
    });
    connect(details_, &QAction::triggered, this, [this, &document, &canvas] {
        (new SceneDetailsDialog(document, canvas.plane().planeMap().view(), this))->open();
    });
}

ProblemDialog* ExploreWorkspace::makeProblemDialog(const QString& text) {
    auto* dialog = new ProblemDialog(text, this);
    connect(dialog, &ProblemDialog::problemRead, this, [this](const Scene& problem) {
        tour_->hide();
        files_.startWith(problem);
    });
    return dialog;
}

void ExploreWorkspace::solveProblem(const QString& text) {
    makeProblemDialog(text)->openIfMistaken();
}

void ExploreWorkspace::showGallery() {
    auto* dialog = new GalleryDialog(document().origin().galleryName, this);
    connect(dialog, &GalleryDialog::chosen, this, [this](const QString& name) {
        tour_->hide();
        files_.showGalleryScene(name);
    });
    dialog->open();
}

void ExploreWorkspace::startTour() {
    tour_->start();
}

void ExploreWorkspace::visit(const TourStop& stop) {
    const auto dress = [this, stop] {
        session_.document().changeView([&stop](SceneView& view) {
            view.tab = SideTab::Rates;
            view.layers = stop.layers;
        });
        session_.setLambda(stop.lambda);
        session_.watch().setPlaying(stop.layers.methods);
    };
    if (document().origin().galleryName == stop.scene) {
        dress();
    } else {
        files_.showGalleryScene(stop.scene, dress);
    }
}

void ExploreWorkspace::turnPage(int direction) {
    if (!tour_->isHidden()) {
        tour_->turn(direction);
        return;
    }
    const std::ptrdiff_t count = std::ssize(gallery());
    const auto current = std::ranges::find(gallery(), document().origin().galleryName.toStdString(),
                                           &GalleryScene::name);
    const std::ptrdiff_t next =
        current == gallery().end() ? 0 : (current - gallery().begin() + direction + count) % count;
    files_.showGalleryScene(QString::fromStdString(gallery()[next].name));
}

std::vector<Exportable> ExploreWorkspace::exportables() const {
    ShownScene shown = stage_->shown();
    shown.chartZooms = theory_->chartZooms();
    return sceneExportables(shown);
}

void ExploreWorkspace::setFigureStyle(const FigureStyle& style) {
    stage_->setFigureStyle(style);
    theory_->setFigureStyle(style);
    tour_->setFigureStyle(style);
    column_->refresh();
}

void ExploreWorkspace::setPresenting(bool presenting) {
    if (presenting) {
        sizesBeforePresenting_ = splitter_->saveState();
    }
    splitter_->widget(0)->setHidden(presenting);
    theory_->setPresenting(presenting);
    stage_->setPresenting(presenting);
    column_->constraints().selectSet({});
    if (presenting) {
        splitter_->setSizes({0, 6200, 3800});
    } else {
        splitter_->restoreState(sizesBeforePresenting_);
    }
}

void ExploreWorkspace::saveLayout(QSettings& settings) const {
    settings.setValue("explore/columns", splitter_->saveState());
}

void ExploreWorkspace::restoreLayout(const QSettings& settings) {
    splitter_->restoreState(settings.value("explore/columns").toByteArray());
}

} // namespace lambdascope
