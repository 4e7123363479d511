#include "core/data/formats/format.h"

#include "core/text/words.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

/// The name of a format that is not read, if these lines start it.
std::optional<std::string_view> otherTextFormat(const std::vector<std::string>& lines) {
    const std::string start = lowerCase(lines.front());
    const auto startsWith = [&start](std::initializer_list<std::string_view> marks) {
        std::string_view rest = start;
        return consumeAnyPrefix(rest, marks);
    };
    if (startsWith({"<!doctype", "<html", "<?xml", "<table"})) {
        return "a web page or XML, not data";
    }
    if (start == "{" || start == "[" || startsWith({"{\"", "{ \"", "[{", "[ {", "[["})) {
        return "JSON, not a table or LIBSVM data";
    }
    if (startsWith({"%%matrixmarket"})) {
        return "a Matrix Market file, which has no labels";
    }
    if (startsWith({"version https://git-lfs"})) {
        return "a Git LFS pointer, not the file that it stands for";
    }
    if (startsWith({"create table", "insert into", "-- mysql dump", "pragma foreign_keys"})) {
        return "an SQL dump";
    }
    if (startsWith({"# created by octave"})) {
        return "an Octave file";
    }
    const auto isWabbitRow = [](const std::string& line) {
        const std::size_t bar = line.find(" |");
        return bar != std::string::npos && line.find_first_not_of("+-.0123456789 ") == bar + 1 &&
               line.find(':', bar) != std::string::npos &&
               line.find(" | ", bar + 2) == std::string::npos;
    };
    if (std::ranges::all_of(lines, isWabbitRow)) {
        return "Vowpal Wabbit data";
    }
    return std::nullopt;
}

const Format& detectFormat(const Reading& reading) {
    for (const auto& [name, format, title] : formatNames()) {
        if (format->sniff(reading)) {
            return *format;
        }
    }
    throw InputError(reading.file(), 1, "the file is in no format that can be read");
}

} // namespace

std::vector<NamedValue<const Format*>> formatNames() {
#define LAMBDASCOPE_NAME_FORMAT(format) {(format).name, &(format), (format).title},
    return {LAMBDASCOPE_FORMATS(LAMBDASCOPE_NAME_FORMAT)};
#undef LAMBDASCOPE_NAME_FORMAT
}

FileRows readTable(const Reading& reading, const TrainingFile* training) {
    const Table table = reading.report.format->open(reading);
    if (training != nullptr) {
        return {readHeldOutTable(table, training->rows.plan.value(), training->report, reading)};
    }
    TablePlan plan = planTable(table, reading);
    return {readTableRows(table, plan, reading), std::move(plan)};
}

const Format& settleFormat(const Reading& reading) {
    const ImportOptions& options = reading.options;
    std::vector<std::string>& members = reading.report.members;
    if (!workbookFormat.sniff(reading)) {
        members = archiveMembers(reading.source);
    }
    if (members.size() > 1 && !options.member) {
        throw AmbiguousImport(reading.file(), 0,
                              {ImportTopic::Member, "the archive holds several files", members},
                              "--member");
    }
    reading.report.format = options.format ? *options.format : &detectFormat(reading);
    return *reading.report.format;
}

std::vector<std::string> openingLines(const Reading& reading) {
    LineReader lines = reading.firstLines();
    std::vector<std::string> first;
    while (first.size() < 50) {
        const std::optional<std::string_view> line = lines.next();
        if (!line) {
            break;
        }
        const std::string_view text = trimmed(*line);
        if (!text.empty() && lines.line() > reading.options.skipLines.value_or(0)) {
            first.emplace_back(text.substr(0, 1000));
        }
    }
    if (first.empty()) {
        throw InputError(reading.file(), 1, "the file is empty");
    }
    if (const std::optional<std::string_view> other = otherTextFormat(first)) {
        throw InputError(
            reading.file(), 1,
            fmt::format("this is {}; save the data as CSV or in the LIBSVM format", *other));
    }
    return first;
}

} // namespace lambdascope
