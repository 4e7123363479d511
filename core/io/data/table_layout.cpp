#include "core/io/data/table_layout.h"

#include "core/io/text/words.h"
#include "core/io/text/written_number.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace lambdascope {
namespace {

enum class HeaderVerdict { No, Probably, Surely };

/// Whether the first record names the columns of the others.
HeaderVerdict judgeHeader(SampledRecords records, std::size_t width) {
    const std::vector<std::string>& first = records.front().cells;
    bool anyRecurs = false;
    bool countsFromZero = width > 2;
    bool hasLabelName = false;
    bool namesNumbers = false;
    bool namesClasses = false;
    for (std::size_t column = 0; column < width; ++column) {
        std::set<std::string_view> values;
        int numberBalance = 0;
        for (const SampledRecord& record : records.subspan(1)) {
            if (record.fits(width) && !isMissingCell(record.cells[column])) {
                values.insert(record.cells[column]);
                numberBalance += isNumberCell(record.cells[column]) ? 1 : -1;
            }
        }
        const std::string& cell = first[column];
        const bool recurs = values.contains(cell);
        const bool isWord = !isMissingCell(cell) && !isPlaceholderCell(cell) &&
                            !isNumberCell(cell) && !isInfiniteNumber(cell);
        anyRecurs = anyRecurs || recurs;
        countsFromZero = countsFromZero && cell == std::to_string(column);
        hasLabelName = hasLabelName || (isUsualLabelName(cell) && cell.size() > 1 && !recurs);
        namesNumbers = namesNumbers || (isWord && numberBalance > 0);
        namesClasses = isWord && !recurs && values.size() == 2 && records.size() > 4;
    }
    const bool hasNumbers = records.front().numbers() > 0;
    if (namesNumbers || hasLabelName) {
        return hasNumbers ? HeaderVerdict::Probably : HeaderVerdict::Surely;
    }
    const bool looksApart = countsFromZero || namesClasses || (!hasNumbers && !anyRecurs);
    return looksApart ? HeaderVerdict::Probably : HeaderVerdict::No;
}

/// Drops the comments and titles above the header or the first row. What might be a ragged row or
/// a ragged header stays, to be refused.
SampledRecords withoutTitles(SampledRecords records, std::size_t width, bool cellsAreWords) {
    const auto isFull = [&](const SampledRecord& record) {
        return record.fits(width) && (record.filled() > 1 || record.numbers() > 0);
    };
    const auto start = std::ranges::find_if(records, [&](const SampledRecord& record) {
        return isFull(record) && !record.startsWithHash;
    });
    if (start == records.end()) {
        return records;
    }
    const bool headerFollows = judgeHeader({start, records.end()}, width) != HeaderVerdict::No;
    auto first = records.begin();
    for (; first != start; ++first) {
        const bool isCommentedHeader = first + 1 == start && !headerFollows && isFull(*first);
        const bool isProse =
            first->filled() == 1 || (cellsAreWords && first->cells.size() != width - 1);
        const bool isTitle = headerFollows || first->startsWithHash ||
                             (isProse && 2 * first->numbers() < first->filled());
        if (!isTitle || isCommentedHeader) {
            break;
        }
    }
    return {first, records.end()};
}

std::vector<std::string> columnNames(std::vector<std::string> header, std::size_t width,
                                     const Reading& reading) {
    header.resize(width);
    std::set<std::string> taken;
    std::map<std::string, int> uses;
    std::vector<std::string> renamed;
    for (std::size_t column = 0; column < width; ++column) {
        std::string& name = header[column];
        name = name.empty() ? fmt::format("column {}", column + 1) : printable(name, name.size());
        if (taken.contains(name)) {
            const std::string repeated = name;
            while (taken.contains(name)) {
                name = fmt::format("{}_{}", repeated, 1 + ++uses[repeated]);
            }
            renamed.push_back(name);
        }
        taken.insert(name);
    }
    if (!renamed.empty()) {
        reading.note(ImportTopic::None,
                     "Repeated column names are numbered: " + listInQuotes(renamed));
    }
    return header;
}

Table tableUnderHeader(SampledRecords records, std::size_t width, const Reading& reading) {
    const ImportOptions& options = reading.options;
    Table table;
    const SampledRecord& first = records.front();
    const HeaderVerdict verdict = first.isFaulty ? HeaderVerdict::No : judgeHeader(records, width);
    table.hasHeader = options.header.value_or(verdict != HeaderVerdict::No);
    if (!options.header && verdict != HeaderVerdict::Surely) {
        reading.note(
            ImportTopic::Header,
            fmt::format("Line {} is taken for {}", first.line,
                        table.hasHeader ? "the header" : "data, so the table has no header"),
            table.hasHeader ? "--header no" : "--header yes");
    }
    std::vector<std::string> header;
    table.firstRowLine = first.line;
    if (table.hasHeader) {
        header = first.cells;
        if (header.front().starts_with("# ")) { // As NumPy writes it.
            header.front().erase(0, 2);
        }
        table.firstIsUnnamed = header.front().empty();
        table.firstRowLine = records.size() > 1 ? records[1].line : first.line + 1;
    }
    table.names = columnNames(std::move(header), width, reading);
    return table;
}

void fillTablePreview(SampledRecords records, const Table& table, ImportReport& report) {
    for (const std::string& name : table.names) {
        report.columns.push_back({name});
    }
    const std::size_t width = std::min(table.names.size(), ImportReport::previewColumns);
    for (const SampledRecord& record : records) {
        if (record.line >= table.firstRowLine &&
            report.preview.size() < ImportReport::previewRows &&
            (!record.startsWithHash || record.fits(table.names.size()))) {
            std::vector<std::string>& row = report.preview.emplace_back(width);
            for (std::size_t column = 0; column < std::min(width, record.cells.size()); ++column) {
                row[column] = printable(record.cells[column], 200);
            }
        }
    }
}

} // namespace

std::size_t usualWidth(SampledRecords records) {
    const bool allHashes = std::ranges::all_of(records, &SampledRecord::startsWithHash);
    std::map<std::size_t, int> counts;
    std::size_t usual = 0;
    int most = 0;
    for (const SampledRecord& record : records) {
        const std::size_t width = record.cells.size();
        const bool isCandidate =
            width > 1 && !record.isFaulty && (allHashes || !record.startsWithHash);
        if (isCandidate && ++counts[width] > most) {
            most = counts[width];
            usual = width;
        }
    }
    return usual;
}

Table findTableLayout(SampledRecords sample, bool cellsAreWords, const Reading& reading) {
    const std::size_t usual = usualWidth(sample);
    if (usual == 0) {
        throw InputError(reading.file(), sample.empty() ? 1 : sample.front().line,
                         "this is neither LIBSVM data nor a table of two or more columns");
    }

    // A delimiter at the end of every row makes no column.
    std::size_t width = 2;
    for (const SampledRecord& record : sample) {
        width = record.fits(usual) ? std::max(width, record.reach()) : width;
    }
    const SampledRecords records =
        reading.options.skipLines ? sample : withoutTitles(sample, width, cellsAreWords);
    const SampledRecords titles = sample.first(sample.size() - records.size());
    if (!std::ranges::all_of(titles, &SampledRecord::startsWithHash)) {
        reading.note(ImportTopic::SkipLines,
                     fmt::format("Skipped the title above line {}, which starts {}",
                                 records.front().line, inQuotes(titles.front().cells.front())),
                     "--skip-lines N");
    }
    if (!records.front().fits(width)) {
        width = std::max<std::size_t>(records.front().cells.size(), 1);
    }
    Table table = tableUnderHeader(records, width, reading);
    fillTablePreview(records, table, reading.report);
    return table;
}

} // namespace lambdascope
