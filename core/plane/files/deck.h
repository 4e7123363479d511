#pragma once

#include "core/plane/files/scene_file.h"

namespace lambdascope {

inline constexpr int maxDeckScenes = 500;

/// Scenes in the order in which they are presented. There is at least one.
struct Deck {
    std::string title;
    std::vector<Scene> scenes;

    bool operator==(const Deck&) const = default;
};

/// A page that shows nothing but its title and its notes.
Scene textPage();

/// Which pages of a deck show their answers.
enum class Answers { AsSaved, None, All };

/// The deck as it is given to a class: with these answers, and without the private notes.
Deck handoutOf(Deck deck, Answers answers);

/// Reads the bytes of a deck file called `name`. Throws InputError, naming the field at fault.
Deck parseDeck(std::string_view bytes, const std::string& name);
std::string formatDeck(const Deck& deck);

/// What a file holds. A lone scene is a deck of one.
struct SceneFile {
    enum class Kind { Problem, Scene, Deck };

    Kind kind;
    Deck deck;
};

/// Reads a problem as text, a scene or a deck, and fits the domains that it leaves open.
/// Throws InputError.
SceneFile readSceneFile(const std::filesystem::path& path, const Progress& progress = {});

/// The deck of this name that is built into the program, "tour" or "lesson", or null.
const Deck* findBuiltInDeck(const std::string& name);

/// The file of this name or, if there is none, the built-in deck or the gallery's scene.
/// Throws InputError.
Deck openDeck(const std::string& fileOrName, const Progress& progress = {});

} // namespace lambdascope
