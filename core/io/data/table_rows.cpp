#include "core/io/data/classes.h"
#include "core/io/data/limits.h"
#include "core/io/data/storage.h"
#include "core/io/data/table_cells.h"
#include "core/io/data/table_plan.h"
#include "core/io/text/words.h"
#include "core/io/text/written_number.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace lambdascope {
namespace {

/// The second pass over a table.
class TableBuilder {
public:
    TableBuilder(const Table& table, const TablePlan& plan, const Reading& reading)
        : table_(table), plan_(plan), reading_(reading), missing_(reading.options.missing),
          labels_(reading.file(), plan.columns[plan.label].decimalMark) {}

    Dataset build() {
        reserve();
        table_.forEachRow(reading_.progress, [this](const Record& row) { readRow(row); });
        noteDroppedRows();
        return {packRows(std::ssize(plan_.featureNames), std::move(rows_)),
                labels_.finish(reading_), plan_.featureNames, plan_.origins};
    }

private:
    /// Room that is never written costs nothing, and lets packRows work in place.
    void reserve() {
        const Index width = std::ssize(plan_.featureNames);
        const Index entries = plan_.rows * plan_.entriesInRow;
        if (const auto excess = tooManyNumbers(static_cast<double>(entries))) {
            throw InputError(reading_.file(), "the table has " + *excess);
        }
        rows_.starts.reserve(plan_.rows + 1);
        rows_.columns.reserve(entries);
        rows_.values.reserve(isBetterDense(plan_.rows, width, entries) ? plan_.rows * width
                                                                       : entries);
    }

    void readRow(const Record& row) {
        const std::string_view label = row.cells[plan_.label];
        if (isMissingCell(label)) {
            refuseIfAsked(row, plan_.label);
            unlabelled_.add(label, row.line);
            return;
        }
        bool isComplete = true;
        for (std::size_t column = 0; column < plan_.columns.size(); ++column) {
            if (!readCell(row, column)) {
                refuseIfAsked(row, column);
                isComplete = false;
            }
        }
        if (!isComplete && missing_ == MissingCells::Drop) {
            ++incomplete_;
            rows_.columns.resize(rows_.starts.back());
            rows_.values.resize(rows_.starts.back());
            return;
        }
        labels_.add(label, row.line);
        rows_.starts.push_back(std::ssize(rows_.values));
    }

    void put(Index feature, double value) {
        if (value != 0) {
            rows_.columns.push_back(static_cast<std::int32_t>(feature));
            rows_.values.push_back(value);
        }
    }

    /// Adds the cell's entry, if its column gives one. False if the cell is missing.
    bool readCell(const Record& row, std::size_t column) {
        const ColumnPlan& plan = plan_.columns[column];
        const std::string_view cell = row.cells[column];
        if (plan.role == ColumnRole::Numeric) {
            const std::optional<double> value = parseWrittenNumber(cell, plan.decimalMark);
            if (!value && isNumberCell(cell)) {
                throw InputError(
                    reading_.file(), row.line,
                    fmt::format(
                        "{} is not a number, since the decimal mark of the column {} is a {}",
                        inQuotes(cell), inQuotes(table_.names[column]),
                        nameOfValue(decimalMarkNames, plan.decimalMark)));
            }
            put(plan.firstFeature, value.value_or(std::numeric_limits<double>::quiet_NaN()));
            return value.has_value();
        }
        if (plan.role != ColumnRole::Categorical) {
            return true;
        }
        const auto& categories = plan.categories;
        const bool isMissing = isMissingCell(cell);
        const auto found = isMissing ? categories.end()
                                     : std::lower_bound(categories.begin(), categories.end(), cell);
        const Index feature = plan.firstFeature + (found - categories.begin());
        const bool isPlanned =
            isMissing ? missing_ != MissingCells::Fill || feature < std::ssize(plan_.featureNames)
                      : found != categories.end() && *found == cell;
        if (!isPlanned) {
            throw InputError(reading_.file(), row.line, "the file changed while it was being read");
        }
        put(feature, 1);
        return !isMissing;
    }

    void refuseIfAsked(const Record& row, std::size_t column) const {
        if (missing_ == MissingCells::Refuse) {
            throw InputError(reading_.file(), row.line,
                             fmt::format("the cell in the column {} is missing",
                                         inQuotes(table_.names[column])));
        }
    }

    void noteDroppedRows() const {
        if (unlabelled_.count > 0) {
            reading_.warn(ImportTopic::Missing,
                          fmt::format("Left out {} with no label, the first on line {}",
                                      counted(unlabelled_.count, "row"), unlabelled_.line),
                          "--missing refuse");
        }
        if (incomplete_ > 0) {
            reading_.note(
                ImportTopic::Missing,
                fmt::format("Left out {} with missing cells", counted(incomplete_, "row")),
                "--missing fill");
        }
        if (rows_.starts.size() == 1) {
            throw InputError(reading_.file(), table_.firstRowLine,
                             "no row is left: every one has a missing cell");
        }
    }

    const Table& table_;
    const TablePlan& plan_;
    const Reading& reading_;
    MissingCells missing_;
    LabelCollector labels_;
    SparseRows rows_;
    CellTally unlabelled_;
    Index incomplete_ = 0;
};

} // namespace

Dataset readTable(const Table& table, const Reading& reading) {
    const TablePlan plan = planTable(table, reading);
    return TableBuilder(table, plan, reading).build();
}

} // namespace lambdascope
