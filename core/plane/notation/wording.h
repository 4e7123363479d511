#pragma once

#include "core/plane/formula/tokens.h"
#include "core/plane/scene/scene.h"

// The English around a problem's formulas.

namespace lambdascope {

/// The length of a word or phrase that stands at `at`, in any case and with any spacing. Zero if it
/// does not, or is only part of a longer one.
std::size_t wordLengthAt(std::string_view text, std::size_t at, std::string_view word);

/// The "minimise", "max" or "the maximum of" that the objective follows.
struct Opening {
    std::size_t begin = 0;
    std::size_t end = 0;
    Sense sense = Sense::Minimise;
    bool isBoth = false;  ///< As in "the maximum and minimum values of".
    bool isPlain = false; ///< Whether it comes first, or other words show that this is a problem.
};

std::optional<Opening> openingOf(std::string_view text);

/// A word that ends a statement.
struct Parting {
    std::size_t length = 0;
    bool isAside = false; ///< "where" or "let", as against "subject to".
};

std::optional<Parting> partingAt(std::string_view text, std::size_t at);

/// The length of a "2.", "(b)", "iv)" or "•" at the start, or zero.
std::size_t listLabelLength(std::string_view text);

/// The length of words such as "the budget constraint" before a formula, or zero.
std::size_t fillerLength(std::string_view text);

/// The length of a sentence at the start that can be passed over, or of its part before a word such
/// as "where". Throws InputError for one that seems to state a condition.
std::size_t proseLength(std::string_view text, bool leadsProblem);

/// Whether it speaks of the solution or the multipliers.
bool tellsAnswer(std::string_view sentence);

/// Whether prose may start here with no comma before it, as at "using" or "whose".
bool startsClause(std::string_view text, std::size_t at);
bool endsSentence(std::string_view text, std::size_t at);
/// Whether only words come before a colon.
bool endsLabel(std::string_view text);
bool compares(std::string_view text);

/// The colon or bar of "{x : …" or "{x | …".
std::optional<Token> setBuilderMark(std::string_view text);

} // namespace lambdascope
