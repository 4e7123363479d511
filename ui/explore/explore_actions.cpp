#include "ui/explore/explore_workspace.h"

#include "core/plane/notation/scene_text.h"
#include "ui/explore/decks/deck_bar.h"
#include "ui/explore/decks/gallery_dialog.h"
#include "ui/explore/panels/constraint_editor.h"
#include "ui/explore/panels/penalty_panel.h"
#include "ui/explore/panels/problem_dialog.h"
#include "ui/explore/panels/scene_column.h"
#include "ui/explore/panels/scene_details_dialog.h"
#include "ui/explore/panels/theory_panel.h"
#include "ui/explore/panels/watch_panel.h"
#include "ui/explore/views/canvas.h"
#include "ui/explore/views/look_views.h"
#include "ui/explore/views/stage.h"
#include "ui/widgets/lambda_slider.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QClipboard>
#include <QGuiApplication>

// What Explore lends to the window's menus.

namespace lambdascope {

void ExploreWorkspace::makeFileActions() {
    QAction* const startNew =
        makeAction(this, "newScene", tr("&New scene"), tr("Start a new scene"), QKeySequence::New,
                   [this] { files_.startNew(); });
    QAction* const write = makeAction(
        this, "writeProblem", tr("&Problem as text…"), tr("Type or paste a whole problem"),
        QKeySequence("Ctrl+Shift+N"), [this] {
            makeProblemDialog(QString::fromStdString(writtenText(document().scene())))->open();
        });
    QAction* const browse =
        makeAction(this, "gallery", tr("&Gallery…"), tr("Choose a built-in scene"),
                   QKeySequence("Ctrl+G"), [this] { showGallery(); });
    QAction* const save = makeAction(this, "saveScene", tr("&Save"),
                                     tr("Save the scene or the deck"), QKeySequence::Save, [this] {
                                         if (isReadyToSave()) {
                                             files_.save();
                                         }
                                     });
    QAction* const saveAs =
        makeAction(this, "saveSceneAs", tr("Save &as…"), tr("Save under a new name"),
                   QKeySequence("Ctrl+Shift+S"), [this] {
                       if (isReadyToSave()) {
                           files_.saveAs();
                       }
                   });
    write->setIconText(tr("Problem"));
    actions_.file = {startNew, write, browse, deckBar_->menuAction(), makeSeparator(this),
                     save,     saveAs};
    actions_.toolBar = {write, browse, save};
}

void ExploreWorkspace::makeEditActions() {
    QUndoStack& history = session_.document().history();
    QAction* const undo = makeAction(this, "undo", tr("&Undo"), tr("Undo"), QKeySequence::Undo,
                                     [&history] { history.undo(); });
    QAction* const redo = makeAction(this, "redo", tr("&Redo"), tr("Redo"),
                                     QKeySequence("Ctrl+Shift+Z"), [&history] { history.redo(); });
    QAction* const paste =
        makeAction(this, "pasteProblem", tr("&Paste a problem"),
                   tr("Solve the problem that is on the clipboard"), QKeySequence::Paste,
                   [this] { solveProblem(QGuiApplication::clipboard()->text()); });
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

    connect(fitDomain_, &QAction::triggered, this, [this] {
        Scene scene = document().scene();
        scene.fitsDomain = true;
        session_.document().edit(tr("removing the domain"), std::move(scene));
    });
    connect(details_, &QAction::triggered, this, [this] {
        const Box view = stage_->canvas().plane().planeMap().view();
        (new SceneDetailsDialog(session_.document(), view, this))->open();
    });
    actions_.edit = QList{undo, redo, paste, makeSeparator(this)} +
                    column_->constraints().editActions() + QList{details_, fitDomain_};
    actions_.toolBar += {undo, redo};
}

void ExploreWorkspace::makeViewActions() {
    const auto makeLayoutAction = [this](const char* name, const QString& text, Qt::Key key,
                                         SceneLayout layout) {
        QAction* const action = makeAction(this, name, text, {}, key, [this, layout](bool alone) {
            session_.document().changeView(
                [&](SceneView& view) { view.layout = alone ? layout : SceneLayout::Both; });
        });
        action->setCheckable(true);
        connect(&document(), &SceneDocument::viewChanged, action,
                [this, action, layout] { action->setChecked(document().view().layout == layout); });
        return action;
    };
    QAction* const zoom =
        makeAction(this, "zoomToPath", tr("&Zoom to the path"), tr("Fill the canvas with the path"),
                   QKeySequence("Ctrl+J"), [this] { stage_->zoomToPath(); });
    QAction* const resetView =
        makeAction(this, "resetView", tr("Reset the &view"), tr("Undo all panning and zooming"),
                   QKeySequence("Ctrl+0"), [this] {
                       stage_->resetViews();
                       theory_->resetViews();
                   });
    connect(hideAnswer_, &QAction::triggered, this, [this](bool hidden) {
        session_.document().changeView([hidden](SceneView& view) { view.hidesAnswer = hidden; });
    });
    connect(&document(), &SceneDocument::viewChanged, this, [this] {
        const bool hidden = document().view().hidesAnswer;
        hideAnswer_->setChecked(hidden);
        hideAnswer_->setIconText(hidden ? tr("Reveal the answer (H)") : tr("Hide the answer (H)"));
    });
    actions_.own = {stage_->slider().playAction(), hideAnswer_, makeSeparator(this)};
    actions_.own += column_->penaltyPanel().menuActions() + theory_->menuActions();
    actions_.own += makeSeparator(this);
    actions_.own += column_->watchPanel().transport();
    actions_.own += makeSeparator(this);
    actions_.own += stage_->looks().lookActions();
    actions_.own += {
        makeSeparator(this),
        makeLayoutAction("pictureAlone", tr("&Only the picture"), Qt::Key_F7, SceneLayout::Picture),
        makeLayoutAction("plotsAlone", tr("Only the p&lots"), Qt::Key_F8, SceneLayout::Plots),
        makeLayoutAction("textAlone", tr("Only the t&ext"), {}, SceneLayout::Text),
        zoom,
        resetView};
}

void ExploreWorkspace::showGallery() {
    auto* dialog = new GalleryDialog(decks_.galleryName(), tr("&Open"), this);
    connect(dialog, &GalleryDialog::chosen, &files_, &SceneFiles::showGalleryScene);
    dialog->open();
}

ProblemDialog* ExploreWorkspace::makeProblemDialog(const QString& text) {
    auto* dialog = new ProblemDialog(text, this);
    connect(dialog, &ProblemDialog::problemRead, &files_, [this](const Scene& problem) {
        files_.startWith(withConvention(problem, rememberedConvention()));
    });
    return dialog;
}

void ExploreWorkspace::solveProblem(const QString& text) {
    makeProblemDialog(text)->openIfMistaken();
}

bool ExploreWorkspace::isReadyToSave() {
    const std::optional<QString> unfinished = column_->finishTyping();
    if (unfinished) {
        showError(this, tr("Nothing was saved."),
                  tr("The formula “%1” is unfinished. Mend it, or press Esc in its box to drop it.")
                      .arg(*unfinished));
    }
    return !unfinished;
}

} // namespace lambdascope
