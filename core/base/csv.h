#pragma once

#include <string>
#include <string_view>

namespace lambdascope {

/// In double quotes, with each quote inside doubled.
std::string doubleQuoted(std::string_view text);

/// Text as one CSV cell. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csvText(std::string_view text);

/// A number as one CSV cell, to full precision; empty where it is not finite.
std::string csvNumber(double value);

} // namespace lambdascope
