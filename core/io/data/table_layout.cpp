#include "core/io/data/table_layout.h"

#include "core/io/data/limits.h"
#include "core/io/data/table_cells.h"
#include "core/io/text/written_number.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace lambdascope {
namespace {

struct SampledRecord {
    std::size_t line = 0;
    std::vector<std::string> cells;
    bool isFaulty = false;
    bool startsWithHash = false;

    std::size_t filled() const { return cells.size() - std::ranges::count(cells, ""); }
    std::size_t numbers() const { return std::ranges::count_if(cells, isNumberCell); }

    /// The width without the empty cells at the end.
    std::size_t reach() const {
        const auto isFilled = [](const std::string& cell) { return !cell.empty(); };
        return cells.rend() - std::find_if(cells.rbegin(), cells.rend(), isFilled);
    }
    bool fits(std::size_t width) const {
        return !isFaulty && cells.size() >= width && reach() <= width;
    }
};

using SampledRecords = std::span<const SampledRecord>;

/// The first lines, with those to be skipped left blank. Excel's "sep=;" line sets `delimiter`.
Source sampleLines(LineReader& lines, const ImportOptions& options,
                   std::optional<char>& delimiter) {
    std::string text;
    int taken = 0;
    while (taken < 200 && text.size() < (taken < 5 ? 32'000'000U : 1'000'000U)) {
        const std::optional<std::string_view> line = lines.next();
        if (!line) {
            break;
        }
        if (lines.line() == 1 && line->size() == 5 && line->starts_with("sep=")) {
            delimiter = delimiter.value_or(line->back());
        } else if (lines.line() > options.skipLines.value_or(0) && !trimmed(*line).empty()) {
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

/// The commonest width above one, the earlier on a tie; or zero. Comments count only if all are.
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
            if (width > 0 && record.fits(width)) {
                fitting += 1;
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
SampledRecords withoutTitles(SampledRecords records, std::size_t width, char delimiter) {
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
            first->filled() == 1 || (delimiter == ' ' && first->cells.size() != width - 1);
        const bool isTitle = headerFollows || first->startsWithHash ||
                             (isProse && 2 * first->numbers() < first->filled());
        if (!isTitle || isCommentedHeader) {
            break;
        }
    }
    return {first, records.end()};
}

std::vector<std::string> columnNames(std::vector<std::string> header, std::size_t width,
                                     ImportReport& report) {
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
        report.notices.push_back(
            {ImportTopic::None, "Repeated column names are numbered: " + listInQuotes(renamed)});
    }
    return header;
}

void settleHeader(SampledRecords records, std::size_t width, const ImportOptions& options,
                  TableLayout& layout, ImportReport& report) {
    const SampledRecord& first = records.front();
    const HeaderVerdict verdict = first.isFaulty ? HeaderVerdict::No : judgeHeader(records, width);
    layout.hasHeader = options.header.value_or(verdict != HeaderVerdict::No);
    if (!options.header && verdict != HeaderVerdict::Surely) {
        report.notices.push_back(
            {ImportTopic::Header,
             fmt::format("Line {} is taken for {}", first.line,
                         layout.hasHeader ? "the header" : "data, so the table has no header"),
             layout.hasHeader ? "--header no" : "--header yes"});
    }
    std::vector<std::string> header;
    layout.firstRowLine = first.line;
    if (layout.hasHeader) {
        header = first.cells;
        if (header.front().starts_with("# ")) { // As NumPy writes it.
            header.front().erase(0, 2);
        }
        layout.firstIsUnnamed = header.front().empty();
        layout.firstRowLine = records.size() > 1 ? records[1].line : first.line + 1;
    }
    layout.names = columnNames(std::move(header), width, report);
}

void fillTablePreview(SampledRecords records, const TableLayout& layout, ImportReport& report) {
    for (const std::string& name : layout.names) {
        report.columns.push_back({name});
    }
    const std::size_t width = std::min(layout.names.size(), ImportReport::previewColumns);
    for (const SampledRecord& record : records) {
        if (record.line >= layout.firstRowLine &&
            report.preview.size() < ImportReport::previewRows &&
            (!record.startsWithHash || record.fits(layout.names.size()))) {
            std::vector<std::string>& row = report.preview.emplace_back(width);
            for (std::size_t column = 0; column < std::min(width, record.cells.size()); ++column) {
                row[column] = printable(record.cells[column], 200);
            }
        }
    }
}

} // namespace

TableLayout findTableLayout(LineReader& lines, const ImportOptions& options, ImportReport& report) {
    std::optional<char> delimiter = options.delimiter;
    const Source sample = sampleLines(lines, options, delimiter);
    TableLayout layout;
    layout.delimiter = delimiter ? *delimiter : findDelimiter(sample).value_or(',');
    const std::vector<SampledRecord> all = splitSample(sample, layout.delimiter);
    const std::size_t usual = usualWidth(all);
    if (usual == 0) {
        throw InputError(lines.file(), all.empty() ? 1 : all.front().line,
                         "this is neither LIBSVM data nor a table of two or more columns");
    }

    // A delimiter at the end of every row makes no column.
    std::size_t width = 2;
    for (const SampledRecord& record : all) {
        width = record.fits(usual) ? std::max(width, record.reach()) : width;
    }
    const SampledRecords records =
        options.skipLines ? SampledRecords(all) : withoutTitles(all, width, layout.delimiter);
    const SampledRecords titles = SampledRecords(all).first(all.size() - records.size());
    if (!std::ranges::all_of(titles, &SampledRecord::startsWithHash)) {
        report.notices.push_back(
            {ImportTopic::SkipLines,
             fmt::format("Skipped the title above line {}, which starts {}", records.front().line,
                         inQuotes(titles.front().cells.front())),
             "--skip-lines N"});
    }
    if (!records.front().fits(width)) {
        width = std::max<std::size_t>(records.front().cells.size(), 1);
    }
    settleHeader(records, width, options, layout, report);
    fillTablePreview(records, layout, report);
    return layout;
}

TableRows::TableRows(LineReader& lines, const TableLayout& layout)
    : file_(lines.file()), layout_(layout), records_(lines, layout.delimiter) {
    while (lines.line() + 1 < layout.firstRowLine && lines.next()) {
    }
}

bool TableRows::next() {
    const std::size_t width = layout_.names.size();
    while (records_.next()) {
        if (records_.fits(width) && !trimmed(records_.text()).starts_with("# ")) {
            return true;
        }
        if (records_.startsWithHash()) {
            continue;
        }
        if (!records_.fault().empty()) {
            throw error(std::string(records_.fault()));
        }
        throw error(fmt::format("ragged row: it has {}, but {} has {}",
                                counted(std::ssize(records_.cells()), "cell"),
                                layout_.hasHeader ? "the header" : "the first row", width));
    }
    return false;
}

} // namespace lambdascope
