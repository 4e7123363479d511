#pragma once

#include "ui/explore/decks/open_deck.h"

// What is open in Explore, from the gallery up, as text for a later run to take up.

namespace lambdascope {

/// Plain words for what is in no file. Empty if there is nothing.
QString unsavedWorkIn(const std::vector<OpenDeck>& decks);

/// What is in a file, or built in, is only named, with its page, its λ and its view.
std::string formatDeckState(const std::vector<OpenDeck>& decks, bool withUnsaved);

/// It reads the files again, and leaves out any that can no longer be read. Throws InputError.
std::vector<OpenDeck> readDeckState(const std::string& text, const Progress& progress);

} // namespace lambdascope
