#include "ui/explore/explore_workspace.h"

#include "core/plane/analysis/framing.h"
#include "ui/explore/decks/deck_bar.h"
#include "ui/explore/panels/constraint_editor.h"
#include "ui/explore/panels/presenter_bar.h"
#include "ui/explore/panels/scene_column.h"
#include "ui/explore/panels/theory_panel.h"
#include "ui/explore/panels/welcome.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/explore/views/canvas.h"
#include "ui/explore/views/notice_frame.h"
#include "ui/explore/views/stage.h"
#include "ui/paint/markup.h"
#include "ui/widgets/lambda_slider.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QSettings>
#include <QSplitter>

namespace lambdascope {
namespace {

constexpr const char* sideWidthKey = "explore/side";
constexpr const char* plotsWidthKey = "explore/plots";
/// The picture's and the plots' parts of the width, whatever that is.
const QList<int> pictureAndPlotShares{6200, 3800};

QSplitter* makeColumns(const char* name) {
    auto* splitter = new QSplitter;
    splitter->setObjectName(name);
    splitter->setChildrenCollapsible(false);
    splitter->setHandleWidth(1);
    return splitter;
}

QVBoxLayout* makeTightColumn(QWidget* parent, const QWidgetList& parts) {
    auto* column = new QVBoxLayout(parent);
    column->setContentsMargins({});
    column->setSpacing(0);
    for (QWidget* part : parts) {
        column->addWidget(part);
    }
    return column;
}

} // namespace

ExploreWorkspace::ExploreWorkspace(QWidget* parent)
    : Workspace(parent), decks_(session_.document(), [this] { return stage_->shown().scene; }),
      files_(decks_, this), fitDomain_(makeAction(this, "fitDomain", tr("&Remove the domain"),
                                                  tr("Solve the problem over the whole plane"))),
      details_(makeAction(this, "sceneDetails", tr("Title, notes and &domain…"),
                          tr("Edit the title, the notes and the domain"))),
      hideAnswer_(makeAction(this, "hideAnswer", tr("&Hide the answer"),
                             tr("Hide or reveal x*, the path and their numbers"), Qt::Key_H)),
      body_(new QWidget), welcome_(new Welcome),
      notices_(new NoticeFrame(session_.solver(), fitDomain_)), stage_(new Stage(session_)),
      theory_(new TheoryPanel(session_)),
      presenterBar_(
          new PresenterBar(session_.document(), *stage_->slider().focusProxy(), hideAnswer_)),
      textPage_(new Figure), outer_(makeColumns("sideAndFigure")),
      inner_(makeColumns("pictureAndPlots")) {
    details_->setIconText(tr("Edit…"));
    fitDomain_->setIconText(tr("Remove"));
    deckBar_ = new DeckBar(decks_, files_, document(), details_);
    column_ = new SceneColumn(session_, details_, fitDomain_,
                              [this] { return stage_->canvas().viewWithinDomain(); });
    arrange();
    makeFileActions();
    makeEditActions();
    makeViewActions();
    connectParts();
    decks_.revertPage();
}

ExploreWorkspace::~ExploreWorkspace() {
    // The widgets refer to the document and the solver, so they must go first.
    for (QObject* part : body_->findChildren<QObject*>()) {
        part->blockSignals(true);
    }
    delete body_;
}

void ExploreWorkspace::arrange() {
    inner_->addWidget(stage_);
    inner_->addWidget(theory_);
    inner_->setSizes(pictureAndPlotShares);
    makeTightColumn(notices_, {inner_})->setStretchFactor(inner_, 1);
    outer_->addWidget(column_);
    outer_->addWidget(notices_);
    outer_->addWidget(textPage_);
    outer_->setStretchFactor(2, 1);
    textPage_->setObjectName("textPage");
    textPage_->setAccessibleName(tr("The text of this page"));
    textPage_->hide();
    outer_->setStretchFactor(1, 1);
    outer_->setSizes({270, 750, 750});
    makeTightColumn(body_, {welcome_, deckBar_, outer_, presenterBar_})
        ->setStretchFactor(outer_, 1);
    makeTightColumn(this, {body_});
    setFocusProxy(&stage_->slider());
}

void ExploreWorkspace::connectParts() {
    Canvas& canvas = stage_->canvas();
    ConstraintEditor& constraints = column_->constraints();
    connect(&document(), &SceneDocument::viewChanged, this, &ExploreWorkspace::showLayout);
    connect(&document(), &SceneDocument::changed, this, &ExploreWorkspace::showText);
    connect(&decks_, &DeckStack::statusChanged, this, &Workspace::documentChanged);
    connect(&decks_, &DeckStack::pageChanged, this, &ExploreWorkspace::showBars);
    connect(&decks_, &DeckStack::leavingPage, column_, &SceneColumn::finishTyping);
    connect(&files_, &SceneFiles::fileUsed, this, &Workspace::fileUsed);
    // λ is a part of a deck's page. By the time that this arrives, any new page is whole.
    connect(&session_, &ExploreSession::lambdaChanged, this, &Workspace::documentChanged,
            Qt::QueuedConnection);
    connect(&session_.solver(), &SceneSolver::failed, this, [this](const QString& message) {
        showError(this, tr("The scene could not be solved."), message);
    });
    connect(&exportJob_, &Job::failed, &session_.solver(), &SceneSolver::failed);
    connect(&session_.watch(), &WatchSession::failed, this, [this](const QString& message) {
        showError(this, tr("The methods could not go on."), message);
    });
    connect(stage_, &Stage::statusChanged, this, &Workspace::statusChanged);
    connect(stage_, &Stage::statusChanged, presenterBar_, &PresenterBar::showPointer);
    connect(&canvas, &Canvas::draggingChanged, notices_, &NoticeFrame::setHeld);
    connect(&canvas, &Canvas::setClicked, &constraints, &ConstraintEditor::selectSet);
    connect(&constraints, &ConstraintEditor::selectionChanged, &canvas,
            [&] { canvas.setSelectedSet(constraints.selectedSet()); });
    connect(column_, &SceneColumn::problemGiven, this, &ExploreWorkspace::solveProblem);
    connect(welcome_, &Welcome::tourWanted, this, [this] {
        setFocus();
        showBuiltInDeck("tour");
    });
}

void ExploreWorkspace::showLayout() {
    const SceneLayout layout = document().view().layout;
    LambdaSlider& slider = stage_->slider();
    QWidget* const holder = layout == SceneLayout::Plots ? static_cast<QWidget*>(notices_) : stage_;
    const QWidget* const focused = focusWidget();
    const bool hadFocus = focused != nullptr && focused->hasFocus();
    if (slider.parentWidget() != holder) {
        holder->layout()->addWidget(&slider);
        slider.show();
    }
    stage_->setHidden(layout == SceneLayout::Plots);
    theory_->setHidden(layout == SceneLayout::Picture);
    notices_->setHidden(layout == SceneLayout::Text);
    textPage_->setVisible(layout == SceneLayout::Text);
    showText();
    setFocusProxy(layout == SceneLayout::Text ? static_cast<QWidget*>(textPage_) : &slider);
    if (hadFocus && !focused->hasFocus()) {
        setFocus();
    }
}

void ExploreWorkspace::showText() {
    if (document().view().layout == SceneLayout::Text) {
        textPage_->setSheet({textSheet(document().scene()).columns});
        textPage_->setAccessibleDescription(plainText(wordsMarkup(document().scene().notes)));
    }
}

void ExploreWorkspace::showBars() {
    const OpenDeck& front = decks_.front();
    if (front.builtInName == "tour") {
        welcome_->dismiss();
    }
    welcome_->setWelcome(!presenting_ && front.kind != OpenDeck::Kind::Deck);
    column_->setNotesShown(front.kind != OpenDeck::Kind::Deck);
}

void ExploreWorkspace::turnPage(int direction) {
    if (!deckBar_->turn(direction)) {
        emit statusChanged(decks_.front().kind == OpenDeck::Kind::Deck
                               ? tr("There are no more pages that way.")
                               : tr("This scene is in no deck. Ctrl+M starts one."));
    }
}

std::vector<Exportable> ExploreWorkspace::exportables() const {
    const auto& analysis = solver().wholeAnswer().analysis;
    const bool isOwn = analysis && analysis->scene == solver().scene();
    return isOwn ? exportablesOf(stage_->shown()) : std::vector<Exportable>();
}

void ExploreWorkspace::gatherExportables(
    const std::function<void(const std::vector<Exportable>&)>& take) {
    column_->finishTyping();
    exportJob_.cancel();
    if (solver().isSettled() && !framer().isBusy()) {
        take(exportables());
        return;
    }
    // The scene may go on changing, as while a parameter plays, so this one is solved on its own.
    emit statusChanged(tr("Solving the scene for the figure…"));
    const auto work = [scene = stage_->shown().scene,
                       needsFrame = framer().isBusy()](const Progress& progress) {
        Scene fitted = scene;
        fitted.domain = needsFrame ? framed(scene, progress).domain : scene.domain;
        return solveToShow(fitted, progress);
    };
    exportJob_.start(work, [this, take](ShownScene shown) {
        emit statusChanged({});
        take(exportablesOf(std::move(shown)));
    });
}

std::vector<Exportable> ExploreWorkspace::exportablesOf(ShownScene shown) const {
    shown.chartZooms.merge(theory_->chartZooms());
    std::vector<Exportable> all = sceneExportables(shown);
    if (decks_.front().kind == OpenDeck::Kind::Deck) {
        const Deck deck = decks_.shownFront().deck();
        all.insert(all.begin() + 1, {deckExportable(deck), deckExportable(deck, Answers::None),
                                     deckExportable(deck, Answers::All)});
    }
    for (Exportable& exportable : all) {
        if (const QString& path = decks_.front().path; !path.isEmpty()) {
            exportable.inputs.push_back(toPath(path));
        }
    }
    return all;
}

void ExploreWorkspace::setFigureStyle(const FigureStyle& style) {
    stage_->setFigureStyle(style);
    theory_->setFigureStyle(style);
    notices_->setFigureStyle(style);
    textPage_->setFigureStyle(style);
    deckBar_->setFigureStyle(style);
    presenterBar_->setFigureStyle(style);
    column_->refresh();
}

void ExploreWorkspace::setPresenting(bool presenting) {
    presenting_ = presenting;
    decks_.setPresenting(presenting);
    theory_->setPresenting(presenting);
    stage_->setPresenting(presenting);
    notices_->setPresenting(presenting);
    deckBar_->setPresenting(presenting);
    presenterBar_->setVisible(presenting);
    column_->constraints().selectSet({});
    showBars();
    if (presenting) {
        innerBeforePresenting_ = inner_->saveState();
        inner_->setSizes(pictureAndPlotShares);
    } else {
        inner_->restoreState(innerBeforePresenting_);
    }
}

void ExploreWorkspace::setSideFolded(bool folded) {
    if (folded && column_->isAncestorOf(window()->focusWidget())) {
        setFocus();
    }
    column_->setHidden(folded);
}

void ExploreWorkspace::saveLayout(QSettings& settings) const {
    settings.setValue(sideWidthKey, outer_->saveState());
    settings.setValue(plotsWidthKey, inner_->saveState());
}

void ExploreWorkspace::restoreLayout(const QSettings& settings) {
    outer_->restoreState(settings.value(sideWidthKey).toByteArray());
    inner_->restoreState(settings.value(plotsWidthKey).toByteArray());
}

} // namespace lambdascope
