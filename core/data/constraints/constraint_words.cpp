#include "core/data/constraints/constraint_words.h"

#include "core/data/constraints/constraint_builder.h"
#include "core/text/words.h"

#include <algorithm>
#include <array>

namespace lambdascope {

bool startsWithWordByte(std::string_view text) {
    constexpr std::array<std::string_view, 13> symbols{"−", "–", "·", "×", "≤", "≥",     "⩽",
                                                       "⩾", "≠", "“", "”", "²", "\u00A0"};
    if (text.empty()) {
        return false;
    }
    const auto byte = static_cast<unsigned char>(text.front());
    if (byte >= 0x80) {
        return std::ranges::none_of(symbols, [&](auto symbol) { return text.starts_with(symbol); });
    }
    const auto lower = static_cast<unsigned char>(byte | 0x20U);
    return byte == '_' || isDigitCharacter(text.front()) || (lower >= 'a' && lower <= 'z');
}

std::string_view leadingWord(std::string_view text) {
    std::size_t size = 0;
    while (startsWithWordByte(text.substr(size))) {
        ++size;
    }
    return text.substr(0, size);
}

std::string_view leadingNumber(std::string_view text) {
    const auto isDigitAt = [&](std::size_t at) {
        return at < text.size() && isDigitCharacter(text[at]);
    };
    std::size_t size = 0;
    while (isDigitAt(size) || (size < text.size() && text[size] == '.') ||
           (size > 0 && isDigitAt(size + 1) && text[size] == ',')) {
        ++size;
    }
    if (size > 0 && size + 1 < text.size() && (text[size] == 'e' || text[size] == 'E')) {
        std::size_t end = size + (text[size + 1] == '-' || text[size + 1] == '+' ? 2 : 1);
        while (isDigitAt(end)) {
            size = ++end;
        }
    }
    return text.substr(0, size);
}

bool takeCall(std::string_view& text, std::string_view function) {
    const std::string_view word = leadingWord(text);
    const std::string_view after = trimmed(text.substr(word.size()));
    if (lowerCase(word) != function || !after.starts_with('(')) {
        return false;
    }
    text = after.substr(1);
    return true;
}

std::optional<std::string> takeQuotedName(std::string_view& text) {
    const bool isCurly = consumePrefix(text, "“");
    if (!isCurly && !consumePrefix(text, "\"")) {
        return std::nullopt;
    }
    std::string name;
    if (!takeQuoted(text, isCurly ? "”" : "\"", name)) {
        throw LineFault("a quote is never closed");
    }
    return name;
}

std::vector<std::string> takeColumnList(std::string_view& text) {
    std::vector<std::string> columns;
    do {
        text = trimmed(text);
        std::optional<std::string> column = takeQuotedName(text);
        if (!column) {
            column = trimmed(text.substr(0, text.find_first_of(",;)")));
            text.remove_prefix(column->size());
        }
        if (column->empty()) {
            throw LineFault("expected the name of a column");
        }
        columns.push_back(*column);
        text = trimmed(text);
    } while (consumeAnyPrefix(text, {",", ";"}));
    if (!consumePrefix(text, ")")) {
        throw LineFault("expected a comma or ) after " + inQuotes(columns.back()));
    }
    return columns;
}

bool isPlainName(std::string_view name) {
    return !name.empty() && name.size() <= longestUnquotedName && leadingWord(name) == name &&
           !isDigitCharacter(name.front());
}

} // namespace lambdascope
