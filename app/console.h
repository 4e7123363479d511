#pragma once

#include "core/base/progress.h"

#include <filesystem>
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

/// Throws InputError if the file of `--flag` could not be written. Long work should not end in a
/// failed write that could have been foreseen.
void requireWritablePlace(const std::filesystem::path& path, std::string_view flag);

/// Shows slow stages on standard error, and cancels at the first Ctrl+C or SIGTERM so that a run
/// can still save what it has.
Progress consoleProgress();

} // namespace lambdascope
