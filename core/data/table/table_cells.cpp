#include "core/data/table/table_cells.h"

#include "core/text/words.h"
#include "core/text/written_number.h"

#include <algorithm>
#include <array>
#include <initializer_list>

namespace lambdascope {
namespace {

bool isAnyWordOf(std::string_view text, std::initializer_list<std::string_view> words) {
    constexpr std::size_t longestWord = 15;
    return text.size() <= longestWord && std::ranges::count(words, lowerCase(text)) > 0;
}

bool isLetterCharacter(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

bool isMonthName(std::string_view word) {
    constexpr std::array<std::string_view, 12> months{
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december"};
    const std::string lower = lowerCase(word);
    return lower.size() >= 3 &&
           std::ranges::any_of(months, [&](auto month) { return month.starts_with(lower); });
}

/// The start of a cell with Y for a year, n for up to two digits that could be a day, a month, an
/// hour or a short year, M for the name of a month, and ? for any other word or number.
std::string dateShape(std::string_view cell) {
    std::string shape;
    while (!cell.empty() && shape.size() < 8) {
        const bool isNumber = isDigitCharacter(cell.front());
        const auto* const stop =
            std::ranges::find_if_not(cell, isNumber ? isDigitCharacter : isLetterCharacter);
        const std::string_view run(cell.begin(), stop);
        if (run.empty()) {
            shape += cell.front();
        } else if (!isNumber) {
            shape += isMonthName(run) ? 'M' : '?';
        } else if (run.size() == 4 && run >= "1700" && run < "2200") {
            shape += 'Y';
        } else {
            shape += run.size() <= 2 ? 'n' : '?';
        }
        cell.remove_prefix(std::max<std::size_t>(run.size(), 1));
    }
    return shape;
}

} // namespace

bool isMissingCell(std::string_view cell) {
    if (cell.empty() || isDigitCharacter(cell.back())) {
        return cell.empty();
    }
    return isAnyWordOf(cell, {"na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "\\n", "?"});
}

bool isPlaceholderCell(std::string_view cell) {
    return isAnyWordOf(cell, {"-", "--", "–", "—", ".", "..", "none", "missing"});
}

bool isNumberCell(std::string_view cell) {
    return parseWrittenNumber(cell, '.') || parseWrittenNumber(cell, ',');
}

bool isDateCell(std::string_view cell) {
    if (cell.size() < 5 || cell.size() > 40 || std::ranges::none_of(cell, isDigitCharacter)) {
        return false;
    }
    std::string shape = dateShape(cell);
    if (shape == "n:n" || shape == "n:n:n" || shape == "n:n ?" || shape == "n:n:n ?") {
        return true;
    }
    std::erase(shape, ',');
    std::ranges::replace_if(
        shape, [](char mark) { return mark == '/' || mark == '.'; }, '-');
    if (shape == "Y-n" || shape == "n-Y" || shape == "M Y" || shape == "M-Y" || shape == "M-n") {
        return true;
    }
    std::string_view rest = shape;
    const bool startsWithDate = consumeAnyPrefix(
        rest, {"Y-n-n", "n-n-Y", "n-n-n", "n-M-Y", "n-M-n", "Y-M-n", "n M Y", "n- M Y", "M n Y",
               "M- n Y", "nMY", "? n M Y", "? M n Y", "? M n n"});
    const bool isVersion = cell.size() == 5 || rest.starts_with('-'); // 1.0.2, or 10.0.0.1.
    return startsWithDate && !isVersion;
}

bool isCompactDateCell(std::string_view cell) {
    if (!std::ranges::all_of(cell, isDigitCharacter)) {
        return false;
    }
    if (cell.size() == 5) {
        return cell >= "20000" && cell < "60000";
    }
    return cell.size() == 8 && cell >= "1700" && cell < "2200" && cell.substr(4, 2) <= "12" &&
           cell.substr(6) <= "31";
}

} // namespace lambdascope
