#include "core/io/data/table.h"

#include "core/base/numbers.h"
#include "core/io/data/classes.h"
#include "core/io/data/limits.h"
#include "core/io/data/storage.h"
#include "core/io/data/table_cells.h"
#include "core/io/data/table_plan.h"
#include "core/io/text/written_number.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

/// The second pass over a table. A missing number is held as NaN until its column's mean is known.
class TableBuilder {
public:
    TableBuilder(LineReader& lines, const TableLayout& layout, const TablePlan& plan,
                 MissingCells missing)
        : file_(lines.file()), layout_(layout), plan_(plan), missing_(missing),
          table_(lines, layout), labels_(file_, plan.columns[plan.label].decimalMark),
          means_(plan.featureNames.size()), missingCells_(plan.columns.size()) {}

    Dataset build(const std::optional<std::string>& positive, ImportReport& report) {
        reserve();
        while (table_.next()) {
            readRow();
        }
        noteDroppedRows(report);
        Dataset data;
        data.labels = labels_.finish(positive, report);
        fillMissingCells(report);
        data.featureNames = keepFeaturesInUse();
        data.features = packRows(std::ssize(data.featureNames), std::move(rows_));
        return data;
    }

private:
    struct Mean {
        long double sum = 0;
        Index count = 0;

        double value() const { return count == 0 ? 0 : static_cast<double>(sum / count); }
    };

    /// Room that is never written costs nothing, and lets packRows work in place.
    void reserve() {
        const Index width = std::ssize(plan_.featureNames);
        const Index entries = plan_.rows * plan_.entriesInRow;
        if (const auto excess = tooManyNumbers(static_cast<double>(entries))) {
            throw InputError(file_, "the table has " + *excess);
        }
        rows_.starts.reserve(plan_.rows + 1);
        rows_.columns.reserve(entries);
        rows_.values.reserve(isBetterDense(plan_.rows, width, entries) ? plan_.rows * width
                                                                       : entries);
    }

    void readRow() {
        const std::string_view label = table_.cell(plan_.label);
        if (isMissingCell(label)) {
            refuseIfAsked(plan_.label);
            unlabelled_.add(label, table_.line());
            return;
        }
        entries_.clear();
        bool isComplete = true;
        for (std::size_t column = 0; column < plan_.columns.size(); ++column) {
            if (!readCell(column)) {
                refuseIfAsked(column);
                ++missingCells_[column];
                isComplete = false;
            }
        }
        if (!isComplete && missing_ == MissingCells::Drop) {
            ++incomplete_;
            return;
        }
        labels_.add(label, table_.line());
        for (const auto& [feature, value] : entries_) {
            if (!std::isnan(value)) {
                means_[feature].sum += value;
                ++means_[feature].count;
            }
            if (value != 0) {
                rows_.columns.push_back(static_cast<std::int32_t>(feature));
                rows_.values.push_back(value);
            }
        }
        rows_.starts.push_back(std::ssize(rows_.values));
    }

    /// Adds the cell's entry, if its column gives one. False if the cell is missing.
    bool readCell(std::size_t column) {
        const ColumnPlan& plan = plan_.columns[column];
        const std::string_view cell = table_.cell(column);
        if (plan.role == ColumnRole::Numeric) {
            const std::optional<double> value = parseWrittenNumber(cell, plan.decimalMark);
            if (!value && isNumberCell(cell)) {
                throw table_.error(fmt::format(
                    "{} is not a number, since the decimal mark of the column {} is a {}",
                    inQuotes(cell), inQuotes(layout_.names[column]),
                    nameOfValue(decimalMarkNames, plan.decimalMark)));
            }
            entries_.emplace_back(plan.firstFeature,
                                  value.value_or(std::numeric_limits<double>::quiet_NaN()));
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
            throw table_.error("the file changed while it was being read");
        }
        entries_.emplace_back(feature, 1.0);
        return !isMissing;
    }

    void refuseIfAsked(std::size_t column) const {
        if (missing_ == MissingCells::Refuse) {
            throw table_.error(fmt::format("the cell in the column {} is missing",
                                           inQuotes(layout_.names[column])));
        }
    }

    void noteDroppedRows(ImportReport& report) const {
        if (unlabelled_.count > 0) {
            report.notices.push_back(
                {ImportTopic::Missing,
                 fmt::format("Left out {} with no label, the first on line {}",
                             counted(unlabelled_.count, "row"), unlabelled_.line),
                 "--missing refuse", true});
        }
        if (incomplete_ > 0) {
            report.notices.push_back(
                {ImportTopic::Missing,
                 fmt::format("Left out {} with missing cells", counted(incomplete_, "row")),
                 "--missing fill"});
        }
        if (rows_.starts.size() == 1) {
            throw InputError(file_, layout_.firstRowLine,
                             "no row is left: every one has a missing cell");
        }
    }

    void fillMissingCells(ImportReport& report) {
        for (std::size_t entry = 0; entry < rows_.values.size(); ++entry) {
            if (std::isnan(rows_.values[entry])) {
                rows_.values[entry] = means_[rows_.columns[entry]].value();
            }
        }
        if (missing_ != MissingCells::Fill) {
            return;
        }
        constexpr Index mostNoted = 10;
        Index columns = 0;
        for (std::size_t column = 0; column < plan_.columns.size(); ++column) {
            if (missingCells_[column] == 0 || ++columns > mostNoted) {
                continue;
            }
            const ColumnPlan& plan = plan_.columns[column];
            const std::string filling =
                plan.role == ColumnRole::Numeric
                    ? "the column's mean, " + formatNumber(means_[plan.firstFeature].value())
                    : "a category of their own";
            report.notices.push_back(
                {ImportTopic::Missing,
                 fmt::format("{} has {}, filled with {}", inQuotes(layout_.names[column]),
                             counted(missingCells_[column], "missing cell"), filling),
                 "--missing drop|refuse"});
        }
        if (columns > mostNoted) {
            report.notices.push_back({ImportTopic::Missing,
                                      fmt::format("Missing cells are filled likewise in {}",
                                                  counted(columns - mostNoted, "more column")),
                                      "--missing drop|refuse"});
        }
    }

    /// Drops the indicators of values that occur only in rows that were left out, such as a row
    /// of totals, and returns the names of the rest.
    std::vector<std::string> keepFeaturesInUse() {
        std::vector<bool> isNumeric(means_.size());
        for (const ColumnPlan& column : plan_.columns) {
            if (column.role == ColumnRole::Numeric) {
                isNumeric[column.firstFeature] = true;
            }
        }
        std::vector<std::string> names;
        std::vector<std::int32_t> newColumn;
        for (std::size_t feature = 0; feature < means_.size(); ++feature) {
            newColumn.push_back(static_cast<std::int32_t>(names.size()));
            if (isNumeric[feature] || means_[feature].count > 0) {
                names.push_back(plan_.featureNames[feature]);
            }
        }
        for (std::int32_t& column : rows_.columns) {
            column = newColumn[column];
        }
        return names;
    }

    std::string file_;
    const TableLayout& layout_;
    const TablePlan& plan_;
    MissingCells missing_;
    TableRows table_;
    LabelCollector labels_;
    SparseRows rows_;
    std::vector<std::pair<Index, double>> entries_; ///< Of the current row.
    std::vector<Mean> means_;                       ///< By feature.
    std::vector<Index> missingCells_;               ///< By column.
    CellTally unlabelled_;
    Index incomplete_ = 0;
};

} // namespace

Dataset readTable(const Source& source, LineReader& lines, const ImportOptions& options,
                  ImportReport& report, const Progress& progress) {
    const TextOptions text{options.member, options.encoding};
    LineReader firstLines(source, text, Progress(progress.stopToken()));
    const TableLayout layout = findTableLayout(firstLines, options, report);

    const Progress firstPass(progress.stopToken(), [&](std::string_view, auto fraction) {
        progress.report("Examining the columns", fraction);
    });
    LineReader allLines(source, text, firstPass);
    const TablePlan plan = planTable(allLines, layout, options, report);
    return TableBuilder(lines, layout, plan, options.missing).build(options.positive, report);
}

} // namespace lambdascope
