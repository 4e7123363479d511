#include "core/io/data/table_plan.h"

#include "core/base/numbers.h"
#include "core/io/data/limits.h"
#include "core/io/data/table_cells.h"
#include "core/io/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>
#include <unordered_set>

namespace lambdascope {
namespace {

class TablePlanner {
public:
    TablePlanner(const Table& table, const Reading& reading)
        : table_(table), reading_(reading), options_(reading.options),
          profiles_(table.names.size()) {
        plan_.columns.resize(table.names.size());
    }

    TablePlan plan() {
        applyOptions();
        profileRows();
        leaveOutIds();
        if (!options_.label) {
            plan_.label = findLabelColumn(profiles_, reading_);
            role(plan_.label) = ColumnRole::Label;
        }
        decideKinds();
        decideDecimalMarks();
        nameFeatures();
        return std::move(plan_);
    }

private:
    ColumnRole& role(std::size_t column) { return reading_.report.columns[column].role; }
    const std::string& name(std::size_t column) const { return table_.names[column]; }

    /// By its name, by its name in another case, or by its number from 1.
    std::size_t findColumn(const std::string& wanted) const {
        const std::vector<std::string>& names = table_.names;
        if (const auto found = std::ranges::find(names, wanted); found != names.end()) {
            return found - names.begin();
        }
        if (std::ranges::count(names, lowerCase(wanted), lowerCase) == 1) {
            return std::ranges::find(names, lowerCase(wanted), lowerCase) - names.begin();
        }
        const double number = parseNumber(wanted).value_or(0);
        if (number < 1 || number > static_cast<double>(names.size()) ||
            number != std::floor(number)) {
            throw InputError(reading_.file(),
                             fmt::format("there is no column {}; the columns are {}",
                                         inQuotes(wanted), listInQuotes(names)));
        }
        return static_cast<std::size_t>(number) - 1;
    }

    void assign(const std::vector<std::string>& columns, ColumnRole wanted) {
        for (const std::string& given : columns) {
            const std::size_t column = findColumn(given);
            if (role(column) != ColumnRole::Undecided && role(column) != wanted) {
                throw InputError(reading_.file(), fmt::format("the column {} is given two roles",
                                                              inQuotes(name(column))));
            }
            role(column) = wanted;
            profiles_[column].keepsManyValues = wanted == ColumnRole::Categorical;
        }
    }

    void applyOptions() {
        if (options_.label) {
            plan_.label = findColumn(*options_.label);
            role(plan_.label) = ColumnRole::Label;
        }
        assign(options_.ignore, ColumnRole::Ignored);
        assign(options_.numeric, ColumnRole::Numeric);
        assign(options_.categorical, ColumnRole::Categorical);
    }

    void profileRows() {
        const Progress firstPass(reading_.progress.stopToken(),
                                 [&](std::string_view, auto fraction) {
                                     reading_.progress.report("Examining the columns", fraction);
                                 });
        table_.forEachRow(firstPass, [&](const Record& row) {
            assert(row.cells.size() >= profiles_.size());
            if (++plan_.rows > maxRows) {
                throw InputError(reading_.file(), row.line,
                                 "the data is past the limit of " + counted(maxRows, "row"));
            }
            for (std::size_t column = 0; column < profiles_.size(); ++column) {
                if (role(column) != ColumnRole::Ignored) {
                    profiles_[column].add(row.cells[column], row.line);
                }
            }
        });
        if (plan_.rows == 0) {
            throw InputError(reading_.file(), table_.firstRowLine,
                             "the table has a header but no rows of data");
        }
    }

    /// Adds a notice about some columns, if there are any. `text` has a {} for their names.
    void noteColumns(const std::vector<std::string>& names, std::string_view text,
                     const std::string& flag) {
        if (!names.empty()) {
            reading_.note(ImportTopic::Columns,
                          fmt::format(fmt::runtime(text), listInQuotes(names)), flag);
        }
    }

    void leaveOutIds() {
        std::vector<std::string> ids;
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            const ColumnProfile& profile = profiles_[column];
            const bool isRowNumber =
                column == 0 && profile.countsRows && (table_.firstIsUnnamed || !profile.values);
            const bool isNamedId = isIdName(name(column)) && !profile.hasFractions &&
                                   profile.classCount().value_or(plan_.rows) > 2;
            if (role(column) == ColumnRole::Undecided && (isRowNumber || isNamedId)) {
                role(column) = ColumnRole::Ignored;
                ids.push_back(name(column));
            }
        }
        noteColumns(ids, "Left out as id-like: {}", "--numeric COLUMN keeps one");
    }

    /// A few words among many numbers are slips, which must not turn the numbers into categories.
    void refuseStrayCells(std::size_t column) const {
        const ColumnProfile& profile = profiles_[column];
        const CellTally& words = profile.words;
        if (profile.infinities.count > 0 && profile.numbers > words.count) {
            throw InputError(reading_.file(), profile.infinities.line,
                             fmt::format("{} in the column {} is not finite",
                                         inQuotes(profile.infinities.example),
                                         inQuotes(name(column))));
        }
        if (words.count > 0 && profile.numbers >= (words.count == 1 ? 1 : 9 * words.count)) {
            const InputError fault(
                reading_.file(), words.line,
                fmt::format(
                    "{} is not a number, as the rest of the column {} is; mend it, or choose "
                    "how to use the column",
                    inQuotes(words.example), inQuotes(name(column))));
            throw AvoidableImportError(fault, "--numeric, --categorical or --ignore");
        }
    }

    static bool isFreeText(const ColumnProfile& profile) {
        if (!profile.values) {
            return true;
        }
        const Index different = std::ssize(*profile.values);
        const bool neverRepeats = different == profile.present() && different >= 4;
        return neverRepeats || (profile.values->size() > ColumnProfile::fewValues &&
                                2 * different > profile.present());
    }

    void decideKinds() {
        std::vector<std::string> empty;
        std::vector<std::string> freeText;
        std::vector<std::string> categorical;
        std::vector<std::string> mixed;
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            const ColumnProfile& profile = profiles_[column];
            if (role(column) != ColumnRole::Undecided) {
                continue;
            }
            refuseStrayCells(column);
            if (profile.present() == 0) {
                role(column) = ColumnRole::Ignored;
                empty.push_back(name(column));
            } else if (profile.numbers > 0 && profile.words.count == 0) {
                role(column) = ColumnRole::Numeric;
            } else if (isFreeText(profile)) {
                role(column) = ColumnRole::Ignored;
                freeText.push_back(name(column));
            } else {
                role(column) = ColumnRole::Categorical;
                (profile.numbers > 0 ? mixed : categorical).push_back(name(column));
            }
        }
        noteColumns(empty, "Left out as empty: {}", "");
        noteColumns(freeText, "Left out as free text or ids, with mostly different values: {}",
                    "--categorical COLUMN or --numeric COLUMN keeps one");
        noteColumns(categorical, "Text becomes one indicator feature for each value: {}",
                    "--ignore COLUMN leaves one out");
        noteColumns(mixed, "Numbers mixed with text become one indicator for each value: {}",
                    "--numeric COLUMN reads the text as missing");
    }

    /// The mark that most of the numbers show, if any do.
    static std::optional<char> shownMark(Index points, Index commas) {
        return points + commas == 0 ? std::nullopt : std::optional(commas > points ? ',' : '.');
    }

    /// For a column such as 1,234 in a table with no number that shows its decimal mark.
    char markWithoutEvidence(const CellTally& ambiguous) const {
        const bool hasComma = ambiguous.example.find(',') != std::string::npos;
        if (hasComma || (ambiguous.count > 0 && table_.mayGroupWithPoints)) {
            const std::string text = fmt::format(
                "the mark in {} could be decimal or could group thousands, so the decimal mark "
                "is ambiguous",
                inQuotes(ambiguous.example));
            throw AmbiguousImport(reading_.file(), ambiguous.line,
                                  {ImportTopic::DecimalMark, text, {"point", "comma"}},
                                  "--decimal");
        }
        return '.';
    }

    void decideDecimalMarks() {
        std::vector<std::size_t> columns;
        Index points = 0;
        Index commas = 0;
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            if (role(column) == ColumnRole::Numeric || role(column) == ColumnRole::Label) {
                columns.push_back(column);
                points += profiles_[column].pointNumbers.count;
                commas += profiles_[column].commaNumbers.count;
            }
        }
        std::vector<std::string> withCommas;
        for (const std::size_t column : columns) {
            const ColumnProfile& profile = profiles_[column];
            const std::optional<char> own =
                shownMark(profile.pointNumbers.count, profile.commaNumbers.count);
            std::optional<char> mark = options_.decimalMark ? options_.decimalMark : own;
            mark = mark ? mark : shownMark(points, commas);
            plan_.columns[column].decimalMark =
                mark ? *mark : markWithoutEvidence(profile.ambiguousNumbers);
            if (mark == ',' && profile.commaNumbers.count + profile.ambiguousNumbers.count > 0) {
                withCommas.push_back(name(column));
            }
        }
        if (!options_.decimalMark && !withCommas.empty()) {
            reading_.note(ImportTopic::DecimalMark,
                          "The decimal mark is a comma in " + listInQuotes(withCommas),
                          "--decimal point");
        }
    }

    void addFeature(std::string feature, FeatureOrigin origin) {
        if (std::ssize(plan_.featureNames) == maxFeatures) {
            throw InputError(reading_.file(),
                             "the data is past the limit of " + counted(maxFeatures, "feature"));
        }
        while (!featuresTaken_.insert(feature).second) {
            feature += '_';
        }
        plan_.featureNames.push_back(std::move(feature));
        plan_.origins.push_back(std::move(origin));
    }

    /// "Oslo", "oslo" and "Oslo." are likely one value, but "a" and "A" may well be two.
    void warnOfLookalikes(std::size_t column) {
        std::map<std::string, std::string_view> spellings;
        for (const std::string& value : plan_.columns[column].categories) {
            const std::string folded = lowerCase(value.substr(0, value.find_last_not_of('.') + 1));
            const auto [known, isNew] = spellings.emplace(folded, value);
            if (!isNew && folded.size() > 1) {
                reading_.warn(
                    ImportTopic::None,
                    fmt::format(
                        "{} and {} in the column {} look alike, but are separate categories",
                        inQuotes(known->second), inQuotes(value), inQuotes(name(column))));
                return;
            }
        }
    }

    void addIndicators(std::size_t column, const std::string& stem) {
        ColumnProfile& profile = profiles_[column];
        if (!profile.values) {
            throw InputError(reading_.file(),
                             fmt::format("the column {} is past the limit of {} categories",
                                         inQuotes(name(column)), ColumnProfile::maxCategories));
        }
        plan_.columns[column].categories = std::move(*profile.values);
        warnOfLookalikes(column);
        for (const std::string& category : plan_.columns[column].categories) {
            addFeature(stem + '=' + printable(category, 200),
                       {FeatureKind::Category, name(column), category});
        }
        if (profile.missing > 0 && options_.missing == MissingCells::Fill) {
            addFeature(stem + "=NA", {FeatureKind::Missing, name(column)});
        }
    }

    /// With no header the columns beside the label are x1, x2 …, as in LIBSVM data.
    void nameFeatures() {
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            plan_.columns[column].role = role(column);
            plan_.columns[column].firstFeature = std::ssize(plan_.featureNames);
            const std::string stem =
                table_.hasHeader ? name(column)
                                 : fmt::format("x{}", column + (column < plan_.label ? 1 : 0));
            if (role(column) == ColumnRole::Numeric) {
                addFeature(stem, {FeatureKind::Number, name(column)});
                ++plan_.entriesInRow;
            } else if (role(column) == ColumnRole::Categorical) {
                addIndicators(column, printable(stem, 200));
                ++plan_.entriesInRow;
            }
        }
        if (plan_.featureNames.empty()) {
            throw InputError(reading_.file(), table_.firstRowLine,
                             "no column is left to be a feature");
        }
    }

    const Table& table_;
    const Reading& reading_;
    const ImportOptions& options_;
    std::vector<ColumnProfile> profiles_;
    std::unordered_set<std::string> featuresTaken_;
    TablePlan plan_;
};

} // namespace

TablePlan planTable(const Table& table, const Reading& reading) {
    return TablePlanner(table, reading).plan();
}

} // namespace lambdascope
