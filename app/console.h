#pragma once

#include "core/base/progress.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

/// Prints rows in aligned columns on standard output.
void printTable(const std::vector<std::vector<std::string>>& rows);

/// A number for a table, or a dash where it does not exist.
std::string tableNumber(std::optional<double> value, int digits = 6);

/// Prints a line on standard error.
void printNotice(std::string_view text);

/// Shows slow stages on standard error, and cancels at the first Ctrl+C or SIGTERM so that a run
/// can still save what it has.
Progress consoleProgress();

} // namespace lambdascope
