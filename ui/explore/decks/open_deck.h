#pragma once

#include "core/plane/files/deck.h"

#include <QString>

namespace lambdascope {

struct DeckPage {
    Scene scene; ///< As it was last on the screen.
    Scene saved; ///< As it was opened or last saved.
    bool isEdited = false;
};

/// Whatever can be paged through: a deck, the gallery, or a lone scene.
struct OpenDeck {
    enum class Kind { Scene, Deck, Gallery };

    Kind kind = Kind::Scene;
    std::string title = {};
    std::vector<DeckPage> pages = {};
    int current = 0;
    /// Where it came from: a file, or a deck of the program's own. A new one has neither.
    QString path = {};
    QString builtInName = {};
    /// Whether it holds something unsaved that is no edit of a page, such as a new order.
    bool isUnsaved = false;

    static OpenDeck of(Kind kind, const Deck& deck);
    static OpenDeck ofGallery();
    static OpenDeck ofBuiltIn(const QString& name);
    /// A problem that was read from text has no path, so that saving never replaces the text.
    static OpenDeck ofFile(const QString& path, const Progress& progress);

    int pageCount() const { return static_cast<int>(pages.size()); }
    const Scene& currentScene() const { return pages[current].scene; }
    bool isModified() const;
    Deck deck() const;
    /// For the title bar and for prompts.
    QString name() const;
};

/// The place of a scene in the gallery, if it is there.
std::optional<int> galleryPageOf(const QString& name);

} // namespace lambdascope
