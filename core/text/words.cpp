#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace lambdascope {

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\u00A0";
    while (!text.empty() && (isBlankCharacter(text.front()) || text.starts_with(noBreakSpace))) {
        text.remove_prefix(isBlankCharacter(text.front()) ? 1 : noBreakSpace.size());
    }
    while (!text.empty() && (isBlankCharacter(text.back()) || text.ends_with(noBreakSpace))) {
        text.remove_suffix(isBlankCharacter(text.back()) ? 1 : noBreakSpace.size());
    }
    return text;
}

bool consumePrefix(std::string_view& text, std::string_view prefix) {
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

bool consumeAnyPrefix(std::string_view& text, std::initializer_list<std::string_view> prefixes) {
    return std::ranges::any_of(prefixes, [&](auto each) { return consumePrefix(text, each); });
}

bool takeQuoted(std::string_view& text, std::string_view quote, std::string& content) {
    for (std::size_t end = text.find(quote); end != std::string_view::npos;
         end = text.find(quote)) {
        content += text.substr(0, end);
        text.remove_prefix(end + quote.size());
        if (!consumePrefix(text, quote)) {
            return true;
        }
        content += quote;
    }
    return false;
}

std::string_view takeWord(std::string_view& text) {
    const auto* const start = std::find_if_not(text.begin(), text.end(), isBlankCharacter);
    const auto* const stop = std::find_if(start, text.end(), isBlankCharacter);
    text = {stop, text.end()};
    return {start, stop};
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& character : lower) {
        if (character >= 'A' && character <= 'Z') {
            character = static_cast<char>(character - 'A' + 'a');
        }
    }
    return lower;
}

std::string printable(std::string_view text, std::size_t maxBytes) {
    std::size_t size = std::min(text.size(), maxBytes);
    while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) {
        --size; // Never cut inside a character.
    }
    std::string shown(text.substr(0, size));
    std::ranges::replace_if(
        shown, [](unsigned char byte) { return byte < ' '; }, ' ');
    return size < text.size() ? shown + "…" : shown;
}

std::string inQuotes(std::string_view text) {
    return '\'' + printable(text) + '\'';
}

std::string listInQuotes(const std::vector<std::string>& items) {
    const std::size_t shown = std::min<std::size_t>(items.size(), 10);
    std::string list;
    for (std::size_t i = 0; i < shown; ++i) {
        if (i > 0) {
            list += i + 1 == items.size() ? " and " : ", ";
        }
        list += inQuotes(items[i]);
    }
    return shown < items.size() ? fmt::format("{} and {} more", list, items.size() - shown) : list;
}

std::string counted(std::ptrdiff_t count, std::string_view noun) {
    std::string digits = std::to_string(count);
    if (count >= 10'000) {
        for (std::ptrdiff_t at = std::ssize(digits) - 3; at > 0; at -= 3) {
            digits.insert(at, 1, ',');
        }
    }
    return fmt::format("{} {}{}", digits, noun, count == 1 ? "" : "s");
}

} // namespace lambdascope
