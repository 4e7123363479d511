#include "core/data/problem/shape_choices.h"

#include "core/base/numbers.h"
#include "core/data/constraints/constraint_builder.h"
#include "core/data/constraints/constraint_table.h"
#include "core/data/constraints/constraint_words.h"
#include "core/data/encoders/lattice_size.h"
#include "core/data/formats/format.h"
#include "core/text/words.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace lambdascope {
namespace {

/// A longer text is a table, whose header names the columns.
constexpr Index mostLinesSearched = 200;

/// Whether the name stands in a line of constraints as a whole word, before any comment.
bool mentions(std::string_view line, const std::string& name) {
    line = line.substr(0, line.find('#'));
    for (std::size_t at = line.find(name); at != std::string_view::npos;
         at = line.find(name, at + 1)) {
        if ((at == 0 || !startsWithWordByte(line.substr(at - 1))) &&
            !startsWithWordByte(line.substr(at + name.size()))) {
            return true;
        }
    }
    return false;
}

} // namespace

ShapeChoices::ShapeChoices(ProblemSpec spec, const LoadedData& data)
    : spec_(std::move(spec)), isTable_(data.report.format->isTable()) {
    spec_.data = data.spec;
    if (isTable_) { // Leaving a column out must not make another the label.
        spec_.data.options.label = data.report.columnsInRole(ColumnRole::Label).front();
    }
    listColumns(data);

    const std::string text = std::exchange(spec_.constraints.text, {});
    if (text.empty()) {
        spec_.constraints.units = Units::Original;
    }
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        if (!takeRule(trimmed(line))) {
            spec_.constraints.text.append(line).push_back('\n');
            otherLines_ += trimmed(line).empty() || trimmed(line).starts_with('#') ? 0 : 1;
            for (std::size_t k = 0; otherLines_ <= mostLinesSearched && k < columns_.size(); ++k) {
                Column& column = columns_[k];
                column.isWritten = column.isWritten ||
                                   (mentions(line, column.name) && formOf(k) == ColumnForm::Plain);
            }
        }
    }
}

void ShapeChoices::listColumns(const LoadedData& data) {
    constexpr std::size_t mostListed = 1000;
    const Dataset& rows = *data.dataset;
    std::map<std::string, Index> featuresOfColumn;
    for (const FeatureOrigin& origin : rows.origins) {
        ++featuresOfColumn[origin.column];
    }
    // The options may give a column by its number or in another case.
    std::vector<std::vector<std::string>>& lattices = spec_.data.options.lattices;
    lattices.clear();
    std::map<std::string, bool> isAxis;
    for (const Lattice& lattice : rows.lattices) {
        lattices.emplace_back();
        for (const LatticeAxis& axis : lattice.axes) {
            isAxis[lattices.back().emplace_back(axis.column)] = true;
        }
    }
    unlistedFeatures_ = rows.plainCount() + (rows.intercept ? 1 : 0);
    for (const ColumnReport& each : data.report.columns) {
        if (each.role == ColumnRole::Label || each.role == ColumnRole::Weights ||
            each.role == ColumnRole::Exposure ||
            (columns_.size() >= mostListed && !isAxis[each.name])) {
            continue;
        }
        const bool isUsed = each.role != ColumnRole::Ignored;
        const bool isNumeric = (isUsed ? each.role : each.possibleRole) == ColumnRole::Numeric;
        const Index features =
            isUsed && !isNumeric ? featuresOfColumn[each.name] : each.possibleFeatures;
        const bool hasTwoGroups =
            std::ranges::count(rows.groupings, each.name, &Grouping::column) > 0;
        columns_.push_back({each.name, features, isNumeric, hasTwoGroups, isUsed});
        columns_.back().fewValues = each.fewValues;
        unlistedFeatures_ -= isUsed && !isAxis[each.name] ? features : 0;
    }
}

/// False for any line but a plain rule on listed columns.
bool ShapeChoices::takeRule(std::string_view line) {
    const int direction = takeCall(line, "increasing") ? 1 : takeCall(line, "decreasing") ? -1 : 0;
    const int bend = takeCall(line, "convex") ? 1 : takeCall(line, "concave") ? -1 : 0;
    const bool isFair = direction == 0 && bend == 0;
    if (isFair && !takeCall(line, "fair")) {
        return false;
    }
    std::vector<std::size_t> selection;
    try {
        for (const std::string& name : takeColumnList(line)) {
            selection.push_back(std::ranges::find(columns_, name, &Column::name) -
                                columns_.begin());
        }
    } catch (const LineFault&) {
        return false;
    }
    line = trimmed(line.substr(0, line.find('#')));
    const std::optional<double> gap =
        consumePrefix(line, "<=") ? parseNumber(trimmed(line)) : std::nullopt;
    const bool isPlain = std::ranges::all_of(selection, [&](std::size_t k) {
        if (k == columns_.size() || isFair) {
            return k < columns_.size() && gap && columns_[k].hasTwoGroups;
        }
        return line.empty() && columns_[k].isNumeric &&
               (bend == 0 ? columns_[k].direction : columns_[k].bend) == 0;
    });
    if (isPlain && isFair) {
        setGap(selection, gap);
    } else if (isPlain && bend == 0) {
        setDirection(selection, direction);
    } else if (isPlain) {
        setBend(selection, bend);
    }
    return isPlain;
}

std::vector<std::string> ShapeChoices::latticeOf(std::size_t column) const {
    for (const std::vector<std::string>& lattice : spec_.data.options.lattices) {
        if (std::ranges::count(lattice, columns_[column].name) > 0) {
            return lattice;
        }
    }
    return {};
}

ColumnForm ShapeChoices::formOf(std::size_t column) const {
    const std::size_t axes = latticeOf(column).size();
    if (axes == 0) {
        return columns_[column].isUsed ? ColumnForm::Plain : ColumnForm::LeftOut;
    }
    return axes == 1 ? ColumnForm::Curve : ColumnForm::Lattice;
}

Index ShapeChoices::knots() const {
    return latticeKnots(spec_.data.options);
}

double ShapeChoices::knotsOf(std::size_t column) const {
    const ImportOptions& options = spec_.data.options;
    const Column& chosen = columns_[column];
    const double asked = knotsAskedFor(options, chosen.name);
    const bool followsData =
        options.axes == AxisKind::Value && ownKnotsText(column).find(',') == std::string::npos;
    return followsData && chosen.fewValues ? std::min(asked, static_cast<double>(*chosen.fewValues))
                                           : asked;
}

std::string ShapeChoices::ownKnotsText(std::size_t column) const {
    const auto& own = spec_.data.options.knots.ofColumn;
    const auto found = own.find(columns_[column].name);
    return found == own.end() ? "" : fmt::format("{}", fmt::join(found->second, ", "));
}

void ShapeChoices::setOwnKnots(Selection selection, std::string_view text) {
    for (const std::size_t k : selection) {
        const std::string& name = columns_[k].name;
        if (trimmed(text).empty()) {
            spec_.data.options.knots.ofColumn.erase(name);
        } else if (!latticeOf(k).empty()) {
            spec_.data.options.knots.ofColumn.insert_or_assign(name, parseKnots(name, text));
        }
    }
}

void ShapeChoices::setUsed(Column& column, bool isUsed) {
    ImportOptions& options = spec_.data.options;
    if (std::exchange(column.isUsed, isUsed) == isUsed) {
        return;
    }
    if (!isUsed) {
        column.direction = 0;
        std::erase(options.numeric, column.name);
        std::erase(options.categorical, column.name);
        options.ignore.push_back(column.name);
        return;
    }
    std::erase(options.ignore, column.name);
    if (!options.use.empty()) {
        options.use.push_back(column.name);
    }
    if (isTable_) { // It may have been left out as an id or a date.
        (column.isNumeric ? options.numeric : options.categorical).push_back(column.name);
    }
}

void ShapeChoices::setForm(Selection selection, ColumnForm form) {
    std::vector<std::vector<std::string>>& lattices = spec_.data.options.lattices;
    const bool needsNumbers = form == ColumnForm::Curve || form == ColumnForm::Lattice;
    std::vector<std::string> joined;
    for (const std::size_t k : selection) {
        Column& column = columns_[k];
        if (column.plainFeatures == 0 || (needsNumbers && !column.isNumeric)) {
            continue;
        }
        setUsed(column, form != ColumnForm::LeftOut);
        if (!needsNumbers) {
            column.bend = 0;
            spec_.data.options.knots.ofColumn.erase(column.name);
        }
        for (std::vector<std::string>& lattice : lattices) {
            std::erase(lattice, column.name);
        }
        if (form == ColumnForm::Curve) {
            lattices.push_back({column.name});
        } else if (form == ColumnForm::Lattice) {
            joined.push_back(column.name);
        }
    }
    lattices.push_back(joined);
    std::erase(lattices, std::vector<std::string>());
}

void ShapeChoices::setDirection(Selection selection, int direction) {
    for (const std::size_t k : selection) {
        if (columns_[k].isNumeric && columns_[k].isUsed) {
            columns_[k].direction = direction;
        }
    }
}

void ShapeChoices::setBend(Selection selection, int bend) {
    for (const std::size_t k : selection) {
        if (bend != 0 && formOf(k) == ColumnForm::Plain) { // One weight cannot bend.
            setForm({&k, 1}, ColumnForm::Curve);
        }
        columns_[k].bend = latticeOf(k).empty() ? 0 : bend;
    }
}

void ShapeChoices::setGap(Selection selection, std::optional<double> gap) {
    for (const std::size_t k : selection) {
        columns_[k].gap = columns_[k].hasTwoGroups ? gap : std::nullopt;
    }
}

ShapeChoices::Size ShapeChoices::size() const {
    const ImportOptions& options = spec_.data.options;
    Size size{static_cast<double>(unlistedFeatures_), 0, otherLines_, latticeFault(options)};
    for (const std::vector<std::string>& lattice : options.lattices) {
        double weights = 1;
        double setsOverWeights = 0;
        for (const std::string& name : lattice) {
            const auto column = std::ranges::find(columns_, name, &Column::name);
            if (column == columns_.end()) { // Past those that a LIBSVM file lists.
                weights *= knotsAskedFor(options, name);
                continue;
            }
            const double count = knotsOf(column - columns_.begin());
            weights *= count;
            setsOverWeights +=
                (std::abs(column->direction) * (count - 1) + std::abs(column->bend) * (count - 2)) /
                count;
        }
        size.weights += weights;
        size.sets += std::round(setsOverWeights * weights);
    }
    for (std::size_t k = 0; k < columns_.size(); ++k) {
        const bool isPlain = formOf(k) == ColumnForm::Plain;
        if (columns_[k].isWritten && !isPlain) {
            size.fault = fmt::format("a written constraint names the weight of {}, which it would "
                                     "no longer have; remove that line first",
                                     inQuotes(columns_[k].name));
        }
        size.weights += isPlain ? static_cast<double>(columns_[k].plainFeatures) : 0;
        size.sets += (isPlain && columns_[k].direction != 0 ? 1 : 0) + (columns_[k].gap ? 2 : 0);
    }
    if (size.weights == (options.intercept ? 1 : 0)) {
        size.fault = "every column is left out";
    }
    const bool joinsTable =
        size.sets > 0 && otherLines_ > 0 &&
        constraintTableDelimiter(Source::viewing("constraints", spec_.constraints.text));
    if (joinsTable) {
        size.fault = "the written constraints are a table of coefficients, which rules cannot "
                     "join; clear them first";
    }
    return size;
}

std::string ShapeChoices::rulesText() const {
    std::string text;
    for (const auto& [function, shape, sign] : {std::tuple{"increasing", &Column::direction, 1},
                                                {"decreasing", &Column::direction, -1},
                                                {"convex", &Column::bend, 1},
                                                {"concave", &Column::bend, -1}}) {
        std::vector<std::string> names;
        for (const Column& column : columns_) {
            if (column.*shape == sign) {
                names.push_back(constraintName(column.name));
            }
        }
        text += names.empty() ? "" : fmt::format("{}({})\n", function, fmt::join(names, ", "));
    }
    for (const Column& column : columns_) {
        text += column.gap
                    ? fmt::format("fair({}) <= {}\n", constraintName(column.name), *column.gap)
                    : "";
    }
    return text;
}

ProblemSpec ShapeChoices::spec() const {
    ProblemSpec spec = spec_;
    spec.constraints.text += rulesText();
    spec.constraints.file.clear();
    spec.random.count = 0;
    ImportOptions& options = spec.data.options;
    options.knots.count = options.lattices.empty() ? std::nullopt : std::optional(knots());
    return spec;
}

} // namespace lambdascope
