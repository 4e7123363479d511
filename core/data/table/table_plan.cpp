#include "core/data/table/table_plan.h"

#include "core/data/reading/column_names.h"
#include "core/data/reading/limits.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

namespace lambdascope {
namespace {

/// Each costs a byte a row. In a wider table, `fair` finds the groups from the feature itself.
constexpr std::size_t maxGroupings = 100;

class TablePlanner {
public:
    TablePlanner(const Table& table, const Reading& reading)
        : table_(table), reading_(reading), options_(reading.options),
          profiles_(decideColumnRoles(table, reading)) {}

    TablePlan plan() && {
        for (std::size_t column = 0; column < profiles_.size(); ++column) {
            const ColumnRole role = reading_.report.columns[column].role;
            if (role == ColumnRole::Label) {
                plan_.label = {table_.names[column], column, role};
                plan_.rows = profiles_[column].present() + profiles_[column].missing;
                continue;
            }
            if (role == ColumnRole::Weights || role == ColumnRole::Exposure) {
                (role == ColumnRole::Weights ? plan_.weights : plan_.exposure) =
                    ColumnPlan{table_.names[column], column, role};
                continue;
            }
            if (const auto& values = profiles_[column].values) {
                reading_.report.columns[column].fewValues = std::ssize(*values);
            }
            addGrouping(column);
            if (role != ColumnRole::Ignored) {
                plan_.columns.push_back({table_.names[column], column, role});
            } else {
                reportPossibleUse(profiles_[column], reading_.report.columns[column]);
            }
        }
        if (plan_.columns.empty()) {
            throw AvoidableImportError(reading_.file(), table_.firstRowLine,
                                       "no column is left to be a feature",
                                       "--numeric or --categorical keeps one");
        }
        plan_.hasHeader = table_.hasHeader;
        decideDecimalMarks(columnsOfNumbers(), profiles_, table_, reading_);
        nameFeatures();
        return std::move(plan_);
    }

private:
    void reportPossibleUse(const ColumnProfile& profile, ColumnReport& column) const {
        if (profile.numbers > 0 && profile.words.count == 0) {
            return;
        }
        const bool marksMissing = profile.missing > 0 && options_.missing == MissingCells::Fill;
        const bool isUsable = profile.values && !profile.values->empty();
        column.possibleRole = isUsable ? ColumnRole::Categorical : ColumnRole::Ignored;
        column.possibleFeatures =
            isUsable ? std::ssize(*profile.values) + (marksMissing ? 1 : 0) : 0;
    }

    void addGrouping(std::size_t column) {
        const auto& values = profiles_[column].values;
        if (values && values->size() == 2 && plan_.groupings.size() < maxGroupings) {
            plan_.groupings.push_back(
                {{table_.names[column], {values->front(), values->back()}}, column});
        }
    }

    std::vector<ColumnPlan*> columnsOfNumbers() {
        std::vector<ColumnPlan*> columns{&plan_.label};
        for (ColumnPlan& column : plan_.columns) {
            if (column.role == ColumnRole::Numeric) {
                columns.push_back(&column);
            }
        }
        for (std::optional<ColumnPlan>* const column : {&plan_.weights, &plan_.exposure}) {
            if (*column) {
                columns.push_back(&**column);
            }
        }
        return columns;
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
    void warnOfLookalikes(const ColumnPlan& column) const {
        std::map<std::string, std::string_view> spellings;
        for (const std::string& value : column.categories) {
            const std::string folded = lowerCase(value.substr(0, value.find_last_not_of('.') + 1));
            const auto [known, isNew] = spellings.emplace(folded, value);
            if (!isNew && folded.size() > 1) {
                reading_.warn(
                    ImportTopic::None,
                    fmt::format(
                        "{} and {} in the column {} look alike, but are separate categories",
                        inQuotes(known->second), inQuotes(value), inQuotes(column.name)));
                return;
            }
        }
    }

    void addIndicators(ColumnPlan& column, const std::string& stem) {
        ColumnProfile& profile = profiles_[column.cell];
        if (!profile.values) {
            const InputError fault(
                reading_.file(), fmt::format("the column {} is past the limit of {} categories",
                                             inQuotes(column.name), ColumnProfile::maxCategories));
            throw AvoidableImportError(fault, "--ignore or --numeric");
        }
        column.categories = std::move(*profile.values);
        warnOfLookalikes(column);
        for (const std::string& category : column.categories) {
            addFeature(stem + '=' + printable(category, 200),
                       {FeatureKind::Category, column.name, category});
        }
        column.marksMissing = profile.missing > 0 && options_.missing == MissingCells::Fill;
        if (column.marksMissing) {
            addFeature(stem + "=NA", {FeatureKind::Missing, column.name});
        }
    }

    /// With no header the columns beside the label are x1, x2 …, as in LIBSVM data.
    void nameFeatures() {
        std::unordered_set<std::size_t> forcedNumeric;
        for (const std::string& given : options_.numeric) {
            forcedNumeric.insert(findColumn(table_.names, given, reading_.file()));
        }
        for (ColumnPlan& column : plan_.columns) {
            column.firstFeature = std::ssize(plan_.featureNames);
            const std::size_t position = column.cell + (column.cell < plan_.label.cell ? 1 : 0);
            const std::string stem = table_.hasHeader ? column.name : fmt::format("x{}", position);
            if (column.role == ColumnRole::Numeric) {
                column.takesTextAsMissing = forcedNumeric.contains(column.cell);
                addFeature(stem, {FeatureKind::Number, column.name});
                plan_.entries += plan_.rows - profiles_[column.cell].zeros;
            } else {
                addIndicators(column, printable(stem, 200));
                plan_.entries += plan_.rows;
            }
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
