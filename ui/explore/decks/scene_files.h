#pragma once

#include "ui/explore/decks/deck_stack.h"
#include "ui/jobs/job.h"
#include "ui/widgets/workspace.h"

namespace lambdascope {

/// New, open, save and close, for scenes and decks, with a prompt wherever work would be lost.
class SceneFiles : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    SceneFiles(DeckStack& decks, QWidget* dialogParent);

    void startNew();
    /// A file or, where there is none of that name, a built-in deck or a gallery scene.
    void open(const QString& path);
    /// A problem that was read from text becomes a page of the deck in front, or a new document.
    void startWith(const Scene& problem);
    /// Asking for the scene that is on show takes it back to the original.
    void showGalleryScene(const QString& name);
    /// Lays the tour or the lesson, afresh, over whatever is open.
    void showBuiltInDeck(const QString& name);
    /// Returns to what lay under the deck in front.
    void closeFront();

    /// Each adds pages after the current one, making a deck of a lone scene first.
    void addPages(const std::vector<Scene>& scenes);
    void addNewPage();
    void addPagesFrom(const QStringList& paths);

    void save(const Then& then = {});
    void saveAs(const Then& then = {});
    /// Writes the page on show as a scene, and leaves the deck as it is.
    void savePageAs();

    /// Asks about everything that is unsaved, in turn.
    void confirmClose(const Then& proceed);

    WorkspaceState state(bool withUnsaved) const;
    void resume(const std::string& text);

signals:
    void fileUsed(const QString& path);

private:
    /// Asks about each deck above the lowest `kept`, from the one at `index` downwards.
    void confirmAbove(int kept, int index, const Then& proceed);
    void confirmGalleryScene(const Then& proceed);
    void confirmWholeGallery(const Then& proceed);
    void replaceWith(const OpenDeck& deck);
    void write(const QString& path, const Then& then);

    DeckStack& decks_;
    QWidget* dialogParent_;
    Job reading_;
    Job writing_;
    Job resuming_;
};

} // namespace lambdascope
