#include "core/data/formats/format.h"
#include "core/data/formats/workbook.h"
#include "core/data/reading/limits.h"
#include "core/data/table/table_layout.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

constexpr Index sampledSheetRows = 200;

bool looksLikeWorkbook(const Reading& reading) {
    return std::ranges::count(archiveEntries(reading.source), Workbook::mainEntry) > 0;
}

/// The one that the options name, or else the only visible one that starts with a table. Notes
/// are a single column.
const Workbook::Sheet& chooseSheet(const Workbook& workbook, const Reading& reading) {
    const std::vector<Workbook::Sheet>& sheets = workbook.sheets();
    std::vector<std::string>& names = reading.report.sheets;
    std::ranges::transform(sheets, std::back_inserter(names), &Workbook::Sheet::name);
    if (const std::optional<std::string>& wanted = reading.options.sheet) {
        for (std::size_t k = 0; k < sheets.size(); ++k) {
            if (foldedForm(names[k]) == foldedForm(*wanted)) {
                return sheets[k];
            }
        }
        throw AmbiguousImport(reading.file(), 0,
                              {ImportTopic::Sheet, "there is no sheet " + inQuotes(*wanted), names},
                              "--sheet");
    }
    std::vector<std::string> filled;
    for (const Workbook::Sheet& sheet : sheets) {
        Index rows = 0;
        if (!sheet.isHidden) {
            workbook.forEachRow(sheet, sampledSheetRows, Progress(reading.progress.stopToken()),
                                [&rows](const Record& row) {
                                    rows +=
                                        std::ranges::count_if(
                                            row.cells, std::not_fn(&std::string_view::empty)) > 1
                                            ? 1
                                            : 0;
                                });
        }
        if (rows >= 2) {
            filled.push_back(sheet.name);
        }
    }
    if (filled.empty()) {
        throw InputError(reading.file(), "the workbook has no sheet with rows of data");
    }
    if (filled.size() > 1) {
        throw AmbiguousImport(reading.file(), 0,
                              {ImportTopic::Sheet, "the workbook has several sheets", filled},
                              "--sheet");
    }
    if (sheets.size() > 1) {
        reading.note(ImportTopic::Sheet,
                     "The sheet is " + inQuotes(filled.front()) +
                         ", the only one that shows a table",
                     "--sheet NAME");
    }
    return *std::ranges::find(sheets, filled.front(), &Workbook::Sheet::name);
}

/// Makes the records of one width, without the empty columns at the left. Returns their number.
std::size_t trimToBlock(std::vector<SampledRecord>& sample) {
    std::size_t width = 0;
    std::optional<std::size_t> margin;
    for (const SampledRecord& record : sample) {
        const std::size_t blank =
            std::ranges::find_if_not(record.cells, &std::string::empty) - record.cells.begin();
        width = std::max(width, record.cells.size());
        margin = std::min(margin.value_or(blank), blank);
    }
    for (SampledRecord& record : sample) {
        record.cells.resize(width);
        record.cells.erase(record.cells.begin(),
                           record.cells.begin() + static_cast<Index>(*margin));
    }
    return margin.value_or(0);
}

Table openWorkbook(const Reading& reading) {
    const auto workbook = std::make_shared<const Workbook>(reading.source, reading.progress);
    const Workbook::Sheet sheet = chooseSheet(*workbook, reading);
    const std::size_t skipped = reading.options.skipLines.value_or(0);
    std::vector<SampledRecord> sample;
    workbook->forEachRow(
        sheet, sampledSheetRows + static_cast<Index>(std::min<std::size_t>(skipped, maxRows)),
        Progress(reading.progress.stopToken()), [&](const Record& row) {
            if (row.line > skipped && std::ssize(sample) < sampledSheetRows) {
                sample.push_back({row.line, {row.cells.begin(), row.cells.end()}});
            }
        });
    const std::size_t margin = trimToBlock(sample);
    if (usualWidth(sample) == 0) {
        throw InputError(reading.file(), "the sheet " + inQuotes(sheet.name) +
                                             " has no table of two or more columns");
    }

    Table table = findTableLayout(sample, false, reading);
    table.hasDecimalPoints = true;
    table.forEachRow = [=, file = reading.file(), width = table.names.size(),
                        firstLine = table.firstRowLine](const Progress& progress,
                                                        const Table::Visit& visit) {
        std::vector<std::string_view> cells;
        Index cellCount = 0;
        workbook->forEachRow(sheet, maxRows + 1, progress, [&](const Record& row) {
            if (row.line < firstLine) {
                return;
            }
            cells.assign(row.cells.begin(), row.cells.end());
            cells.resize(std::max(cells.size(), margin + width));
            if (cells.size() > margin + width ||
                !std::ranges::all_of(std::span(cells).first(margin), &std::string_view::empty)) {
                throw InputError(file, row.line,
                                 "ragged row: it has a cell outside the columns of the table");
            }
            cellCount += std::ssize(cells);
            if (cellCount > maxImpliedCells) {
                throw InputError(file, row.line,
                                 "the table is past the limit of " +
                                     counted(maxImpliedCells, "cell"));
            }
            visit({std::span(cells).subspan(margin), row.line});
        });
    };
    return table;
}

} // namespace

const Format workbookFormat{"xlsx", "Excel workbook", looksLikeWorkbook, openWorkbook};

} // namespace lambdascope
