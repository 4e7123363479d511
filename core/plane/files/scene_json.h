#pragma once

#include "core/base/progress.h"
#include "core/plane/scene/scene.h"
#include "core/text/json_field.h"

// A scene as a part of a larger file.

namespace lambdascope {

inline constexpr std::string_view sceneFormat = "lambdascope-scene";
inline constexpr std::string_view deckFormat = "lambdascope-deck";
inline constexpr int newestSceneVersion = 3;

/// Its format and version must have been checked. With `framing`, what it leaves open is fitted to
/// the problem. Throws InputError.
Scene sceneFromJson(const JsonField& root, const Progress* framing = nullptr);

/// As version 1 where that can hold it.
Json sceneJson(const Scene& scene);

/// Whether the text is to be read as JSON, and not as a problem.
bool isJsonText(std::string_view text);

} // namespace lambdascope
