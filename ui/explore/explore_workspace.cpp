#include "ui/explore/explore_workspace.h"

#include "core/io/scene.h"
#include "ui/explore/panels/constraint_editor.h"
#include "ui/explore/panels/gallery_dialog.h"
#include "ui/explore/panels/layer_panel.h"
#include "ui/explore/panels/objective_editor.h"
#include "ui/explore/panels/scene_details_dialog.h"
#include "ui/explore/panels/theory_panel.h"
#include "ui/explore/panels/tour.h"
#include "ui/explore/panels/watch_panel.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/explore/views/canvas.h"
#include "ui/paint/markup.h"
#include "ui/widgets/lambda_slider.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include "ui/explore/panels/formula_edit.h"
#include "ui/explore/panels/problem_dialog.h"
#include <QClipboard>
#include <QGuiApplication>
#include <QLineEdit>
#include <QSettings>
#include <QSplitter>

namespace lambdascope {

ExploreWorkspace::ExploreWorkspace(QWidget* parent)
    : Workspace(parent), files_(
                             document_, [this] { return slider_->lambda(); }, this),
      fitDomain_(makeAction(this, "fitDomain", tr("&Fit the domain"),
                            tr("Let the domain follow the problem"))),
      canvas_(new Canvas(document_)), slider_(new LambdaSlider),
      constraints_(new ConstraintEditor(document_, [this] { return canvas_->viewWithinDomain(); })),
      layers_(new LayerPanel), watchPanel_(new WatchPanel(watch_)),
      theory_(new TheoryPanel(solver_, fitDomain_)), tour_(new Tour),
      details_(makeAction(this, "sceneDetails", tr("Title, notes and &domain…"),
                          tr("Edit the title, the notes and the domain"))),
      notes_(makeTextLabel({}, "muted")), splitter_(new QSplitter) {
    arrange();
    makeActions();
    connectModel();
    connectWidgets();
    files_.showGalleryScene(QString::fromStdString(gallery().front().name));
}

ExploreWorkspace::~ExploreWorkspace() {
    // The widgets refer to the document and the solver, so they must go first.
    for (QObject* part : splitter_->findChildren<QObject*>()) {
        part->blockSignals(true);
    }
    delete splitter_;
}

QWidget* ExploreWorkspace::makeSceneColumn() {
    details_->setIconText(tr("Edit…"));
    notes_->setObjectName("notes");
    auto* aboutHeader = new QHBoxLayout;
    aboutHeader->addWidget(makeHeading(tr("About this scene")), 1);
    aboutHeader->addWidget(makeButton(details_));
    auto* about = new QVBoxLayout;
    about->setSpacing(2);
    about->addLayout(aboutHeader);
    about->addWidget(notes_);

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(14, 12, 12, 12);
    column->setSpacing(14);
    fitDomain_->setIconText(tr("Fit"));
    QAction* const editDomain = makeAction(this, "editDomain", tr("Set…"),
                                           tr("Set the domain, in which minima are sought"));
    auto* objective = new ObjectiveEditor(document_, editDomain, fitDomain_);
    connect(editDomain, &QAction::triggered, details_, &QAction::trigger);
    connect(objective, &ObjectiveEditor::problemGiven, this, &ExploreWorkspace::solveProblem);
    column->addWidget(objective);
    column->addWidget(constraints_);
    column->addWidget(layers_);
    column->addWidget(watchPanel_);
    column->addLayout(about);
    column->addStretch();
    return makeSidePanel(content);
}

void ExploreWorkspace::arrange() {
    auto* stage = new QWidget;
    auto* stageColumn = new QVBoxLayout(stage);
    stageColumn->setContentsMargins(0, 4, 0, 0);
    stageColumn->setSpacing(0);
    stageColumn->addWidget(canvas_, 1);
    stageColumn->addWidget(slider_);

    splitter_->addWidget(makeSceneColumn());
    splitter_->addWidget(stage);
    splitter_->addWidget(theory_);
    splitter_->setChildrenCollapsible(false);
    splitter_->setHandleWidth(1);
    splitter_->setStretchFactor(1, 3);
    splitter_->setStretchFactor(2, 1);
    splitter_->setSizes({286, 724, 430});
    for (QWidget* sheet : std::initializer_list<QWidget*>{stage, theory_}) {
        sheet->setBackgroundRole(QPalette::Base);
        sheet->setAutoFillBackground(true);
    }

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(tour_);
    column->addWidget(splitter_, 1);
    setFocusProxy(slider_);
}

void ExploreWorkspace::makeActions() {
    const auto add = [this](const char* name, const QString& text, const QString& help,
                            const QKeySequence& keys, auto act) {
        QAction* const action = makeAction(this, name, text, help, keys);
        connect(action, &QAction::triggered, this, act);
        return action;
    };
    QUndoStack& history = document_.history();
    QAction* const startNew = add("newScene", tr("&New scene"), tr("Start a new scene"),
                                  QKeySequence::New, [this] { files_.startNew(); });
    QAction* const browse = add("gallery", tr("&Gallery…"), tr("Choose a built-in scene"),
                                QKeySequence("Ctrl+G"), [this] { showGallery(); });
    QAction* const save =
        add("saveScene", tr("&Save"), tr("Save the scene"), QKeySequence::Save, [this] {
            if (finishTyping()) {
                files_.save();
            }
        });
    QAction* const saveAs =
        add("saveSceneAs", tr("Save &as…"), tr("Save the scene under a new name"),
            QKeySequence("Ctrl+Shift+S"), [this] {
                if (finishTyping()) {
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
                canvas_->resetViews();
                theory_->resetViews();
            });
    QAction* const write =
        add("writeProblem", tr("&Problem as text…"), tr("Type or paste a whole problem"),
            QKeySequence("Ctrl+Shift+N"), [this] { makeProblemDialog({})->open(); });
    QAction* const paste = add(
        "pasteProblem", tr("&Paste a problem"), tr("Solve the problem that is on the clipboard"),
        QKeySequence::Paste, [this] { solveProblem(QGuiApplication::clipboard()->text()); });
    QAction* const zoom = add("zoomToPath", tr("&Zoom to the path"),
                              tr("Fill the canvas with the path"), QKeySequence("Ctrl+J"), [this] {
                                  if (const auto& analysis = solver_.answer().analysis) {
                                      canvas_->plane().zoomTo(analysis->pathView());
                                  }
                              });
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
    actions_.edit = QList{undo, redo, paste, makeSeparator(this)} + constraints_->editActions() +
                    QList{details_, fitDomain_};
    actions_.own = QList{slider_->playAction(), makeSeparator(this)} + watchPanel_->transport() +
                   QList{makeSeparator(this), zoom, resetView};
    actions_.toolBar = {write, browse, save, undo, redo};
}

void ExploreWorkspace::connectModel() {
    connect(&document_, &SceneDocument::loaded, this, [this] {
        solver_.clear();
        watch_.setPlaying(false);
        canvas_->resetViews();
        theory_->resetViews();
        slider_->playAction()->setChecked(false);
        slider_->setLambda(document_.scene().lambda);
        awaitsFirstView_ = true;
    });
    connect(&document_, &SceneDocument::changed, this, &ExploreWorkspace::showScene);
    connect(&document_, &SceneDocument::statusChanged, this, &Workspace::documentChanged);
    connect(&files_, &SceneFiles::fileUsed, this, &Workspace::fileUsed);
    connect(&solver_, &SceneSolver::answerChanged, this, &ExploreWorkspace::showPicture);
    connect(&solver_, &SceneSolver::analysisChanged, this, &ExploreWorkspace::showAnalysis);
    connect(&framer_, &SceneFramer::reframed, slider_, &LambdaSlider::setLambda);
    connect(&solver_, &SceneSolver::failed, this, [this](const QString& message) {
        showError(this, tr("The scene could not be solved."), message);
    });
    connect(&watch_, &WatchSession::tracksChanged, this, &ExploreWorkspace::showPicture);
    connect(&watch_, &WatchSession::failed, this, &Workspace::statusChanged);
}

void ExploreWorkspace::connectWidgets() {
    connect(slider_, &LambdaSlider::lambdaChanged, &solver_, &SceneSolver::setLambda);
    connect(slider_, &LambdaSlider::lambdaChanged, &watch_, &WatchSession::setLambda);
    connect(layers_, &LayerPanel::changed, this, &ExploreWorkspace::showLayers);
    connect(canvas_, &Canvas::setClicked, constraints_, &ConstraintEditor::selectSet);
    connect(canvas_, &Canvas::pointerMoved, this, &ExploreWorkspace::showPointer);
    connect(canvas_, &Figure::failed, this, &Workspace::statusChanged);
    connect(constraints_, &ConstraintEditor::selectionChanged, this,
            [this] { canvas_->setSelectedSet(constraints_->selectedSet()); });
    connect(watchPanel_, &WatchPanel::used, this,
            [this] { switchLayer(&PlaneLayers::methods, true); });
    connect(theory_, &TheoryPanel::tabChanged, this, [this] {
        switchLayer(&PlaneLayers::probe, theory_->tab() == TheoryPanel::Tab::Bounds);
    });
    connect(canvas_, &Canvas::draggingChanged, &framer_, &SceneFramer::setHeld);
    connect(constraints_, &ConstraintEditor::problemGiven, this, &ExploreWorkspace::solveProblem);
    connect(fitDomain_, &QAction::triggered, this, [this] {
        Scene scene = document_.scene();
        scene.fitsDomain = true;
        document_.edit(tr("fitting the domain"), std::move(scene));
    });
    connect(tour_, &Tour::arrived, this, &ExploreWorkspace::visit);
    connect(details_, &QAction::triggered, this, [this] {
        (new SceneDetailsDialog(document_, canvas_->plane().planeMap().view(), this))->open();
    });
}

void ExploreWorkspace::showScene() {
    const Scene& scene = document_.scene();
    solver_.setScene(scene);
    watch_.setScene(solver_.scene(), startOf(scene));
    notes_->setText(scene.notes.empty() ? tr("No notes yet.")
                                        : QString::fromStdString(scene.notes));
    showLayers();
    emit documentChanged();
}

void ExploreWorkspace::showAnalysis() {
    const auto& analysis = solver_.answer().analysis;
    constraints_->setFeasiblePoint(
        analysis && analysis->optimum ? std::optional(analysis->optimum->x) : std::nullopt);
    // Drafts come at each step of a drag, and the slider should not twitch with them.
    if (!analysis || (analysis->effort == Effort::Draft && !awaitsFirstView_)) {
        return;
    }
    slider_->setRange(analysis->lambdas);
    if (analysis->effort == Effort::Full && !analysis->lambdas.contains(slider_->lambda())) {
        slider_->setLambda(awaitsFirstView_ ? analysis->lambdas.clamp(slider_->lambda())
                                            : analysis->tellingLambda());
    }
    if (analysis->effort == Effort::Full && std::exchange(awaitsFirstView_, false) &&
        !document_.history().canUndo()) {
        if (const std::optional<Box> view = analysis->firstView()) {
            canvas_->plane().zoomTo(*view);
        }
    }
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

bool ExploreWorkspace::finishTyping() {
    for (FormulaEdit* edit : findChildren<FormulaEdit*>()) {
        if (edit->isVisible() && !edit->finishTyping()) {
            showError(
                this, tr("Nothing was saved."),
                tr("The formula “%1” is unfinished. Mend it, or press Esc in its box to drop it.")
                    .arg(edit->box().text()));
            return false;
        }
    }
    return true;
}

void ExploreWorkspace::showLayers() {
    solver_.setProbe(layers_->layers().probe ? std::optional(probeOf(document_.scene()))
                                             : std::nullopt);
    showPicture();
}

void ExploreWorkspace::switchLayer(bool PlaneLayers::*layer, bool on) {
    PlaneLayers layers = layers_->layers();
    layers.*layer = on;
    layers_->setLayers(layers);
}

void ExploreWorkspace::showPicture() {
    if (!solver_.scene()) {
        return;
    }
    const SceneAnswer& answer = solver_.answer();
    PlanePicture picture{solver_.scene(), answer.lambda, layers_->layers(), answer.analysis,
                         answer.snapshot};
    picture.title = QString::fromStdString(document_.scene().title);
    if (picture.layers.methods) {
        picture.start = startOf(document_.scene());
        picture.trails =
            trailsOf(watch_.choices(), watch_.tracks(), *picture.start, watch_.stepCount());
    }
    if (picture.layers.probe) {
        picture.probe = probeOf(document_.scene());
        picture.probeProjection = answer.probe ? answer.probe->projection : std::nullopt;
    }
    canvas_->setPicture(std::move(picture), presenting_);
}

void ExploreWorkspace::showPointer(std::optional<Point> point) {
    if (!point) {
        emit statusChanged({});
        return;
    }
    const auto text = [](double value) { return plainText(numberMarkup(value)); };
    const CompiledScene& scene = *solver_.scene();
    const Variables& variables = scene.scene().variables;
    QString status = QString("%1 = %2    %3 = %4    f = %5")
                         .arg(QString::fromStdString(typedName(variables.x)), text(point->x),
                              QString::fromStdString(typedName(variables.y)), text(point->y),
                              text(scene.asTyped(scene.f(*point))));
    // Until its sets have been traced in the background, h would do that work here.
    if (canvas_->plane().drawnScene() == solver_.scene()) {
        status += "    h = " + text(scene.h(*point));
    }
    emit statusChanged(status);
}

void ExploreWorkspace::showGallery() {
    auto* dialog = new GalleryDialog(document_.origin().galleryName, this);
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
        theory_->setTab(TheoryPanel::Tab::Rates);
        layers_->setLayers(stop.layers);
        slider_->setLambda(stop.lambda);
        if (!stop.methods.isEmpty()) {
            watchPanel_->choose(stop.methods);
        }
        watch_.setPlaying(!stop.methods.isEmpty());
    };
    if (document_.origin().galleryName == stop.scene) {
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
    const auto current = std::ranges::find(gallery(), document_.origin().galleryName.toStdString(),
                                           &GalleryScene::name);
    const std::ptrdiff_t next =
        current == gallery().end() ? 0 : (current - gallery().begin() + direction + count) % count;
    files_.showGalleryScene(QString::fromStdString(gallery()[next].name));
}

std::vector<Exportable> ExploreWorkspace::exportables() const {
    const PlanePicture picture = canvas_->plane().shownPicture();
    const std::vector<Chart> rates = theory_->shownCharts();
    std::vector<Exportable> all{exploreFigure(picture, rates, ExploreFigure::Both),
                                exploreFigure(picture, rates, ExploreFigure::Rates)};
    if (picture.analysis) {
        all.push_back(sweepAnimation(picture, rates, ExploreFigure::Both));
        all.push_back(sweepAnimation(picture, rates, ExploreFigure::Canvas));
    }
    if (picture.start && watch_.stepCount() > 0) {
        all.push_back(
            trailAnimation(picture, watch_.choices(), watch_.tracks(), watch_.stepCount()));
    }
    return all;
}

void ExploreWorkspace::setFigureStyle(const FigureStyle& style) {
    canvas_->setFigureStyle(style);
    slider_->setFigureStyle(style);
    theory_->setFigureStyle(style);
    tour_->setFigureStyle(style);
    constraints_->refresh();
    watchPanel_->rebuildRows();
}

void ExploreWorkspace::setPresenting(bool presenting) {
    presenting_ = presenting;
    if (presenting) {
        sizesBeforePresenting_ = splitter_->saveState();
    }
    splitter_->widget(0)->setHidden(presenting);
    theory_->setPresenting(presenting);
    constraints_->selectSet({});
    if (presenting) {
        splitter_->setSizes({0, 6200, 3800});
    } else {
        splitter_->restoreState(sizesBeforePresenting_);
    }
    showPicture();
}

void ExploreWorkspace::saveLayout(QSettings& settings) const {
    settings.setValue("explore/columns", splitter_->saveState());
}

void ExploreWorkspace::restoreLayout(const QSettings& settings) {
    splitter_->restoreState(settings.value("explore/columns").toByteArray());
}

} // namespace lambdascope
