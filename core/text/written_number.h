#pragma once

#include <optional>
#include <string_view>

namespace lambdascope {

/// A finite number as people and spreadsheets write it with this decimal mark: 1.5e3, −2,
/// 1,234.5 or 1 234,5 (in groups of exactly three), $5, and 12% for 0.12.
std::optional<double> parseWrittenNumber(std::string_view text, char decimalMark);

/// Whether the text is an infinity, or a number that is too large for a double.
bool isInfiniteNumber(std::string_view text);

} // namespace lambdascope
