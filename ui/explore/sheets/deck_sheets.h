#pragma once

#include "core/plane/files/deck.h"
#include "ui/sheet/exportable.h"

namespace lambdascope {

/// Markup for what a person wrote, with its formulas. x* and xλ* are set as in the figures.
QString wordsMarkup(const std::string& text);
/// The same for a scene's title, on one line.
QString titleMarkup(const Scene& scene);
/// That, or its objective if it has no title.
QString pageTitle(const Scene& scene);

/// A scene's title and notes, and nothing else.
Sheet textSheet(const Scene& scene);

/// A document with a page for each scene, as that was last seen. Each is solved as it is drawn.
Exportable deckExportable(const Deck& deck, Answers answers = Answers::AsSaved);

} // namespace lambdascope
