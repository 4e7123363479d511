#include "core/data/reading/classes.h"
#include "core/data/reading/limits.h"
#include "core/data/reading/storage.h"
#include "core/data/table/table_cells.h"
#include "core/data/table/table_plan.h"
#include "core/text/words.h"
#include "core/text/written_number.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

/// The second pass over a table.
class TableBuilder {
public:
    TableBuilder(const Table& table, const TablePlan& plan, const Reading& reading)
        : table_(table), plan_(plan), reading_(reading), missing_(reading.options.missing),
          labels_(reading.file(), plan.label.decimalMark, intendedLoss(reading.options)) {
        for (const GroupingPlan& each : plan.groupings) {
            data_.groupings.push_back(each.grouping);
        }
    }

    /// Held-out rows take the classes of the `training` rows.
    Dataset build(const ImportReport* training) {
        reserve();
        table_.forEachRow(reading_.progress, [this](const Record& row) { readRow(row); });
        noteDroppedRows();
        data_.features = packRows(std::ssize(plan_.featureNames), std::move(rows_));
        data_.featureNames = plan_.featureNames;
        data_.origins = plan_.origins;
        data_.weights = Vector::Map(weights_.data(), std::ssize(weights_));
        data_.offsets = Vector::Map(offsets_.data(), std::ssize(offsets_));
        labels_.finish(data_, reading_, training);
        return std::move(data_);
    }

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
        const double weight = plan_.weights ? amountInCell(row, *plan_.weights, reading_) : 1;
        const double exposure = weight > 0 ? exposureOf(row) : 0;
        if (exposure == 0) {
            weightless_.add(label, row.line);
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
        if (plan_.weights) {
            weights_.push_back(weight);
        }
        if (plan_.exposure) {
            offsets_.push_back(std::log(exposure));
        }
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

    /// No count over no exposure is a row that says nothing.
    double exposureOf(const Record& row) const {
        const double exposure = plan_.exposure ? amountInCell(row, *plan_.exposure, reading_) : 1;
        const std::string_view label = row.cells[plan_.label.cell];
        if (exposure == 0 && parseWrittenNumber(label, plan_.label.decimalMark) != 0.0) {
            throw InputError(reading_.file(), row.line,
                             fmt::format("the label is {}, but the row has no exposure: {} is 0",
                                         printable(label), inQuotes(plan_.exposure->name)));
        }
        return exposure;
    }

    void put(Index feature, double value) {
        if (value != 0) {
            rows_.columns.push_back(static_cast<std::int32_t>(feature));
            rows_.values.push_back(value);
        }
    }

    /// False if the cell is missing.
    bool readNumber(const Record& row, const ColumnPlan& column) {
        const std::optional<double> value = numberInCell(row, column, reading_);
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
        if (weightless_.count > 0) {
            reading_.note(
                ImportTopic::None,
                fmt::format("Left out {} whose weight or exposure is 0, the first on line {}",
                            counted(weightless_.count, "row"), weightless_.line));
        }
        if (weightless_.count == rowNumber_ && rowNumber_ > 0) {
            throw InputError(reading_.file(), "no row is left: every weight or exposure is 0");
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
    CellTally weightless_;
    std::vector<double> weights_;
    std::vector<double> offsets_;
    Index incomplete_ = 0;
};

std::string_view roleInWords(ColumnRole role) {
    if (role == ColumnRole::Weights || role == ColumnRole::Exposure) {
        return role == ColumnRole::Weights ? "weight" : "exposure";
    }
    return role == ColumnRole::Label ? "label" : "feature";
}

} // namespace

std::optional<double> numberInCell(const Record& row, const ColumnPlan& column,
                                   const Reading& reading) {
    const std::string_view cell = row.cells[column.cell];
    const std::optional<double> value = parseWrittenNumber(cell, column.decimalMark);
    if (!value && isNumberCell(cell)) {
        throw AvoidableImportError(
            reading.file(), row.line,
            fmt::format("{} is not a number, since the decimal mark of the column {} is a {}",
                        inQuotes(cell), inQuotes(column.name),
                        nameOfValue(decimalMarkNames, column.decimalMark)),
            "--decimal");
    }
    if (!value && !column.takesTextAsMissing && !isMissingCell(cell) && !isPlaceholderCell(cell)) {
        throw AvoidableImportError(reading.file(), row.line,
                                   fmt::format("{} in the column {} is not a finite number",
                                               inQuotes(cell), inQuotes(column.name)),
                                   "--numeric reads it as missing");
    }
    return value;
}

double amountInCell(const Record& row, const ColumnPlan& column, const Reading& reading) {
    const std::string_view cell = row.cells[column.cell];
    const std::optional<double> amount = parseWrittenNumber(cell, column.decimalMark);
    if (!amount || *amount < 0) {
        throw InputError(
            reading.file(), row.line,
            fmt::format("the row's {} in the column {} is {}, but must be a number from 0",
                        roleInWords(column.role), inQuotes(column.name),
                        cell.empty() ? "missing" : inQuotes(cell)));
    }
    return *amount;
}

std::optional<std::size_t> findNamedCell(const Table& table, const std::string& name) {
    const auto found = std::ranges::find(table.names, name);
    if (found != table.names.end()) {
        return found - table.names.begin();
    }
    const auto alike = std::ranges::find(table.names, foldedForm(name), foldedForm);
    return alike != table.names.end() ? std::optional(alike - table.names.begin()) : std::nullopt;
}

Dataset readTableRows(const Table& table, const TablePlan& plan, const Reading& reading) {
    return TableBuilder(table, plan, reading).build(nullptr);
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
            table.hasHeader ? findNamedCell(table, column.name) : column.cell;
        if (!cell) {
            throw InputError(
                reading.file(),
                fmt::format("there is no column {}, which the training rows have as {} {}",
                            inQuotes(column.name),
                            column.role == ColumnRole::Numeric ||
                                    column.role == ColumnRole::Categorical
                                ? "a"
                                : "their",
                            roleInWords(column.role)));
        }
        column.cell = *cell;
    };
    place(plan.label);
    for (std::optional<ColumnPlan>* const column : {&plan.weights, &plan.exposure}) {
        if (*column) {
            place(**column);
        }
    }
    std::ranges::for_each(plan.columns, place);
    std::erase_if(plan.groupings, [&](GroupingPlan& each) {
        const auto cell = table.hasHeader ? findNamedCell(table, each.grouping.column) : each.cell;
        each.cell = cell.value_or(0);
        return !cell;
    });
    plan.rows = plan.entries = 0;

    return TableBuilder(table, plan, reading).build(&training);
}

} // namespace lambdascope
