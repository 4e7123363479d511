#include "core/data/scoring/predict.h"

#include "core/base/csv.h"
#include "core/base/numbers.h"
#include "core/data/formats/format.h"
#include "core/data/reading/column_names.h"
#include "core/data/reading/storage.h"
#include "core/data/table/table_cells.h"
#include "core/text/words.h"

#include <fmt/compile.h>

#include <cmath>

namespace lambdascope {
namespace {

/// k, for a name such as "column 3" or "x3" that is the prefix and a number from 1.
std::optional<std::size_t> numberAfter(std::string_view prefix, std::string_view name) {
    if (!consumePrefix(name, prefix) || name.size() > 9 ||
        !std::ranges::all_of(name, isDigitCharacter)) {
        return std::nullopt;
    }
    const double number = parseNumber(name).value_or(0);
    return number >= 1 ? std::optional(static_cast<std::size_t>(number)) : std::nullopt;
}

bool isEveryColumnNumbered(std::string_view prefix, const SavedModel& model) {
    return std::ranges::all_of(model.columns, [&](const SavedModel::Column& column) {
        return numberAfter(prefix, column.name).has_value();
    });
}

class Scorer {
public:
    Scorer(const SavedModel& model, const ScoreSinks& sinks, const Reading& reading)
        : model_(model), sinks_(sinks), reading_(reading), values_(model.columns.size()) {}

    Index scoreTable(const Table& table) {
        placeColumns(table);
        settleDecimalMarks(table);
        writeHeader(table.names);
        table.forEachRow(reading_.progress, [this](const Record& row) {
            double score = model_.constant;
            for (std::size_t k = 0; k < model_.columns.size(); ++k) {
                score += model_.columns[k].hasCategories ? ofCategory(k, row) : ofNumber(k, row);
            }
            score += ofLattices();
            if (!std::isfinite(score)) {
                throw InputError(reading_.file(), row.line,
                                 "the row's numbers are too large to score");
            }
            write(score +
                      (model_.exposure ? std::log(amountInCell(row, plans_.back(), reading_)) : 0),
                  row.cells);
        });
        noteDoubts();
        return finish();
    }

    Index scoreSparseRows(const Format& format) {
        std::vector<Index> features;
        for (const SavedModel::Column& column : model_.columns) {
            features.push_back(static_cast<Index>(numberAfter("x", column.name).value()) - 1);
        }
        std::vector<double> weights(std::ranges::max(features) + 1);
        for (std::size_t k = 0; k < features.size(); ++k) {
            weights[features[k]] = model_.columns[k].weight;
        }
        writeHeader({});
        format.stream(reading_, [&](Row row) {
            double score = model_.constant;
            for (Index entry = 0; entry < row.size() && row.column(entry) < std::ssize(weights);
                 ++entry) {
                score += weights[row.column(entry)] * row.values[entry];
            }
            for (const SavedModel::Grid& grid : model_.grids) {
                for (const std::size_t k : grid.columns) {
                    values_[k] = row.size() == 0 ? 0 : valueIn(row, features[k]);
                }
            }
            write(score + ofLattices(), {});
        });
        return finish();
    }

private:
    /// In a table with no header, the columns after the label move up one if that is left out.
    std::optional<std::size_t> cellOf(const Table& table, const std::string& name) const {
        const std::optional<std::size_t> number = numberAfter("column ", name);
        const std::optional<std::size_t> label = numberAfter("column ", model_.label);
        if (table.hasHeader || !number || !label) {
            return findNamedCell(table, name);
        }
        std::size_t width = std::max(model_.width, *label);
        for (const SavedModel::Column& column : model_.columns) {
            width = std::max(width, numberAfter("column ", column.name).value_or(0));
        }
        const bool lacksLabel = table.names.size() + 1 == width;
        if (!lacksLabel &&
            (model_.width > 0 ? table.names.size() != width : table.names.size() < width)) {
            throw InputError(
                reading_.file(), table.firstRowLine,
                fmt::format("the rows have {}, but the training rows had {} with their label",
                            counted(std::ssize(table.names), "cell"), width));
        }
        const std::size_t cell = *number - (lacksLabel && *number > *label ? 2 : 1);
        return cell < table.names.size() ? std::optional(cell) : std::nullopt;
    }

    void placeColumns(const Table& table) {
        std::vector<bool> isUsed(table.names.size());
        std::vector<std::string> lacking;
        const auto place = [&](const std::string& name, ColumnRole role, bool takesText) {
            if (const std::optional<std::size_t> cell = cellOf(table, name)) {
                isUsed[*cell] = true;
                plans_.push_back({name, *cell, role, '.', takesText});
            } else {
                lacking.push_back(name);
            }
        };
        for (const SavedModel::Column& column : model_.columns) {
            place(column.name, column.hasCategories ? ColumnRole::Categorical : ColumnRole::Numeric,
                  column.takesTextAsMissing);
        }
        if (model_.exposure) {
            place(*model_.exposure, ColumnRole::Exposure, false);
        }
        if (!lacking.empty()) {
            throw InputError(
                reading_.file(),
                fmt::format("there is no column {}, which the model needs; the columns are {}",
                            listInQuotes(lacking), listInQuotes(table.names)));
        }
        for (const std::string& given : reading_.options.numeric) {
            const auto plan = std::ranges::find(
                plans_, findColumn(table.names, given, reading_.file()), &ColumnPlan::cell);
            if (plan != plans_.end()) {
                plan->takesTextAsMissing = true;
            }
        }
        for (std::size_t cell = 0; cell < isUsed.size(); ++cell) {
            if (!isUsed[cell]) {
                kept_.push_back(cell);
            }
        }
        gaps_.resize(plans_.size());
        strangers_.resize(plans_.size());
    }

    /// By the first rows. A later number with the other mark is refused.
    void settleDecimalMarks(const Table& table) {
        struct SeenEnough : std::exception {};
        std::vector<ColumnPlan*> numeric;
        for (ColumnPlan& plan : plans_) {
            if (plan.role != ColumnRole::Categorical) {
                numeric.push_back(&plan);
            }
        }
        std::vector<ColumnProfile> profiles(table.names.size());
        try {
            int rowsLeft = 1000;
            table.forEachRow(Progress(reading_.progress.stopToken()), [&](const Record& row) {
                for (const ColumnPlan* const plan : numeric) {
                    profiles[plan->cell].add(row.cells[plan->cell], row.line);
                }
                if (--rowsLeft == 0) {
                    throw SeenEnough();
                }
            });
        } catch (const SeenEnough&) {
            // The rest are read as they are scored.
        }
        decideDecimalMarks(numeric, profiles, table, reading_);
    }

    double ofNumber(std::size_t k, const Record& row) {
        const std::optional<double> value = numberInCell(row, plans_[k], reading_);
        if (!value) {
            gaps_[k].add({}, row.line);
        }
        values_[k] = value.value_or(model_.columns[k].fill);
        return model_.columns[k].weight * values_[k];
    }

    double ofCategory(std::size_t k, const Record& row) {
        const SavedModel::Column& column = model_.columns[k];
        const std::string_view cell = row.cells[plans_[k].cell];
        if (const auto known = column.categories.find(cell); known != column.categories.end()) {
            return known->second;
        }
        const bool isMissing = isMissingCell(cell);
        (isMissing ? gaps_ : strangers_)[k].add(cell, row.line);
        return isMissing ? column.weight : 0;
    }

    double ofLattices() {
        double sum = 0;
        for (const SavedModel::Grid& grid : model_.grids) {
            places_.clear();
            for (const std::size_t k : grid.columns) {
                places_.push_back(grid.lattice.axes[places_.size()].placeOf(values_[k]));
            }
            grid.lattice.findCorners(places_, corners_);
            for (const auto& [vertex, share] : corners_) {
                sum += share * grid.weights[vertex];
            }
        }
        return sum;
    }

    void noteDoubts() const {
        for (std::size_t k = 0; k < plans_.size(); ++k) {
            const std::string name = inQuotes(plans_[k].name);
            if (const CellTally& gaps = gaps_[k]; gaps.count > 0) {
                reading_.note(
                    ImportTopic::Missing,
                    fmt::format("{} has {}, the first on line {}, filled as in the training rows",
                                name, counted(gaps.count, "missing cell"), gaps.line));
            }
            if (const CellTally& strangers = strangers_[k]; strangers.count > 0) {
                reading_.warn(ImportTopic::None,
                              fmt::format("Categories of {} that no training row had count for "
                                          "nothing: {}, the first {} on line {}",
                                          name, counted(strangers.count, "cell"),
                                          inQuotes(strangers.example), strangers.line));
            }
        }
    }

    void writeHeader(const std::vector<std::string>& names) {
        text_ = "row,";
        for (const std::size_t cell : kept_) {
            const std::string& name = names[cell];
            const bool isTaken = name == "row" || name == "score" || name == "prediction";
            text_ += csvText(isTaken ? name + '_' : name) + ',';
        }
        text_ += "score,prediction\n";
    }

    void write(double score, std::span<const std::string_view> cells) {
        ++rows_;
        if (sinks_.score) {
            sinks_.score(score);
        }
        if (!sinks_.csv) {
            return;
        }
        text_ += fmt::format_int(rows_).c_str();
        for (const std::size_t cell : kept_) {
            text_ += ',';
            if (parseNumber(cells[cell])) { // −5 is no formula.
                text_ += cells[cell];
            } else {
                text_ += csvText(cells[cell]);
            }
        }
        for (const double number : {score, model_.loss->prediction(score)}) {
            std::array<char, 32> digits{','};
            char* const start = digits.data() + 1;
            text_.append(digits.data(), std::isfinite(number)
                                            ? fmt::format_to(start, FMT_COMPILE("{}"), number)
                                            : start);
        }
        text_ += '\n';
        if (text_.size() >= pieceBytes) {
            sinks_.csv(text_);
            text_.clear();
        }
    }

    Index finish() const {
        if (sinks_.csv) {
            sinks_.csv(text_);
        }
        return rows_;
    }

    static constexpr std::size_t pieceBytes = 1 << 18;

    const SavedModel& model_;
    const ScoreSinks& sinks_;
    const Reading& reading_;
    std::vector<ColumnPlan> plans_; ///< Of the model's columns, and last of any exposure.
    std::vector<CellTally> gaps_;
    std::vector<CellTally> strangers_;
    std::vector<std::size_t> kept_;
    std::vector<double> values_; ///< The numbers of the current row, by the model's columns.
    std::vector<double> places_;
    std::vector<Lattice::Corner> corners_;
    std::string text_;
    Index rows_ = 0;
};

/// A single column has no delimiter to show that it is a table, and its name may have spaces in it.
bool isOneColumnOf(const SavedModel& model, const Reading& reading) {
    const std::string first = foldedForm(openingLines(reading).front());
    const std::string name = foldedForm(model.columns.front().name);
    return model.columns.size() == 1 && (first == name || first == doubleQuoted(name));
}

} // namespace

ScoringReport scoreRows(const SavedModel& model, const DataSpec& data, const ScoreSinks& sinks,
                        const Progress& progress) {
    const Source source = data.open();
    ImportOptions options = data.options;
    ImportReport report;
    const Reading reading{source, options, report, progress, false};
    const Format* format = &settleFormat(reading);
    if ((format == &libsvmFormat || format == &delimitedFormat) && isOneColumnOf(model, reading)) {
        format = &delimitedFormat;
        options.delimiter = '\t';
    } else if (!format->isTable() && !isEveryColumnNumbered("x", model)) {
        format = &delimitedFormat;
    }
    options.header = options.header.value_or(!isEveryColumnNumbered("column ", model));
    options.zeroBased = options.zeroBased ? options.zeroBased : model.zeroBased;

    Scorer scorer(model, sinks, reading);
    const Index rows = format->isTable() ? scorer.scoreTable(format->open(reading))
                                         : scorer.scoreSparseRows(*format);
    return {rows, std::move(report.notices)};
}

} // namespace lambdascope
