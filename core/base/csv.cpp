#include "core/base/csv.h"

#include <fmt/format.h>

#include <cmath>

namespace lambdascope {

std::string doubleQuoted(std::string_view text) {
    std::string quoted = "\"";
    for (const char character : text) {
        quoted.append(character == '"' ? 2 : 1, character);
    }
    return quoted + '"';
}

std::string csvText(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    const bool startsFormula =
        first != std::string_view::npos && text.find_first_of("=+-@\t\r", first) == first;
    std::string cell(startsFormula ? 1 : 0, '\'');
    cell += text;
    return cell.find_first_of(",;\"\t\r\n") == std::string::npos ? cell : doubleQuoted(cell);
}

std::string csvNumber(double value) {
    return std::isfinite(value) ? fmt::format("{}", value) : "";
}

} // namespace lambdascope
