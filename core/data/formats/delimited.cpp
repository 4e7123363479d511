#include "core/data/formats/format.h"
#include "core/data/reading/limits.h"
#include "core/data/table/table_layout.h"
#include "core/text/records.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

/// The first lines, with those to be skipped left blank. Excel's "sep=;" line sets `delimiter`.
Source sampleLines(const Reading& reading, std::optional<char>& delimiter) {
    LineReader lines = reading.firstLines();
    std::string text;
    int taken = 0;
    while (taken < 200 && text.size() < (taken < 5 ? 32'000'000U : 1'000'000U)) {
        const std::optional<std::string_view> line = lines.next();
        if (!line) {
            break;
        }
        if (lines.line() == 1 && line->size() == 5 && line->starts_with("sep=")) {
            delimiter = delimiter.value_or(line->back());
        } else if (lines.line() > reading.options.skipLines.value_or(0) &&
                   !trimmed(*line).empty()) {
            text += *line;
            ++taken;
        }
        text += '\n';
    }
    return {lines.file(), std::move(text)};
}

std::vector<SampledRecord> splitSample(const Source& sample, char delimiter) {
    LineReader lines(sample, {.encoding = "UTF-8"});
    RecordReader reader(lines, delimiter);
    std::vector<SampledRecord> records;
    while (reader.next()) {
        const auto& cells = reader.cells();
        if (std::ssize(cells) > maxTableColumns) {
            throw InputError(sample.name(), reader.line(),
                             fmt::format("the row is past the limit of {}; use the LIBSVM format",
                                         counted(maxTableColumns, "column")));
        }
        const bool hasLoneHash = delimiter == ' ' && cells.size() > 1 && cells.front() == "#";
        records.push_back({reader.line(),
                           {cells.begin() + (hasLoneHash ? 1 : 0), cells.end()},
                           !reader.fault().empty(),
                           reader.startsWithHash()});
    }
    return records;
}

/// Chooses the delimiter that gives the most rows of one width. Commas are also decimal marks, and
/// spaces also part words, so those two give way to the others, and to each other by which of them
/// leaves more numbers.
std::optional<char> findDelimiter(const Source& sample) {
    std::optional<char> best;
    double bestScore = 0;
    for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
        const std::vector<SampledRecord> records = splitSample(sample, delimiter);
        const std::size_t width = usualWidth(records);
        double fitting = 0;
        double numbers = 0;
        for (const SampledRecord& record : records) {
            // Blanks inside one cell of a CSV row leave the rest of that row in one word.
            const bool hidesCells =
                delimiter == ' ' && std::ranges::any_of(record.cells, [](const std::string& cell) {
                    return std::ranges::count(cell, ',') > 1 && !isNumberCell(cell);
                });
            if (width > 0 && record.fits(width)) {
                fitting += hidesCells ? 0.5 : 1;
                numbers += static_cast<double>(record.numbers()) / static_cast<double>(width);
            }
        }
        const bool givesWay = delimiter == ',' || delimiter == ' ';
        const double score = givesWay ? 0.75 * fitting + 0.25 * numbers : 1.25 * fitting;
        if (score > bestScore) {
            best = delimiter;
            bestScore = score;
        }
    }
    return best;
}

void visitDelimitedRows(LineReader& lines, char delimiter, const Table& table,
                        const Table::Visit& visit) {
    while (lines.line() + 1 < table.firstRowLine && lines.next()) {
    }
    const std::size_t width = table.names.size();
    for (RecordReader records(lines, delimiter); records.next();) {
        if (records.fits(width) && !trimmed(records.text()).starts_with("# ")) {
            visit({records.cells(), records.line()});
        } else if (!records.startsWithHash()) {
            if (!records.fault().empty()) {
                throw InputError(lines.file(), records.line(), std::string(records.fault()));
            }
            throw AvoidableImportError(lines.file(), records.line(),
                                       fmt::format("ragged row: it has {}, but {} has {}",
                                                   counted(std::ssize(records.cells()), "cell"),
                                                   table.hasHeader ? "the header" : "the first row",
                                                   width),
                                       "mend it, or see --delimiter and --skip-lines");
        }
    }
}

Table openDelimited(const Reading& reading) {
    std::optional<char> given = reading.options.delimiter;
    const Source sample = sampleLines(reading, given);
    const char delimiter = given ? *given : findDelimiter(sample).value_or(',');
    Table table = findTableLayout(splitSample(sample, delimiter), delimiter == ' ', reading);
    table.mayGroupWithPoints = delimiter == ';';
    table.forEachRow = [=](const Progress& progress, const Table::Visit& visit) {
        LineReader lines = reading.lines(progress);
        visitDelimitedRows(lines, delimiter, table, visit);
        reading.noteEncoding(lines);
    };
    return table;
}

} // namespace

const Format delimitedFormat{"table", "Delimited table", [](const Reading&) { return true; },
                             openDelimited};

} // namespace lambdascope
