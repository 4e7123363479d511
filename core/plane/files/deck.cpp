#include "core/plane/files/deck.h"

#include "core/plane/files/scene_json.h"
#include "core/text/line_reader.h"

#include <fmt/format.h>

#include <map>

namespace lambdascope {
namespace {

constexpr int newestDeckVersion = 2;
constexpr std::size_t maxDeckBytes = std::size_t{256} << 20U;

/// A page need not repeat the format and the version, and may give only how it differs from a
/// scene of the gallery, or only its words.
Json completedPage(const JsonField& page) {
    page.require(page.json().is_object(), R"(a scene, or an object such as {"gallery": "wedge"})");
    Json whole;
    if (const JsonField name = page["gallery"]; !name.isNull()) {
        const Scene* const base = findGalleryScene(name.text());
        name.require(base != nullptr, fmt::format("one of {}", galleryNames()));
        whole = sceneJson(*base);
    } else if (!page["notes"].isNull() && page["objective"].isNull() && page["sets"].isNull()) {
        whole = sceneJson(textPage());
    }
    whole["format"] = sceneFormat;
    whole["version"] = newestSceneVersion;
    whole.update(page.json());
    return whole;
}

Deck deckFrom(const Json& json, const std::string& name, const Progress* framing) {
    requireFormat(json, deckFormat, newestDeckVersion, name);
    const JsonField root(json, name);
    Deck deck;
    root["title"].readIfGiven(deck.title);
    const std::vector<JsonField> pages = root["scenes"].items();
    root["scenes"].require(!pages.empty() && pages.size() <= maxDeckScenes,
                           fmt::format("a list of 1 to {} scenes", maxDeckScenes));
    for (const JsonField& page : pages) {
        const std::string place = fmt::format("scenes[{}]", deck.scenes.size());
        const Json whole = completedPage(page);
        requireFormat(whole, sceneFormat, newestSceneVersion, fmt::format("{}: {}", name, place));
        deck.scenes.push_back(sceneFromJson(JsonField(whole, name, place), framing));
    }
    return deck;
}

/// A reader of version 1 would give the answer away, lose the private notes or refuse the page.
bool needsDeckVersion2(const Scene& page) {
    return page.view.hidesAnswer || page.view.layout == SceneLayout::Text ||
           !page.privateNotes.empty();
}

} // namespace

Scene textPage() {
    Scene page;
    page.view.layout = SceneLayout::Text;
    return page;
}

Deck handoutOf(Deck deck, Answers answers) {
    for (Scene& page : deck.scenes) {
        page.privateNotes.clear();
        if (answers != Answers::AsSaved) {
            page.view.hidesAnswer = answers == Answers::None;
        }
    }
    return deck;
}

Deck parseDeck(std::string_view bytes, const std::string& name) {
    const std::string text = readText(Source::viewing(name, bytes), maxDeckBytes);
    return deckFrom(parseJson(text, name), name, nullptr);
}

std::string formatDeck(const Deck& deck) {
    const int version = std::ranges::any_of(deck.scenes, needsDeckVersion2) ? 2 : 1;
    Json json{{"format", deckFormat}, {"version", version}, {"title", deck.title}};
    for (const Scene& scene : deck.scenes) {
        json["scenes"].push_back(sceneJson(scene));
    }
    return formatJson(json, JsonDigits::Shortest);
}

SceneFile readSceneFile(const std::filesystem::path& path, const Progress& progress) {
    const Source source(path);
    const std::string text = readText(source, maxDeckBytes);
    if (!isJsonText(text)) {
        return {SceneFile::Kind::Problem, {{}, {parseFramedScene(text, source.name(), progress)}}};
    }
    const Json json = parseJson(text, source.name());
    const bool isDeck =
        json.is_object() && (json.value("format", Json()) == std::string(deckFormat) ||
                             (json.contains("scenes") && !json.contains("objective")));
    if (isDeck) {
        return {SceneFile::Kind::Deck, deckFrom(json, source.name(), &progress)};
    }
    return {SceneFile::Kind::Scene, {{}, {parseFramedScene(text, source.name(), progress)}}};
}

const Deck* findBuiltInDeck(const std::string& name) {
    static const std::map<std::string, Deck> decks = [] {
        std::map<std::string, Deck> all;
        const auto add = [&all](const std::string& key, std::string_view text) {
            all[key] = parseDeck(text, key);
        };
// One call of `add` for each file of resources/decks, written by cmake/Gallery.cmake.
#include "decks.inc"
        return all;
    }();
    const auto found = decks.find(name);
    return found == decks.end() ? nullptr : &found->second;
}

Deck openDeck(const std::string& fileOrName, const Progress& progress) {
    std::error_code failure;
    const std::filesystem::file_status status = std::filesystem::status(fileOrName, failure);
    if (exists(status) && !is_directory(status)) {
        return readSceneFile(fileOrName, progress).deck;
    }
    const Deck* const builtIn = findBuiltInDeck(fileOrName);
    return builtIn != nullptr ? *builtIn : Deck{{}, {openScene(fileOrName, progress)}};
}

} // namespace lambdascope
