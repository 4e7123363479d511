#include "core/data/table/table_plan.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

/// The mark that most of the numbers show, if any do.
std::optional<char> shownMark(Index points, Index commas) {
    return points + commas == 0 ? std::nullopt : std::optional(commas > points ? ',' : '.');
}

/// For a column such as 1,234 in a table with no number that shows its decimal mark.
char markWithoutEvidence(const CellTally& ambiguous, const Table& table, const Reading& reading) {
    const bool hasComma = ambiguous.example.find(',') != std::string::npos;
    if (hasComma || (ambiguous.count > 0 && table.mayGroupWithPoints)) {
        const std::string text = fmt::format(
            "the mark in {} could be decimal or could group thousands, so the decimal mark "
            "is ambiguous",
            inQuotes(ambiguous.example));
        throw AmbiguousImport(reading.file(), ambiguous.line,
                              {ImportTopic::DecimalMark, text, {"point", "comma"}}, "--decimal");
    }
    return '.';
}

} // namespace

void decideDecimalMarks(const std::vector<ColumnPlan*>& columns,
                        const std::vector<ColumnProfile>& profiles, const Table& table,
                        const Reading& reading) {
    Index points = 0;
    Index commas = 0;
    for (const ColumnPlan* const column : columns) {
        points += profiles[column->cell].pointNumbers.count;
        commas += profiles[column->cell].commaNumbers.count;
    }
    std::vector<std::string> withCommas;
    for (ColumnPlan* const column : columns) {
        const ColumnProfile& profile = profiles[column->cell];
        const std::optional<char> own =
            shownMark(profile.pointNumbers.count, profile.commaNumbers.count);
        std::optional<char> mark = reading.options.decimalMark ? reading.options.decimalMark : own;
        if (!mark) {
            mark = table.hasDecimalPoints ? '.' : shownMark(points, commas);
        }
        column->decimalMark =
            mark ? *mark : markWithoutEvidence(profile.ambiguousNumbers, table, reading);
        if (mark == ',' && profile.commaNumbers.count + profile.ambiguousNumbers.count > 0) {
            withCommas.push_back(column->name);
        }
    }
    if (!reading.options.decimalMark && !withCommas.empty()) {
        reading.note(ImportTopic::DecimalMark,
                     "The decimal mark is a comma in " + listInQuotes(withCommas),
                     "--decimal point");
    }
}

} // namespace lambdascope
