#include "ui/explore/decks/open_deck.h"

#include "ui/widgets/prompts.h"

#include <QFileInfo>

namespace lambdascope {

OpenDeck OpenDeck::of(Kind kind, const Deck& deck) {
    OpenDeck open{kind, deck.title};
    for (const Scene& scene : deck.scenes) {
        open.pages.push_back({scene, scene});
    }
    return open;
}

OpenDeck OpenDeck::ofGallery() {
    Deck deck;
    std::ranges::transform(gallery(), std::back_inserter(deck.scenes), &GalleryScene::scene);
    return of(Kind::Gallery, deck);
}

OpenDeck OpenDeck::ofBuiltIn(const QString& name) {
    const Deck* const deck = findBuiltInDeck(name.toStdString());
    if (deck == nullptr) {
        throw InputError(name.toStdString(), "no deck of this name is built in");
    }
    OpenDeck open = of(Kind::Deck, *deck);
    open.builtInName = name;
    return open;
}

OpenDeck OpenDeck::ofFile(const QString& path, const Progress& progress) {
    const SceneFile file = readSceneFile(toPath(path), progress);
    OpenDeck open = of(file.kind == SceneFile::Kind::Deck ? Kind::Deck : Kind::Scene, file.deck);
    if (file.kind != SceneFile::Kind::Problem) {
        open.path = QFileInfo(path).absoluteFilePath();
    }
    return open;
}

bool OpenDeck::isModified() const {
    return isUnsaved || std::ranges::any_of(pages, &DeckPage::isEdited);
}

Deck OpenDeck::deck() const {
    Deck deck{title, {}};
    std::ranges::transform(pages, std::back_inserter(deck.scenes), &DeckPage::scene);
    return deck;
}

QString OpenDeck::name() const {
    if (!path.isEmpty()) {
        return QFileInfo(path).fileName();
    }
    if (kind == Kind::Deck) {
        return title.empty() ? QObject::tr("New deck") : QString::fromStdString(title);
    }
    const std::string& sceneTitle = currentScene().title;
    return sceneTitle.empty() ? QObject::tr("New scene") : QString::fromStdString(sceneTitle);
}

std::optional<int> galleryPageOf(const QString& name) {
    const auto found = std::ranges::find(gallery(), name.toStdString(), &GalleryScene::name);
    return found == gallery().end() ? std::nullopt
                                    : std::optional(static_cast<int>(found - gallery().begin()));
}

} // namespace lambdascope
