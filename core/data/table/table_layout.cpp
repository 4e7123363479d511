#include "core/data/table/table_layout.h"

#include "core/base/numbers.h"
#include "core/data/reading/column_names.h"
#include "core/text/words.h"
#include "core/text/written_number.h"

#include <fmt/format.h>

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
        hasLabelName =
            hasLabelName || (labelHint(cell) >= LabelHint::Usual && cell.size() > 1 && !recurs);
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

/// The cells of one column in the records that fit, less those that are missing.
std::vector<std::string_view> cellsOfColumn(SampledRecords records, std::size_t width,
                                            std::size_t column) {
    std::vector<std::string_view> cells;
    for (const SampledRecord& record : records) {
        if (record.fits(width) && !isMissingCell(record.cells[column])) {
            cells.push_back(record.cells[column]);
        }
    }
    return cells;
}

/// Whether the first record is a header of rising numbers: pandas' 0, 1, 2 …, or years or
/// wavelengths, one of which stands above a column that otherwise has only two values.
bool isHeaderOfNumbers(SampledRecords records, std::size_t width) {
    const std::vector<std::string>& first = records.front().cells;
    const std::size_t start = first.front().empty() ? 1 : 0;
    bool counts = first[start] == "0" || (first[start] == "1" && width > start + 3);
    bool standsApart = false;
    std::optional<double> previous;
    for (std::size_t column = start; column < width; ++column) {
        const std::optional<double> number = parseNumber(first[column]);
        if (!number || number <= previous) {
            return false;
        }
        counts = counts && *number == previous.value_or(*number - 1) + 1;
        previous = number;
        const auto cells = cellsOfColumn(records.subspan(1), width, column);
        const std::set values(cells.begin(), cells.end());
        standsApart = standsApart ||
                      (cells.size() >= 20 && values.size() == 2 && !values.contains(first[column]));
    }
    return width > start + 2 && ((counts && (start == 1 || records.size() <= 20)) || standsApart);
}

/// Whether the first record, which follows a header, is more of it: units, types or other names.
/// It has words above the numbers and little that a row has, or else only dashes.
bool continuesHeader(SampledRecords records, std::size_t width) {
    const SampledRecord& first = records.front();
    if (!first.fits(width) || records.size() < 3) {
        return false;
    }
    std::size_t wordsAboveNumbers = 0;
    std::size_t categories = 0;
    for (std::size_t column = 0; column < width; ++column) {
        const std::string& cell = first.cells[column];
        const auto cells = cellsOfColumn(records.subspan(1), width, column);
        const bool isNumeric = 2 * std::ranges::count_if(cells, isNumberCell) > std::ssize(cells);
        categories += !isNumeric && std::ranges::count(cells, cell) > 0 ? 1 : 0;
        const bool isWord = !isMissingCell(cell) && !isPlaceholderCell(cell) &&
                            !isNumberCell(cell) && !isInfiniteNumber(cell);
        wordsAboveNumbers += isNumeric && isWord ? 1 : 0;
    }
    const auto dashes =
        static_cast<std::size_t>(std::ranges::count_if(first.cells, isPlaceholderCell));
    // The unit of a ratio is 1.
    return wordsAboveNumbers > 2 * (first.numbers() + categories) ||
           (dashes == first.filled() && categories == 0);
}

/// How good a record's cells are as names: the number that differ, or none if most are like X1 or
/// B. The first is not counted, as it may stand above row names.
std::ptrdiff_t worthAsNames(const SampledRecord& record) {
    std::set<std::string_view> names(record.cells.begin() + 1, record.cells.end());
    names.erase("");
    const auto serial = std::ranges::count_if(names, [](std::string_view name) {
        return std::ranges::all_of(name.substr(1), isDigitCharacter);
    });
    const bool isLettered = record.cells.front().size() <= 2 || record.cells.front().ends_with('1');
    return isLettered && serial > 1 && 2 * serial > std::ssize(names) ? 0 : std::ssize(names);
}

/// Whether any cell is bracketed, a dash, a number or %, as units are and names are not.
bool areUnits(const SampledRecord& record) {
    return std::ranges::any_of(record.cells, [](const std::string& cell) {
        return cell.find_first_of("([%") == 0 || isPlaceholderCell(cell) || isNumberCell(cell);
    });
}

/// R's write.table gives the row names no cell in the header.
bool lacksCellForRowNames(SampledRecords records, std::size_t width) {
    const SampledRecord& first = records.front();
    const auto cells = cellsOfColumn(records.subspan(1), width, 0);
    const bool areRowNames =
        std::set(cells.begin(), cells.end()).size() + 1 == records.size() &&
        std::ranges::none_of(cells, [](auto cell) {
            return isNumberCell(cell) && !std::ranges::all_of(cell, isDigitCharacter);
        });
    const bool isNumbered = first.cells.size() > 2 && first.cells[0] == "0" &&
                            first.cells[1] == "1" && first.cells[2] == "2";
    return first.cells.size() + 1 == width && !first.isFaulty &&
           (first.numbers() == 0 || isNumbered) && areRowNames;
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

/// Chooses the names among the header and up to two more records like it, and moves past them all.
std::vector<std::string> takeHeader(SampledRecords& records, std::size_t width,
                                    const Reading& reading) {
    const SampledRecords all = records;
    const SampledRecord* names = &all.front();
    records = records.subspan(1);
    while (!reading.options.firstReleaseRules && !records.empty() &&
           all.size() - records.size() < 3 && continuesHeader(records, width)) {
        const SampledRecord& next = records.front();
        const bool namesEach = next.filled() + (names->cells.front().empty() ? 1 : 0) >= width;
        const bool isBetter =
            namesEach && worthAsNames(next) > worthAsNames(*names) && !areUnits(next);
        names = isBetter ? &next : names;
        records = records.subspan(1);
    }
    for (const SampledRecord& other : all.first(all.size() - records.size())) {
        if (&other != names) {
            reading.note(
                ImportTopic::SkipLines,
                fmt::format("Skipped line {} as units or a second header; the names are on line {}",
                            other.line, names->line),
                "--skip-lines N");
        }
    }
    return names->cells;
}

Table tableUnderHeader(SampledRecords records, std::size_t width, const Reading& reading) {
    const ImportOptions& options = reading.options;
    const SampledRecord& first = records.front();
    HeaderVerdict verdict = first.isFaulty ? HeaderVerdict::No : judgeHeader(records, width);
    if (verdict == HeaderVerdict::No && !options.firstReleaseRules && first.fits(width) &&
        width > 1 && isHeaderOfNumbers(records, width)) {
        verdict = HeaderVerdict::Probably;
    }
    const bool hasHeader = options.header.value_or(verdict != HeaderVerdict::No);
    if (!options.header && verdict != HeaderVerdict::Surely) {
        reading.note(ImportTopic::Header,
                     fmt::format("Line {} is taken for {}", first.line,
                                 hasHeader ? "the header" : "data, so the table has no header"),
                     hasHeader ? "--header no" : "--header yes");
    }
    std::vector<std::string> header;
    if (hasHeader) {
        header = takeHeader(records, width, reading);
        if (header.front().starts_with("# ")) { // As NumPy writes it.
            header.front().erase(0, 2);
        }
    }
    Table table = tableNamed(header, width, reading);
    table.hasHeader = hasHeader;
    table.firstIsUnnamed = hasHeader && header.front().empty();
    table.firstRowLine = records.empty() ? first.line + 1 : records.front().line;
    return table;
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

Table tableNamed(std::vector<std::string> header, std::size_t width, const Reading& reading) {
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
        reading.report.columns.push_back({name});
    }
    if (!renamed.empty()) {
        reading.note(ImportTopic::None,
                     "Repeated column names are numbered: " + listInQuotes(renamed));
    }
    Table table;
    table.names = std::move(header);
    return table;
}

Table findTableLayout(SampledRecords sample, bool cellsAreWords, const Reading& reading) {
    const std::size_t usual = usualWidth(sample);
    if (usual == 0 && !sample.empty() && !reading.needsLabels) {
        return tableUnderHeader(sample, 1, reading);
    }
    if (usual == 0) {
        throw AvoidableImportError(reading.file(), sample.empty() ? 1 : sample.front().line,
                                   "this is neither LIBSVM data nor a table of two or more columns",
                                   "--delimiter or --skip-lines");
    }

    // A delimiter at the end of every row makes no column.
    std::size_t width = 2;
    for (const SampledRecord& record : sample) {
        width = record.fits(usual) ? std::max(width, record.reach()) : width;
    }
    SampledRecords records =
        reading.options.skipLines ? sample : withoutTitles(sample, width, cellsAreWords);
    const SampledRecords titles = sample.first(sample.size() - records.size());
    if (!std::ranges::all_of(titles, &SampledRecord::startsWithHash)) {
        reading.note(ImportTopic::SkipLines,
                     fmt::format("Skipped the title above line {}, which starts {}",
                                 records.front().line, inQuotes(titles.front().cells.front())),
                     "--skip-lines N");
    }
    std::vector<SampledRecord> mended;
    if (reading.options.header.value_or(true) && lacksCellForRowNames(records, width)) {
        reading.note(ImportTopic::None,
                     "The header is one cell short, so the first column is taken for row names");
        mended.assign(records.begin(), records.end());
        mended.front().cells.emplace(mended.front().cells.begin());
        records = mended;
    } else if (!records.front().fits(width)) {
        width = std::max<std::size_t>(records.front().cells.size(), 1);
    }
    Table table = tableUnderHeader(records, width, reading);
    for (const SampledRecord& record : records) {
        if (record.line >= table.firstRowLine && (!record.startsWithHash || record.fits(width))) {
            addToPreview(record.cells, reading.report);
        }
    }
    return table;
}

} // namespace lambdascope
