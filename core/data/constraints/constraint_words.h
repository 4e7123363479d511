#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The words, names and numbers of a constraint. What takes from a text may throw LineFault.

namespace lambdascope {

constexpr std::size_t longestUnquotedName = 200;

/// Whether the text starts with a byte of a word: a letter of any script, a digit or an underscore.
bool startsWithWordByte(std::string_view text);

std::string_view leadingWord(std::string_view text);

/// The digits, decimal marks and exponent at the start of the text.
std::string_view leadingNumber(std::string_view text);

/// Removes the function's name and its opening bracket, if they come next.
bool takeCall(std::string_view& text, std::string_view function);

/// Removes a name in straight or curly double quotes, if one comes next.
std::optional<std::string> takeQuotedName(std::string_view& text);

/// Removes names and the closing bracket. Only a name with a comma or a bracket needs quotes.
std::vector<std::string> takeColumnList(std::string_view& text);

/// Whether a feature's name needs no quotes.
bool isPlainName(std::string_view name);

} // namespace lambdascope
