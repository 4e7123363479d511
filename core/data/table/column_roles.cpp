#include "core/data/reading/column_names.h"
#include "core/data/reading/limits.h"
#include "core/data/table/table_plan.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

namespace lambdascope {
namespace {

class RoleFinder {
public:
    RoleFinder(const Table& table, const Reading& reading)
        : table_(table), reading_(reading), options_(reading.options),
          profiles_(table.names.size()), isAskedFor_(table.names.size()) {}

    std::vector<ColumnProfile> decide() && {
        applyOptions();
        profileRows();
        leaveOutIdsAndDates();
        if (!options_.label) {
            role(findLabelColumn(labelCandidates(), table_, profiles_, reading_)) =
                ColumnRole::Label;
        }
        decideKinds();
        noteDoubtfulNumbers();
        return std::move(profiles_);
    }

private:
    ColumnRole& role(std::size_t column) const { return reading_.report.columns[column].role; }
    const std::string& name(std::size_t column) const { return table_.names[column]; }

    ColumnRole declared(std::size_t column) const {
        return table_.declaredRoles.empty() ? ColumnRole::Undecided : table_.declaredRoles[column];
    }

    /// Whether --use leaves the column out of the features. It may still be the label.
    bool isPassedOver(std::size_t column) const {
        return !options_.use.empty() && !isAskedFor_[column];
    }

    void assign(const std::vector<std::string>& columns, ColumnRole wanted) {
        for (const std::string& given : columns) {
            const std::size_t column = findColumn(table_.names, given, reading_.file());
            if (role(column) != ColumnRole::Undecided && role(column) != wanted) {
                throw InputError(reading_.file(), fmt::format("the column {} is given two roles",
                                                              inQuotes(name(column))));
            }
            role(column) = wanted;
        }
    }

    void applyOptions() {
        if (options_.label) {
            assign({*options_.label}, ColumnRole::Label);
        }
        if (options_.rowWeights) {
            assign({*options_.rowWeights}, ColumnRole::Weights);
        }
        if (options_.exposure) {
            assign({*options_.exposure}, ColumnRole::Exposure);
        }
        assign(options_.ignore, ColumnRole::Ignored);
        assign(options_.numeric, ColumnRole::Numeric);
        assign(options_.categorical, ColumnRole::Categorical);
        for (const std::string& given : options_.use) {
            isAskedFor_[findColumn(table_.names, given, reading_.file())] = true;
        }
        for (const std::vector<std::string>& lattice : options_.lattices) {
            for (const std::string& given : lattice) {
                isAskedFor_[findColumn(table_.names, given, reading_.file())] = true;
            }
        }
    }

    void profileRows() {
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            ColumnProfile& profile = profiles_[column];
            profile.keepsManyValues = role(column) == ColumnRole::Categorical ||
                                      declared(column) == ColumnRole::Categorical;
            profile.expectsDates = isDateName(name(column));
            profile.watchesRepeats = column < ImportReport::previewColumns;
        }
        const Progress firstPass(reading_.progress.stopToken(),
                                 [&](std::string_view, auto fraction) {
                                     reading_.progress.report("Examining the columns", fraction);
                                 });
        table_.forEachRow(firstPass, [&](const Record& row) {
            assert(row.cells.size() >= profiles_.size());
            if (++rows_ > maxRows) {
                throw InputError(reading_.file(), row.line,
                                 "the data is past the limit of " + counted(maxRows, "row"));
            }
            for (std::size_t column = 0; column < profiles_.size(); ++column) {
                // A column that is left out matters only while it may part the rows in two groups.
                if (role(column) != ColumnRole::Ignored || profiles_[column].values) {
                    profiles_[column].add(row.cells[column], row.line);
                }
            }
        });
        if (rows_ == 0) {
            throw InputError(reading_.file(), table_.firstRowLine,
                             "the table has a header but no rows of data");
        }
    }

    /// Adds a notice about some columns, if there are any. `text` has a {} for their names.
    void noteColumns(const std::vector<std::string>& names, std::string_view text,
                     const std::string& flag) const {
        if (!names.empty()) {
            reading_.note(ImportTopic::Columns,
                          fmt::format(fmt::runtime(text), listInQuotes(names)), flag);
        }
    }

    /// Row names need not count the rows: they keep their numbers when rows are dropped or
    /// shuffled.
    bool holdsRowNames(std::size_t column) const {
        const ColumnProfile& profile = profiles_[column];
        const bool isUnnamed = column == 0 && table_.firstIsUnnamed;
        if (column == 0 && profile.countsRows && (isUnnamed || !profile.values)) {
            return true;
        }
        if (options_.firstReleaseRules || profile.hasFractions ||
            !(isUnnamed || isRowNamesName(name(column)))) {
            return false;
        }
        if (name(column) == "X") { // Also a coordinate, which has a Y beside it.
            return column == 0 && profile.seldomRepeats() &&
                   std::ranges::count(table_.names, "Y") == 0;
        }
        // Tables that were joined repeat their row numbers, but words that repeat are categories.
        return !profile.values || std::ssize(*profile.values) == rows_ ||
               (profile.words.count == 0 && profile.values->size() > 2);
    }

    bool holdsDates(std::size_t column) const {
        const ColumnProfile& profile = profiles_[column];
        return declared(column) == ColumnRole::Ignored ||
               (!options_.firstReleaseRules && declared(column) == ColumnRole::Undecided &&
                profile.dates > 0 && 10 * profile.dates >= 8 * profile.present());
    }

    void leaveOutIdsAndDates() {
        std::vector<std::string> ids;
        std::vector<std::string> dates;
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            const ColumnProfile& profile = profiles_[column];
            if (role(column) != ColumnRole::Undecided ||
                (isAskedFor_[column] && profile.words.count == 0)) {
                continue;
            }
            const bool isNamedId = isIdName(name(column)) && !profile.hasFractions &&
                                   profile.classCount(false).value_or(rows_) > 2;
            const bool isId = !isAskedFor_[column] && (holdsRowNames(column) || isNamedId);
            if (isId || holdsDates(column)) {
                role(column) = ColumnRole::Ignored;
                if (!isPassedOver(column)) {
                    (holdsDates(column) ? dates : ids).push_back(name(column));
                }
            }
        }
        noteColumns(ids, "Left out as id-like: {}", "--numeric COLUMN keeps one");
        noteColumns(dates, "Left out as dates or times: {}", "--categorical COLUMN keeps one");
    }

    /// A column that was asked for as a feature is the label only if no other could be, or if its
    /// name or its place suggests it: people list the label among the columns to use.
    std::vector<std::size_t> labelCandidates() const {
        std::vector<std::size_t> open;
        bool othersSuffice = false;
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            if (role(column) == ColumnRole::Undecided && profiles_[column].present() > 0) {
                open.push_back(column);
                othersSuffice =
                    othersSuffice || (!isAskedFor_[column] && profiles_[column].classCount(true));
            }
        }
        std::erase_if(open, [&](std::size_t column) {
            const bool isLikelyLabel =
                labelHint(name(column)) >= LabelHint::Outcome || column + 1 == profiles_.size();
            return othersSuffice && isAskedFor_[column] && !isLikelyLabel;
        });
        if (open.empty()) {
            throw InputError(reading_.file(), "no column is left to be the label");
        }
        return open;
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
            const bool mayBeFeature = role(column) != ColumnRole::Label &&
                                      role(column) != ColumnRole::Weights &&
                                      role(column) != ColumnRole::Exposure;
            if (mayBeFeature && isPassedOver(column)) {
                role(column) = ColumnRole::Ignored;
            }
            if (role(column) != ColumnRole::Undecided) {
                continue;
            }
            const bool isNominal = declared(column) == ColumnRole::Categorical;
            if (!isNominal) {
                refuseStrayCells(column);
            }
            if (profile.present() == 0) {
                role(column) = ColumnRole::Ignored;
                empty.push_back(name(column));
            } else if (isNominal) {
                role(column) = ColumnRole::Categorical;
                categorical.push_back(name(column));
            } else if (profile.numbers > 0 && profile.words.count == 0) {
                role(column) = ColumnRole::Numeric;
            } else if (isFreeText(profile) && !(isAskedFor_[column] && profile.values)) {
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

    /// Only the user knows what these are, so they stay.
    void noteDoubtfulNumbers() const {
        std::vector<std::string> ids;
        std::vector<std::string> weights;
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            if (role(column) != ColumnRole::Numeric || isAskedFor_[column] ||
                std::ranges::count(options_.numeric, name(column)) > 0) {
                continue;
            }
            if (isSampleWeightName(name(column))) {
                weights.push_back(name(column));
            } else if (column == 0 || isNumberingName(name(column))
                           ? profiles_[column].seldomRepeats()
                           : profiles_[column].looksLikeCodes()) {
                ids.push_back(name(column));
            }
        }
        noteColumns(ids,
                    "Kept as a feature, though whole numbers that seldom repeat may be an id: {}",
                    "--ignore COLUMN leaves it out");
        noteColumns(
            weights,
            "Kept as a feature, though it may be a sample weight; rows are not weighted by it: {}",
            "--row-weights COLUMN, or --ignore COLUMN");
    }

    const Table& table_;
    const Reading& reading_;
    const ImportOptions& options_;
    std::vector<ColumnProfile> profiles_;
    std::vector<bool> isAskedFor_; ///< By --use or in a lattice.
    Index rows_ = 0;
};

} // namespace

std::vector<ColumnProfile> decideColumnRoles(const Table& table, const Reading& reading) {
    return RoleFinder(table, reading).decide();
}

} // namespace lambdascope
