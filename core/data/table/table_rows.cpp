#include "core/data/reading/classes.h"
#include "core/data/reading/limits.h"
#include "core/data/reading/storage.h"
#include "core/data/table/table_cells.h"
#include "core/data/table/table_plan.h"
#include "core/text/words.h"
#include "core/text/written_number.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace lambdascope {
namespace {

/// The second pass over a table.
class TableBuilder {
public:
    TableBuilder(const Table& table, const TablePlan& plan, const Reading& reading)
        : table_(table), plan_(plan), reading_(reading), missing_(reading.options.missing),
          labels_(reading.file(), plan.label.decimalMark) {
        for (const GroupingPlan& each : plan.groupings) {
            data_.groupings.push_back(each.grouping);
        }
    }

    /// All but the labels.
    Dataset build() {
        reserve();
        table_.forEachRow(reading_.progress, [this](const Record& row) { readRow(row); });
        noteDroppedRows();
        data_.features = packRows(std::ssize(plan_.featureNames), std::move(rows_));
        data_.featureNames = plan_.featureNames;
        data_.origins = plan_.origins;
        return std::move(data_);
    }

    LabelCollector& labels() { return labels_; }

private:
    /// Room that is never written costs nothing, and lets packRows work in place.
    void reserve() {
        const Index width = std::ssize(plan_.featureNames);
        const Index entries = plan_.entries;
        if (const auto excess = tooManyNumbers(static_cast<double>(entries))) {
            throw InputError(reading_.file(), "the table has " + *excess);
        }
        rows_.starts.reserve(plan_.rows + 1);
        rows_.columns.reserve(entries);
        rows_.values.reserve(isBetterDense(plan_.rows, width, entries) ? plan_.rows * width
                                                                       : entries);
    }

    void readRow(const Record& row) {
        ++rowNumber_;
        if (std::ssize(rows_.values) > maxStoredNumbers) { // A held-out table has no first pass.
            throw InputError(reading_.file(), row.line,
                             "the table is past the limit of " +
                                 counted(maxStoredNumbers, "number"));
        }
        const std::string_view label = row.cells[plan_.label.cell];
        if (isMissingCell(label)) {
            refuseIfAsked(row, plan_.label);
            unlabelled_.add(label, row.line);
            return;
        }
        bool isComplete = true;
        for (const ColumnPlan& column : plan_.columns) {
            if (!(column.role == ColumnRole::Numeric ? readNumber(row, column)
                                                     : readCategory(row, column))) {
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
        data_.rowNumbers.push_back(rowNumber_);
        for (std::size_t k = 0; k < plan_.groupings.size(); ++k) {
            Grouping& grouping = data_.groupings[k];
            const std::string_view cell = row.cells[plan_.groupings[k].cell];
            const bool isKnown = cell == grouping.values[0] || cell == grouping.values[1];
            grouping.ofRow.push_back(isKnown ? static_cast<std::int8_t>(cell == grouping.values[1])
                                             : Grouping::unknown);
        }
    }

    void put(Index feature, double value) {
        if (value != 0) {
            rows_.columns.push_back(static_cast<std::int32_t>(feature));
            rows_.values.push_back(value);
        }
    }

    /// False if the cell is missing.
    bool readNumber(const Record& row, const ColumnPlan& column) {
        const std::string_view cell = row.cells[column.cell];
        const std::optional<double> value = parseWrittenNumber(cell, column.decimalMark);
        if (!value && isNumberCell(cell)) {
            throw AvoidableImportError(
                reading_.file(), row.line,
                fmt::format("{} is not a number, since the decimal mark of the column {} is a {}",
                            inQuotes(cell), inQuotes(column.name),
                            nameOfValue(decimalMarkNames, column.decimalMark)),
                "--decimal");
        }
        if (!value && !column.takesTextAsMissing && !isMissingCell(cell) &&
            !isPlaceholderCell(cell)) {
            throw AvoidableImportError(reading_.file(), row.line,
                                       fmt::format("{} in the column {} is not a finite number",
                                                   inQuotes(cell), inQuotes(column.name)),
                                       "--numeric reads it as missing");
        }
        put(column.firstFeature, value.value_or(std::numeric_limits<double>::quiet_NaN()));
        return value.has_value();
    }

    /// False if the cell is missing. A category that the plan lacks sets no indicator.
    bool readCategory(const Record& row, const ColumnPlan& column) {
        const std::string_view cell = row.cells[column.cell];
        const auto& categories = column.categories;
        if (isMissingCell(cell)) {
            put(column.firstFeature + std::ssize(categories), column.marksMissing ? 1 : 0);
            return false;
        }
        const auto found = std::lower_bound(categories.begin(), categories.end(), cell);
        if (found != categories.end() && *found == cell) {
            put(column.firstFeature + (found - categories.begin()), 1);
        } else {
            unplanned_.add(cell, row.line);
        }
        return true;
    }

    void refuseIfAsked(const Record& row, const ColumnPlan& column) const {
        if (missing_ == MissingCells::Refuse) {
            throw AvoidableImportError(
                reading_.file(), row.line,
                fmt::format("the cell in the column {} is missing", inQuotes(column.name)),
                "--missing fill|drop");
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
        if (unplanned_.count > 0) {
            reading_.warn(ImportTopic::None,
                          fmt::format("Categories that no training row has count for nothing: {}, "
                                      "the first {} on line {}",
                                      counted(unplanned_.count, "cell"),
                                      inQuotes(unplanned_.example), unplanned_.line));
        }
        if (rows_.starts.size() == 1 && rowNumber_ > 0) {
            throw AvoidableImportError(reading_.file(), table_.firstRowLine,
                                       "no row is left: every one has a missing cell",
                                       incomplete_ > 0 ? "--missing fill" : "--label");
        }
    }

    const Table& table_;
    const TablePlan& plan_;
    const Reading& reading_;
    MissingCells missing_;
    LabelCollector labels_;
    SparseRows rows_;
    Dataset data_;
    Index rowNumber_ = 0;
    CellTally unlabelled_;
    CellTally unplanned_;
    Index incomplete_ = 0;
};

/// Where a column of the training table stands in another, or nothing.
std::optional<std::size_t> findHeldOutCell(const Table& table, const std::string& name) {
    const auto found = std::ranges::find(table.names, name);
    if (found != table.names.end()) {
        return found - table.names.begin();
    }
    const auto alike = std::ranges::find(table.names, foldedForm(name), foldedForm);
    return alike != table.names.end() ? std::optional(alike - table.names.begin()) : std::nullopt;
}

} // namespace

Dataset readTableRows(const Table& table, const TablePlan& plan, const Reading& reading) {
    TableBuilder builder(table, plan, reading);
    Dataset data = builder.build();
    data.labels = builder.labels().finish(reading);
    return data;
}

Dataset readHeldOutTable(const Table& table, TablePlan plan, const ImportReport& training,
                         const Reading& reading) {
    if (!table.hasHeader && table.names.size() != training.columns.size()) {
        throw InputError(reading.file(), table.firstRowLine,
                         fmt::format("the rows have {}, but the training rows have {}",
                                     counted(std::ssize(table.names), "cell"),
                                     training.columns.size()));
    }
    const auto place = [&](ColumnPlan& column) {
        const std::optional<std::size_t> cell =
            table.hasHeader ? findHeldOutCell(table, column.name) : column.cell;
        if (!cell) {
            throw InputError(
                reading.file(),
                fmt::format("there is no column {}, which the training rows have as {}",
                            inQuotes(column.name),
                            column.role == ColumnRole::Label ? "their label" : "a feature"));
        }
        column.cell = *cell;
    };
    place(plan.label);
    std::ranges::for_each(plan.columns, place);
    std::erase_if(plan.groupings, [&](GroupingPlan& each) {
        const auto cell =
            table.hasHeader ? findHeldOutCell(table, each.grouping.column) : each.cell;
        each.cell = cell.value_or(0);
        return !cell;
    });
    plan.rows = plan.entries = 0;

    TableBuilder builder(table, plan, reading);
    Dataset data = builder.build();
    data.labels = builder.labels().finishLike(training);
    return data;
}

} // namespace lambdascope
