#pragma once

#include "core/plane/files/deck.h"
#include "ui/sheet/exportable.h"

namespace lambdascope {

/// Markup for a scene's title, or its objective if it has none.
QString pageTitle(const Scene& scene);

/// Markup for a scene's notes, in which x* and xλ* are set as they are in the figures.
QString notesMarkup(const Scene& scene);

/// A document with a page for each scene, as that was last seen. Each is solved as it is drawn.
Exportable deckExportable(const Deck& deck);

} // namespace lambdascope
