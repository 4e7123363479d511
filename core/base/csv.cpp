#include "core/base/csv.h"

#include <fmt/core.h>

#include <cmath>

namespace lambdascope {

std::string csvText(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    const bool startsFormula =
        first != std::string_view::npos && text.find_first_of("=+-@\t\r", first) == first;
    std::string cell = startsFormula ? "'" : "";
    for (const char character : text) {
        cell.append(character == '"' ? 2 : 1, character);
    }
    const bool needsQuotes = cell.find_first_of(",;\"\t\r\n") != std::string::npos;
    return needsQuotes ? '"' + cell + '"' : cell;
}

std::string csvNumber(double value) {
    return std::isfinite(value) ? fmt::format("{}", value) : "";
}

} // namespace lambdascope
