#include "ui/explore/decks/deck_state.h"

#include "core/plane/files/scene_json.h"
#include "core/plane/files/scene_view_json.h"

#include <QObject>
#include <QStringList>

namespace lambdascope {
namespace {

void addLookOfPage(const OpenDeck& deck, Json& json) {
    const DeckPage& page = deck.pages[deck.current];
    json["lambda"] = page.scene.lambda;
    json["view"] = viewJson(page.scene.view);
    json["domain"] = boxJson(page.scene.domain);
}

/// A file may have changed since, and a view suits only the domain that it was chosen for.
void readPageAndLook(const JsonField& node, OpenDeck& deck) {
    node["page"].read(deck.current);
    deck.current = std::min(deck.current, deck.pageCount() - 1);
    Scene& scene = deck.pages[deck.current].scene;
    if (!node["view"].isNull() && boxFromJson(node["domain"]) == scene.domain) {
        scene.view = viewFromJson(node["view"]);
        scene.lambda = node["lambda"].number();
        node["lambda"].require(scene.lambda > 0, "greater than zero");
    }
}

Json galleryStateJson(const OpenDeck& deck, bool withUnsaved) {
    Json json{{"page", deck.current}, {"edited", Json::object()}};
    addLookOfPage(deck, json);
    for (std::size_t i = 0; i < deck.pages.size(); ++i) {
        if (withUnsaved && deck.pages[i].isEdited) {
            json["edited"][gallery()[i].name] = sceneJson(deck.pages[i].scene);
        }
    }
    return json;
}

OpenDeck galleryFromState(const JsonField& node) {
    OpenDeck deck = OpenDeck::ofGallery();
    for (std::size_t i = 0; i < deck.pages.size(); ++i) {
        if (const JsonField edited = node["edited"][gallery()[i].name]; !edited.isNull()) {
            deck.pages[i].scene = sceneFromJson(edited);
            deck.pages[i].isEdited = true;
        }
    }
    readPageAndLook(node, deck);
    return deck;
}

std::optional<Json> deckStateJson(const OpenDeck& deck, bool withUnsaved) {
    Json json{{"page", deck.current},
              {"path", deck.path.toStdString()},
              {"built_in", deck.builtInName.toStdString()}};
    const bool isNamed = !deck.path.isEmpty() || !deck.builtInName.isEmpty();
    if (deck.isModified() && !withUnsaved) {
        return isNamed ? std::optional(json) : std::nullopt;
    }
    addLookOfPage(deck, json);
    if (deck.isModified() || !isNamed) {
        json["is_deck"] = deck.kind == OpenDeck::Kind::Deck;
        json["unsaved"] = deck.isModified();
        json["content"] = formatDeck(deck.deck());
    }
    return json;
}

std::optional<OpenDeck> deckFromState(const JsonField& node, const Progress& progress) {
    const QString path = QString::fromStdString(node["path"].text());
    const QString builtInName = QString::fromStdString(node["built_in"].text());
    OpenDeck deck;
    if (node["content"].isNull()) {
        try {
            deck = path.isEmpty() ? OpenDeck::ofBuiltIn(builtInName)
                                  : OpenDeck::ofFile(path, progress);
        } catch (const InputError&) {
            return std::nullopt;
        }
    } else {
        bool isDeck = false;
        node["is_deck"].read(isDeck);
        deck = OpenDeck::of(isDeck ? OpenDeck::Kind::Deck : OpenDeck::Kind::Scene,
                            parseDeck(node["content"].text(), "the unsaved work"));
        node["unsaved"].read(deck.isUnsaved);
        deck.path = path;
        deck.builtInName = builtInName;
    }
    readPageAndLook(node, deck);
    return deck;
}

} // namespace

QString unsavedWorkIn(const std::vector<OpenDeck>& decks) {
    QStringList names;
    for (const OpenDeck& deck : decks) {
        if (deck.kind != OpenDeck::Kind::Gallery && deck.isModified()) {
            names.append(deck.name());
        }
        for (const DeckPage& page : deck.pages) {
            if (deck.kind == OpenDeck::Kind::Gallery && page.isEdited) {
                names.append(QString::fromStdString(page.scene.title));
            }
        }
    }
    return names.isEmpty() ? QString() : QObject::tr("the changes to “%1”").arg(names.join("”, “"));
}

std::string formatDeckState(const std::vector<OpenDeck>& decks, bool withUnsaved) {
    Json json{{"gallery", galleryStateJson(decks.front(), withUnsaved)},
              {"over_it", Json::array()}};
    for (const OpenDeck& deck : std::span(decks).subspan(1)) {
        if (const std::optional<Json> state = deckStateJson(deck, withUnsaved)) {
            json["over_it"].push_back(*state);
        }
    }
    return formatJson(json, JsonDigits::Shortest);
}

std::vector<OpenDeck> readDeckState(const std::string& text, const Progress& progress) {
    const std::string name = "Explore";
    const Json json = parseJson(text, name);
    const JsonField root(json, name);
    std::vector<OpenDeck> decks{galleryFromState(root["gallery"])};
    for (const JsonField& node : root["over_it"].items()) {
        if (std::optional<OpenDeck> deck = deckFromState(node, progress)) {
            decks.push_back(std::move(*deck));
        }
    }
    return decks;
}

} // namespace lambdascope
