#include "app/console.h"

#include "core/base/error.h"
#include "core/base/numbers.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <mutex>

#include <unistd.h>

namespace lambdascope {
namespace {

std::size_t characterCount(std::string_view utf8) {
    return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::stop_source& interruption() {
    static std::stop_source source;
    return source;
}

/// A second Ctrl+C ends the program at once. A second SIGTERM does not: `timeout` sends two.
void interrupt(int signal) {
    if (signal == SIGINT) {
        std::signal(signal, SIG_DFL);
    }
    interruption().request_stop();
}

void printSlowStage(std::string_view stage, std::optional<double> fraction) {
    using Clock = std::chrono::steady_clock;
    static std::mutex mutex;
    static Clock::time_point lastLine = Clock::now();
    const std::scoped_lock lock(mutex);
    if (Clock::now() - lastLine < std::chrono::seconds(2)) {
        return;
    }
    lastLine = Clock::now();
    printNotice(fraction ? fmt::format("{}: {:.0f}%", stage, 100 * *fraction) : std::string(stage));
}

} // namespace

void printTable(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], characterCount(row[column]));
        }
    }
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            line += row[column];
            line.append(widths[column] + 2 - characterCount(row[column]), ' ');
        }
        fmt::print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
    }
}

std::string tableNumber(std::optional<double> value, int digits) {
    return value && !std::isnan(*value) ? formatNumber(*value, digits) : "–";
}

void printNotice(std::string_view text) {
    // A notice that nobody can read any more must not end the work, as when Ctrl+C has ended `tee`.
    const auto before = std::signal(SIGPIPE, SIG_IGN);
    std::fputs((std::string(text) + '\n').c_str(), stderr);
    std::signal(SIGPIPE, before);
}

void requireWritablePlace(const std::filesystem::path& path, std::string_view flag) {
    const std::filesystem::path folder = path.has_parent_path() ? path.parent_path() : ".";
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
        throw InputError(path.string(),
                         fmt::format("this is a folder; give --{} the name of a file", flag));
    }
    const bool exists = std::filesystem::exists(path, ignored);
    if (exists && access(path.c_str(), W_OK) != 0) {
        throw InputError(path.string(), "cannot write there: the file is read-only");
    }
    if (!exists && access(folder.c_str(), W_OK) != 0) {
        throw InputError(path.string(), "cannot write there: its folder is missing or read-only");
    }
}

Progress consoleProgress() {
    const std::stop_token stop = interruption().get_token();
    std::signal(SIGINT, interrupt);
    std::signal(SIGTERM, interrupt);
    // Under nohup a closed terminal must go on being ignored.
    if (std::signal(SIGHUP, interrupt) == SIG_IGN) {
        std::signal(SIGHUP, SIG_IGN);
    }
    return Progress(stop, printSlowStage);
}

} // namespace lambdascope
