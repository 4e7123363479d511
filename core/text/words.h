#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

constexpr bool isBlankCharacter(char character) {
    return character == ' ' || character == '\t';
}

constexpr bool isDigitCharacter(char character) {
    return character >= '0' && character <= '9';
}

/// Without the spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);

/// Removes `prefix` from `text`, if it is there.
bool consumePrefix(std::string_view& text, std::string_view prefix);
bool consumeAnyPrefix(std::string_view& text, std::initializer_list<std::string_view> prefixes);

/// Moves what stands before the closing `quote` to `content`; a doubled quote stands for one.
/// False if it is never closed.
bool takeQuoted(std::string_view& text, std::string_view quote, std::string& content);

/// Removes the next run of characters between blanks from `text`, and returns it.
std::string_view takeWord(std::string_view& text);

/// With A to Z in lower case.
std::string lowerCase(std::string_view text);

/// The form that is the same for all that differ only in case or in Unicode form (NFKC_Casefold).
std::string foldedForm(std::string_view text);

/// The few `known` names that `name` may be a slip for, the likeliest first.
std::vector<std::string> nearestNames(std::string_view name, const std::vector<std::string>& known);

/// Users' text made fit for a one-line message: no control characters, and cut if it is long.
std::string printable(std::string_view text, std::size_t maxBytes = 60);

/// printable(text) in single quotes.
std::string inQuotes(std::string_view text);

/// 'a', 'b' and 'c'; a long list ends in "and 7 more".
std::string listInQuotes(const std::vector<std::string>& items);

/// "1 row", "1,200,000 rows".
std::string counted(std::ptrdiff_t count, std::string_view noun);

} // namespace lambdascope
