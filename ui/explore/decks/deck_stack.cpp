#include "ui/explore/decks/deck_stack.h"

#include <QScopedValueRollback>

namespace lambdascope {

DeckStack::DeckStack(SceneDocument& document, std::function<Scene()> shown)
    : document_(document), shown_(std::move(shown)), decks_{OpenDeck::ofGallery()} {
    const auto announce = [this] {
        if (!isLoading_) {
            emit statusChanged();
        }
    };
    connect(&document_, &SceneDocument::changed, this,
            [this] { revision_ += isLoading_ || document_.isRefitting() ? 0 : 1; });
    connect(&document_, &SceneDocument::changed, this, announce);
    connect(&document_, &SceneDocument::viewChanged, this, announce);
    connect(&document_, &SceneDocument::statusChanged, this, announce);
}

OpenDeck DeckStack::shownFront() const {
    OpenDeck deck = front();
    copyShownInto(deck);
    return deck;
}

std::vector<OpenDeck> DeckStack::all() const {
    std::vector<OpenDeck> decks = decks_;
    copyShownInto(decks.back());
    return decks;
}

void DeckStack::restore(std::vector<OpenDeck> decks) {
    decks_ = std::move(decks);
    ++openings_;
    showPage();
}

bool DeckStack::isModified() const {
    const OpenDeck& deck = front();
    if (document_.isModified() || deck.kind == OpenDeck::Kind::Gallery) {
        return document_.isModified();
    }
    const bool isAnotherEdited = std::ranges::count(deck.pages, true, &DeckPage::isEdited) >
                                 (deck.pages[deck.current].isEdited ? 1 : 0);
    return deck.isUnsaved || isAnotherEdited ||
           (deck.kind == OpenDeck::Kind::Deck && !isLoading_ && isViewUnsaved(shown_()));
}

QString DeckStack::name() const {
    if (front().kind == OpenDeck::Kind::Deck || !front().path.isEmpty()) {
        return front().name();
    }
    return OpenDeck::of(OpenDeck::Kind::Scene, {{}, {document_.scene()}}).name();
}

QString DeckStack::galleryName() const {
    return front().kind == OpenDeck::Kind::Gallery
               ? QString::fromStdString(gallery()[front().current].name)
               : QString();
}

void DeckStack::open(OpenDeck deck, int kept) {
    putPageAway();
    decks_.resize(std::min(kept, depth()));
    decks_.push_back(std::move(deck));
    ++openings_;
    showPage();
}

void DeckStack::close(int kept) {
    if (kept < depth()) {
        decks_.resize(kept);
        ++openings_;
        showPage();
    }
}

void DeckStack::turnTo(int page) {
    if (page != front().current) {
        putPageAway();
        decks_.back().current = page;
        openings_ += front().kind == OpenDeck::Kind::Gallery ? 1 : 0;
        showPage();
    }
}

void DeckStack::revertPage() {
    DeckPage& page = decks_.back().pages[front().current];
    page = {page.saved, page.saved};
    showPage();
}

void DeckStack::makeDeck() {
    if (front().kind == OpenDeck::Kind::Deck) {
        return;
    }
    putPageAway();
    takeFromGallery();
    OpenDeck& deck = decks_.back();
    deck.kind = OpenDeck::Kind::Deck;
    deck.path.clear();
    deck.isUnsaved = true;
    ++openings_;
    emit pageChanged();
    emit statusChanged();
}

void DeckStack::insert(const std::vector<Scene>& scenes) {
    putPageAway();
    OpenDeck& deck = decks_.back();
    const std::vector<DeckPage> added = OpenDeck::of(deck.kind, {{}, scenes}).pages;
    ++deck.current;
    deck.pages.insert(deck.pages.begin() + deck.current, added.begin(), added.end());
    deck.isUnsaved = true;
    ++revision_;
    showPage();
}

void DeckStack::arrange(const std::string& title, const std::vector<int>& order, int current) {
    putPageAway();
    OpenDeck& deck = decks_.back();
    if (title != deck.title || std::ssize(order) != deck.pageCount() ||
        !std::ranges::is_sorted(order)) {
        deck.isUnsaved = true;
        ++revision_;
    }
    const std::vector<DeckPage> before = std::exchange(deck.pages, {});
    for (const int page : order) {
        deck.pages.push_back(before[page]);
    }
    deck.title = title;
    deck.current = current;
    showPage();
}

void DeckStack::markSaved(const QString& path, int revision) {
    copyShownInto(decks_.back());
    takeFromGallery();
    OpenDeck& deck = decks_.back();
    deck.path = path;
    deck.builtInName.clear();
    deck.isUnsaved = revision != revision_;
    for (DeckPage& page : deck.pages) {
        page = {page.scene, page.scene};
    }
    document_.history().setClean();
    emit pageChanged();
    emit statusChanged();
}

void DeckStack::setPresenting(bool presenting) {
    putPageAway();
    if (front().kind == OpenDeck::Kind::Deck) {
        const bool startsHidden = front().currentScene().view.hidesAnswer;
        document_.changeView([startsHidden](SceneView& view) { view.hidesAnswer = startsHidden; });
    }
    isPresenting_ = presenting;
}

void DeckStack::copyShownInto(OpenDeck& deck) const {
    Scene shown = shown_();
    // A page that was revealed to one class starts hidden for the next.
    if (isPresenting_ && deck.kind == OpenDeck::Kind::Deck) {
        shown.view.hidesAnswer = deck.currentScene().view.hidesAnswer;
    }
    deck.isUnsaved = deck.isUnsaved || isViewUnsaved(shown);
    deck.pages[deck.current].scene = std::move(shown);
    deck.pages[deck.current].isEdited = document_.isModified();
}

bool DeckStack::isViewUnsaved(const Scene& shown) const {
    const OpenDeck& deck = front();
    const Scene& before = deck.currentScene();
    SceneView view = shown.view;
    // A scene without a zoom may be given one as it opens.
    if (!before.view.zoom) {
        view.zoom.reset();
    }
    return deck.kind == OpenDeck::Kind::Deck && !deck.path.isEmpty() && !isPresenting_ &&
           (shown.lambda != before.lambda || view != before.view);
}

void DeckStack::putPageAway() {
    emit leavingPage();
    copyShownInto(decks_.back());
}

void DeckStack::showPage() {
    {
        const QScopedValueRollback loading(isLoading_, true);
        const DeckPage& page = front().pages[front().current];
        document_.load(page.scene, page.isEdited ? &page.saved : nullptr);
    }
    emit pageChanged();
    emit statusChanged();
}

void DeckStack::takeFromGallery() {
    if (front().kind == OpenDeck::Kind::Gallery) {
        DeckPage& page = decks_.back().pages[front().current];
        DeckPage taken = std::exchange(page, {page.saved, page.saved});
        decks_.push_back({.pages = {std::move(taken)}});
    }
}

} // namespace lambdascope
