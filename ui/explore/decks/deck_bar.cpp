#include "ui/explore/decks/deck_bar.h"

#include "ui/explore/decks/gallery_dialog.h"
#include "ui/explore/decks/pages_dialog.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/paint/markup.h"
#include "ui/widgets/math_label.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QGridLayout>
#include <QMenu>
#include <QResizeEvent>

namespace lambdascope {

DeckBar::DeckBar(DeckStack& decks, SceneFiles& files, const SceneDocument& document,
                 QAction* editDetails)
    : decks_(decks), files_(files), document_(document), heading_(new MathLabel),
      notes_(new MathLabel), notesArea_(new QScrollArea), privateNotes_(new MathLabel("muted")),
      buttons_(new QWidget), menu_(new QMenu(tr("&Deck"), this)), addMenu_(new QMenu(this)),
      back_(makeAction(this, "deckBack", tr("‹ Back"), tr("The previous page (Page Up)"))),
      next_(makeAction(this, "deckNext", tr("Next ›"), tr("The next page (Page Down)"))) {
    setObjectName("deckBar");
    setProperty("role", "banner");
    heading_->setObjectName("deckHeading");

    heading_->setWordWrap(false);
    heading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    notes_->setObjectName("deckNotes");
    privateNotes_->setObjectName("privateNotes");
    notesArea_->setAccessibleName(tr("Notes on this page"));
    notesArea_->setFrameShape(QFrame::NoFrame);
    notesArea_->setFocusPolicy(Qt::TabFocus);
    notesArea_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    notesArea_->setWidgetResizable(true);
    notesArea_->setWidget(notes_);
    notesArea_->viewport()->setAutoFillBackground(false);
    notes_->setAutoFillBackground(false);

    makeMenus(editDetails);

    QToolButton* const add =
        makeButton(makeAction(this, "addPage", tr("Add ▾"), tr("Add a page after this one")));
    add->setMenu(addMenu_);
    buildingButtons_ = {makeButton(editDetails), add, makeButton(arrange_)};
    auto* row = new QHBoxLayout(buttons_);
    row->setContentsMargins({});
    row->setSpacing(0);
    for (QWidget* button : QList<QWidget*>{makeButton(back_), makeButton(next_)} +
                               buildingButtons_ + QList<QWidget*>{makeButton(close_)}) {
        row->addWidget(button);
    }
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(16, 4, 10, 5);
    grid->setSpacing(1);
    grid->addWidget(heading_, 0, 0);
    grid->addWidget(buttons_, 0, 1);
    grid->addWidget(notesArea_, 1, 0, 1, 2);
    grid->addWidget(privateNotes_, 2, 0, 1, 2);
    grid->setColumnStretch(0, 1);

    connect(back_, &QAction::triggered, this, [this] { turn(-1); });
    connect(next_, &QAction::triggered, this, [this] { turn(1); });
    connect(&decks_, &DeckStack::pageChanged, this, &DeckBar::refresh);
    connect(&document_, &SceneDocument::changed, this, &DeckBar::refresh);
    connect(&document_, &SceneDocument::viewChanged, this, &DeckBar::showNotes);
}

void DeckBar::makeMenus(QAction* editDetails) {
    start_ = makeAction(this, "startDeck", tr("&Start a deck with this scene"), {}, {},
                        [this] { decks_.makeDeck(); });
    addMenu_->addActions(
        {makeAction(this, "addCopy", tr("Add a &copy of this scene"), {}, QKeySequence("Ctrl+M"),
                    [this] { files_.addPages({decks_.shownFront().currentScene()}); }),
         makeAction(this, "addNewPage", tr("Add a &new scene"), {}, {},
                    [this] { files_.addNewPage(); }),
         makeAction(this, "addTextPage", tr("Add a page of &text"), {}, {},
                    [this, editDetails] {
                        files_.addPages({textPage()});
                        editDetails->trigger();
                    }),
         makeAction(this, "addFromGallery", tr("Add from the &gallery…"), {}, {},
                    [this] { chooseFromGallery(); }),
         makeAction(this, "addFromFiles", tr("Add from &files…"), {}, {}, [this] {
             askFilesToOpen(this, tr("Add scenes, decks or problems"), tr("All files (*)"),
                            [this](const QStringList& paths) { files_.addPagesFrom(paths); });
         })});
    arrange_ = makeAction(this, "arrangePages", tr("Arrange the &pages…"),
                          tr("Go to, reorder or remove pages"), QKeySequence("Ctrl+Shift+M"),
                          [this] { arrangePages(); });
    arrange_->setIconText(tr("Pages…"));
    savePage_ = makeAction(this, "savePage", tr("Save this page &as a scene…"), {}, {},
                           [this] { files_.savePageAs(); });
    close_ =
        makeAction(this, "closeDeck", tr("C&lose the deck"), tr("Go back to what was open before"),
                   QKeySequence("Ctrl+W"), [this] { files_.closeFront(); });
    close_->setIconText(tr("Close"));
    menu_->addAction(start_);
    menu_->addActions(addMenu_->actions());
    menu_->addSeparator();
    menu_->addActions({arrange_, savePage_, close_});
}

QAction* DeckBar::menuAction() const {
    return menu_->menuAction();
}

bool DeckBar::turn(int direction) {
    const OpenDeck& deck = decks_.front();
    const int count = deck.pageCount();
    const int page = deck.current + direction;
    if (deck.kind == OpenDeck::Kind::Gallery || (page >= 0 && page < count)) {
        decks_.turnTo((page + count) % count);
        return true;
    }
    // A lecturer with a clicker cannot answer a prompt, so an edited tour waits for Close.
    if (isTour() && page == count && !decks_.isModified()) {
        files_.closeFront();
        return true;
    }
    return false;
}

void DeckBar::setFigureStyle(const FigureStyle& style) {
    heading_->setFont(style.font(15, QFont::DemiBold));
    notes_->setFont(style.font(14));
    showNotes();
}

void DeckBar::setPresenting(bool presenting) {
    isPresenting_ = presenting;
    buttons_->setHidden(presenting);
    showNotes();
}

void DeckBar::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width()) {
        showNotes();
    }
}

void DeckBar::showNotes() {
    const Scene& scene = document_.scene();
    const bool isText = scene.view.layout == SceneLayout::Text;
    const bool hasNotes = std::ranges::any_of(
        decks_.front().pages, [](const DeckPage& page) { return !page.scene.notes.empty(); });
    notes_->setMarkup(isText ? QString() : wordsMarkup(scene.notes));
    notesArea_->setVisible(!isText && (hasNotes || !scene.notes.empty()));
    // Room for two lines on every page keeps the figure still. Beyond six, notes scroll.
    const int line = QFontInfo(notes_->font()).pixelSize() * 3 / 2;
    const int room =
        width() - layout()->contentsMargins().left() - layout()->contentsMargins().right();
    notesArea_->setFixedHeight(std::clamp(notes_->heightForWidth(room), 2 * line, 6 * line));
    privateNotes_->setMarkup(tr("Only for you: ") + wordsMarkup(scene.privateNotes));
    privateNotes_->setHidden(isPresenting_ || scene.privateNotes.empty());
}

void DeckBar::chooseFromGallery() {
    auto* dialog = new GalleryDialog({}, tr("&Add to the deck"), this);
    connect(dialog, &GalleryDialog::chosen, this, [this](const QString& name) {
        files_.addPages({*findGalleryScene(name.toStdString())});
    });
    dialog->open();
}

void DeckBar::arrangePages() {
    auto* dialog = new PagesDialog(decks_.shownFront(), this);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        decks_.arrange(dialog->title(), dialog->order(), dialog->current());
    });
    dialog->open();
}

void DeckBar::refresh() {
    const OpenDeck& deck = decks_.front();
    const bool isDeck = deck.kind == OpenDeck::Kind::Deck;
    start_->setEnabled(!isDeck);
    for (QAction* action : {arrange_, savePage_, close_}) {
        action->setEnabled(isDeck);
    }
    setVisible(isDeck);
    if (!isDeck) {
        return;
    }
    const Scene& scene = document_.scene();
    const bool isLast = deck.current + 1 == deck.pageCount();
    heading_->setMarkup(
        tr("%1 of %2: \u00a0%3").arg(deck.current + 1).arg(deck.pageCount()).arg(pageTitle(scene)));
    showNotes();
    back_->setEnabled(deck.current > 0);
    next_->setEnabled(!isLast || (isTour() && !decks_.isModified()));
    next_->setText(isLast && isTour() ? tr("Finish") : tr("Next ›"));
    for (QWidget* button : std::as_const(buildingButtons_)) {
        button->setHidden(isTour());
    }
}

} // namespace lambdascope
