#include "core/io/data/table_cells.h"

#include "core/io/text/words.h"
#include "core/io/text/written_number.h"

#include <algorithm>
#include <initializer_list>

namespace lambdascope {
namespace {

bool isAnyWordOf(std::string_view text, std::initializer_list<std::string_view> words) {
    constexpr std::size_t longestWord = 15;
    return text.size() <= longestWord && std::ranges::count(words, lowerCase(text)) > 0;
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

bool isUsualLabelName(std::string_view name) {
    return isAnyWordOf(name, {"label", "labels", "class", "target", "y", "outcome", "response",
                              "diagnosis", "survived"});
}

bool isIdName(std::string_view name) {
    if (isAnyWordOf(name, {"id", "uuid", "index", "idx", "row", "rownames", "#", "unnamed: 0"})) {
        return true;
    }
    if (name.size() <= 2) {
        return false;
    }
    const std::string lower = lowerCase(name);
    const char before = name[name.size() - 3];
    const bool startsWord = std::string_view("_-. ").find(before) != std::string_view::npos ||
                            (before >= 'a' && before <= 'z' && name[name.size() - 2] == 'I');
    return (lower.ends_with("id") && startsWord) || lower.starts_with("id_") ||
           lower.starts_with("id ");
}

} // namespace lambdascope
