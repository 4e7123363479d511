#include "app/console.h"

#include "core/base/numbers.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <mutex>

namespace lambdascope {
namespace {

std::size_t characterCount(std::string_view utf8) {
    return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::stop_source& interruption() {
    static std::stop_source source;
    return source;
}

void interrupt(int signal) {
    std::signal(signal, SIG_DFL);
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
    fmt::print(stderr, "{}\n", text);
}

Progress consoleProgress() {
    const std::stop_token stop = interruption().get_token();
    std::signal(SIGINT, interrupt);
    std::signal(SIGTERM, interrupt);
    return Progress(stop, printSlowStage);
}

} // namespace lambdascope
