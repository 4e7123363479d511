#include "core/text/written_number.h"

#include "core/base/numbers.h"
#include "core/text/words.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <string>

namespace lambdascope {
namespace {

constexpr std::size_t maxWrittenLength = 400;

std::string_view takeDigits(std::string_view& text) {
    const auto* const stop = std::find_if_not(text.begin(), text.end(), isDigitCharacter);
    const std::string_view digits(text.begin(), stop);
    text.remove_prefix(digits.size());
    return digits;
}

std::string_view withoutCurrency(std::string_view text) {
    for (const std::string_view symbol : {"$", "€", "£", "¥"}) {
        if (consumePrefix(text, symbol)) {
            return trimmed(text);
        }
        if (text.ends_with(symbol)) {
            return trimmed(text.substr(0, text.size() - symbol.size()));
        }
    }
    return text;
}

/// Moves the digits before the decimal mark to `plain`. False if they are badly grouped.
bool takeWholePart(std::string_view& text, char decimalMark, std::string& plain) {
    const std::string_view first = takeDigits(text);
    plain += first;
    const std::array<std::string_view, 6> separators{
        decimalMark == '.' ? "," : ".", " ", "\u00A0", "\u202F", "'", "’"};
    for (const std::string_view separator : separators) {
        if (!text.starts_with(separator)) {
            continue;
        }
        if (first.empty() || first.size() > 3 || first.front() == '0') {
            return false;
        }
        while (consumePrefix(text, separator)) {
            const std::string_view group = takeDigits(text);
            if (group.size() != 3) {
                return false;
            }
            plain += group;
        }
        return text.empty() || text.front() == decimalMark;
    }
    return true;
}

/// 1e-400 is out of a double's range as 1e400 is, but is zero to every digit that a double holds.
bool underflows(std::string_view plain) {
    double value = 0;
    const auto [stop, error] = std::from_chars(plain.begin(), plain.end(), value);
    return error == std::errc::result_out_of_range && stop == plain.end() &&
           lowerCase(plain).find("e-") != std::string::npos;
}

} // namespace

std::optional<double> parseWrittenNumber(std::string_view text, char decimalMark) {
    if (decimalMark == '.' || text.find('.') == std::string_view::npos) {
        if (const std::optional<double> value = parseNumber(text)) {
            return value;
        }
    }
    if (text.size() > maxWrittenLength || std::ranges::none_of(text, isDigitCharacter)) {
        return std::nullopt;
    }
    text = withoutCurrency(text);
    std::string plain;
    if (consumeAnyPrefix(text, {"-", "−", "–"})) {
        plain += '-';
    } else {
        consumePrefix(text, "+");
    }
    text = withoutCurrency(text);
    const bool isPercentage = text.ends_with('%');
    if (isPercentage) {
        text = trimmed(text.substr(0, text.size() - 1));
    }
    if (!takeWholePart(text, decimalMark, plain)) {
        return std::nullopt;
    }
    if (text.size() > 1 && text.front() == decimalMark) {
        text.remove_prefix(1);
        plain += '.';
        plain += takeDigits(text);
    }
    if (!text.empty() && text.front() != 'e' && text.front() != 'E') {
        return std::nullopt;
    }
    plain += text;
    plain += isPercentage ? "e-2" : "";
    return underflows(plain) ? 0 : parseNumber(plain);
}

bool isInfiniteNumber(std::string_view text) {
    consumeAnyPrefix(text, {"-", "+", "−"});
    double value = 0;
    const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
    const bool overflows = error == std::errc::result_out_of_range && !underflows(text);
    const bool isNamed = error == std::errc() && value > std::numeric_limits<double>::max();
    return text == "∞" || (stop == text.end() && (overflows || isNamed));
}

} // namespace lambdascope
