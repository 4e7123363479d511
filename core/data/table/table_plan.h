#pragma once

#include "core/data/reading/table.h"
#include "core/data/table/column_profile.h"
#include "core/solver/model/dataset.h"

namespace lambdascope {

/// How the cells of one column are read.
struct ColumnPlan {
    std::string name;
    std::size_t cell = 0; ///< Its position in a record.
    ColumnRole role = ColumnRole::Undecided;
    char decimalMark = '.';
    bool takesTextAsMissing = false;
    Index firstFeature = 0;
    std::vector<std::string> categories = {}; ///< Sorted.
    bool marksMissing = false;                ///< An indicator follows those of the categories.
};

struct GroupingPlan {
    Grouping grouping; ///< With no rows.
    std::size_t cell = 0;
};

struct TablePlan {
    ColumnPlan label;
    std::optional<ColumnPlan> weights;
    std::optional<ColumnPlan> exposure;
    std::vector<ColumnPlan> columns; ///< Those that give features, in their order.
    std::vector<GroupingPlan> groupings;
    std::vector<std::string> featureNames;
    std::vector<FeatureOrigin> origins;
    bool hasHeader = false;
    Index rows = 0;
    Index entries = 0; ///< The most nonzeros that the rows can have.
};

/// The first pass over a table: reads every row, decides what each column is, and reports it.
TablePlan planTable(const Table& table, const Reading& reading);

/// The second pass: a number as it is, or NaN where it is missing, and a category as an indicator.
Dataset readTableRows(const Table& table, const TablePlan& plan, const Reading& reading);

/// Reads another table by the plan and the classes of the training table. Its columns are found by
/// name, or else by position.
Dataset readHeldOutTable(const Table& table, TablePlan plan, const ImportReport& training,
                         const Reading& reading);

/// Gives each of these columns of numbers its decimal mark, from the profiles of the table's
/// columns.
void decideDecimalMarks(const std::vector<ColumnPlan*>& columns,
                        const std::vector<ColumnProfile>& profiles, const Table& table,
                        const Reading& reading);

/// Where the column of this name stands in the table, in any case, or nothing.
std::optional<std::size_t> findNamedCell(const Table& table, const std::string& name);

/// The number in a row's cell, or nothing if it is missing. Throws InputError for any other text.
std::optional<double> numberInCell(const Record& row, const ColumnPlan& column,
                                   const Reading& reading);

/// The same for a weight or an exposure, which may be neither missing nor negative.
double amountInCell(const Record& row, const ColumnPlan& column, const Reading& reading);

/// Profiles every column, and puts its role in the report: by the options, or else by its cells.
std::vector<ColumnProfile> decideColumnRoles(const Table& table, const Reading& reading);

/// Finds the label among the `open` columns: by a usual name, as the only two-valued column, or as
/// the first or the last. Throws AmbiguousImport where another is as likely.
std::size_t findLabelColumn(const std::vector<std::size_t>& open, const Table& table,
                            const std::vector<ColumnProfile>& profiles, const Reading& reading);

} // namespace lambdascope
