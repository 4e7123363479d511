#pragma once

#include "ui/explore/decks/open_deck.h"
#include "ui/explore/session/scene_document.h"

namespace lambdascope {

/// What is open, one over another: the gallery at the bottom, then any scene or deck of the user's,
/// then the lesson or the tour. The document holds the current page of the one in front. A page
/// keeps its edits and its view while others are shown, so nothing here asks, and only `close`,
/// `open` and `revertPage` can lose anything.
class DeckStack : public QObject {
    Q_OBJECT

public:
    /// `shown` gives the document's scene with the λ and the view that are on the screen.
    DeckStack(SceneDocument& document, std::function<Scene()> shown);

    /// The front one. Its current page may be behind the document.
    const OpenDeck& front() const { return decks_.back(); }
    /// The same, with what is on the screen.
    OpenDeck shownFront() const;
    int depth() const { return static_cast<int>(decks_.size()); }
    /// From the bottom up, with what is on the screen.
    std::vector<OpenDeck> all() const;
    /// Replaces them all. The first must be the gallery.
    void restore(std::vector<OpenDeck> decks);

    /// Whether the one in front has unsaved work. In the gallery, only the scene on show counts.
    bool isModified() const;
    QString name() const;
    /// The name of the gallery's scene on show, or nothing.
    QString galleryName() const;

    /// Closes all but the lowest `kept`, and puts this one over them.
    void open(OpenDeck deck, int kept);
    /// Closes all but the lowest `kept`, which must be one at least.
    void close(int kept);
    void turnTo(int page);
    /// Takes the current page back to how it was opened.
    void revertPage();

    /// Makes a deck of the lone scene or the gallery's scene on show.
    void makeDeck();
    /// Adds pages after the current one, and shows the first. There must be a deck in front.
    void insert(const std::vector<Scene>& scenes);
    /// Keeps these pages in this order, and shows the one that is then at `current`.
    void arrange(const std::string& title, const std::vector<int>& order, int current);

    /// Counts the edits, to tell whether what was saved is still what is open.
    int revision() const { return revision_; }
    /// Counts the changes of what is in front, to tell late news of one from the next.
    int openings() const { return openings_; }
    /// The one in front, as it was at `revision`, is now in this file.
    void markSaved(const QString& path, int revision);

    /// A page's λ and view are part of a saved deck, but not what is done to them while presenting.
    void setPresenting(bool presenting);

signals:
    /// The page is about to be put away, so whatever is being typed should be settled.
    void leavingPage();
    /// Another page is on show, or the pages have changed.
    void pageChanged();
    /// The name or the modified state may have changed.
    void statusChanged();

private:
    void copyShownInto(OpenDeck& deck) const;
    bool isViewUnsaved(const Scene& shown) const;
    void putPageAway();
    void showPage();
    /// Moves the gallery's scene on show, with its edits, into a document of its own.
    void takeFromGallery();

    SceneDocument& document_;
    std::function<Scene()> shown_;
    std::vector<OpenDeck> decks_;
    bool isPresenting_ = false;
    bool isLoading_ = false;
    int revision_ = 0;
    int openings_ = 0;
};

} // namespace lambdascope
