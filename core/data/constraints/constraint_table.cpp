#include "core/data/constraints/constraint_table.h"

#include "core/data/table/table_cells.h"
#include "core/text/records.h"
#include "core/text/written_number.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

namespace lambdascope {
namespace {

using Cells = std::span<const std::string_view>;

Cells withoutEmptyEnd(Cells cells) {
    while (!cells.empty() && cells.back().empty()) {
        cells = cells.first(cells.size() - 1);
    }
    return cells;
}

/// Spreadsheets put an apostrophe before text that would otherwise be a formula.
std::string_view withoutApostrophe(std::string_view cell) {
    consumePrefix(cell, "'");
    return cell;
}

bool isComparisonCell(std::string_view cell) {
    return !cell.empty() && cell.find_first_not_of("'<>=!≤≥⩽⩾≠") == std::string_view::npos;
}

/// A row that starts with a spreadsheet's error, such as #DIV/0!, is a fault and not a comment.
bool isCommentRow(const RecordReader& records) {
    if (!records.startsWithHash()) {
        return false;
    }
    constexpr std::array<std::string_view, 7> errors{"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                                     "#NUM!",   "#REF!", "#VALUE!"};
    return std::ranges::none_of(
        errors, [&](std::string_view error) { return trimmed(records.text()).starts_with(error); });
}

/// A row of the table, even one with a fault, as opposed to a title, a header or a formula.
bool isCoefficientRow(Cells cells, char delimiter) {
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(cells, isNumberCell));
    const auto comparisons = std::ranges::count_if(cells, isComparisonCell);
    if (cells.size() < 3 || !(cells.front().empty() || numbers > 0)) {
        return false;
    }
    if (delimiter == ' ') {
        return comparisons <= 1 && numbers + comparisons == cells.size();
    }
    return comparisons > 0 || numbers == cells.size();
}

class ConstraintTableReader {
public:
    ConstraintTableReader(const Source& source, char delimiter, const FeatureIndex& features,
                          ConstraintBuilder& builder)
        : source_(source), delimiter_(delimiter), features_(features), builder_(builder) {}

    void read(const FaultHandler& onFault, const Progress& progress) {
        LineReader lines(source_, {}, progress);
        RecordReader records(lines, delimiter_);
        while (records.next()) {
            const Cells cells = withoutEmptyEnd(records.cells());
            builder_.heedUnitsComment(records.text());
            if (isCommentRow(records) ||
                (lines.line() == 1 && records.text().starts_with("sep="))) {
                continue;
            }
            try {
                if (!records.fault().empty()) {
                    throw LineFault(std::string(records.fault()));
                }
                inRows_ = inRows_ || isCoefficientRow(cells, delimiter_);
                if (inRows_) {
                    readRow(cells, records.line());
                } else {
                    readAboveRows(cells, records.text());
                }
            } catch (const LineFault& fault) {
                onFault(records.line(), fault.what());
                if (!inRows_) {
                    return; // No row can be judged without its header.
                }
            }
        }
    }

private:
    std::optional<Index> findFeature(std::string_view cell) const {
        const std::optional<Index> feature = features_.find(cell);
        return feature ? feature : features_.find(withoutApostrophe(cell));
    }

    /// A header, or a title: one cell of prose, or with spaces for delimiters several.
    void readAboveRows(Cells cells, std::string_view text) {
        const auto isFeature = [this](std::string_view cell) {
            return findFeature(cell).has_value();
        };
        const bool namesFeature = std::ranges::any_of(cells, isFeature);
        const bool isFormula = text.find_first_of("<>=") != std::string_view::npos ||
                               text.find("≤") != std::string_view::npos ||
                               text.find("≥") != std::string_view::npos ||
                               lowerCase(text).find("integer(") != std::string::npos ||
                               lowerCase(text).find("creasing(") != std::string::npos;
        if (isFormula && (!namesFeature || std::ranges::any_of(cells, isComparisonCell))) {
            throw LineFault("a formula cannot stand among the rows of a table; use one form only");
        }
        if (!namesFeature && header_.empty() && isTitle(cells)) {
            return;
        }
        if (!header_.empty()) {
            throw LineFault("expected coefficients, then <=, >= or =, then the right-hand side");
        }
        // The last two cells may head the comparison and the right-hand side.
        for (int spare = 0; spare < 2 && cells.size() > 1 && !isFeature(cells.back()); ++spare) {
            unknownAtEnd_ = cells.back();
            cells = cells.first(cells.size() - 1);
        }
        std::set<Index> named;
        for (const std::string_view cell : cells) {
            const std::optional<Index> feature = findFeature(cell);
            if (!feature) {
                throw LineFault(features_.unknown(cell));
            }
            if (!named.insert(*feature).second) {
                throw LineFault(fmt::format("the header names {} twice", inQuotes(cell)));
            }
            header_.push_back(*feature);
        }
    }

    /// A line that names no feature is a title only if it could not head all the features.
    bool isTitle(Cells cells) const {
        return cells.size() == 1 || std::ssize(cells) < features_.count() ||
               std::ssize(cells) > features_.count() + 2;
    }

    void readRow(Cells cells, std::size_t line) {
        std::string_view sign = cells.size() < 3 ? "" : withoutApostrophe(cells[cells.size() - 2]);
        const std::optional<ComparisonSign> comparison = takeComparison(sign);
        if (!comparison || !sign.empty()) {
            throw LineFault("a row must end with <=, >= or =, then the right-hand side");
        }
        const Index given = std::ssize(cells) - 2;
        if (header_.empty() && given != features_.count()) {
            throw LineFault(fmt::format("wrong width: the row has {}, but the data has {}",
                                        counted(given, "coefficient"),
                                        counted(features_.count(), "feature")));
        }
        if (!header_.empty() && given != std::ssize(header_)) {
            const bool lacksName = given > std::ssize(header_) && !unknownAtEnd_.empty();
            throw LineFault(fmt::format(
                "wrong width: the row has {}, but the header names {}{}",
                counted(given, "coefficient"), counted(std::ssize(header_), "feature"),
                lacksName ? " before the unknown feature " + inQuotes(unknownAtEnd_) : ""));
        }
        std::vector<LinearTerm> terms;
        terms.reserve(given);
        for (Index k = 0; k < given; ++k) {
            if (!cells[k].empty()) {
                terms.push_back({header_.empty() ? k : header_[k], number(cells[k])});
            }
        }
        builder_.addLinear(std::move(terms), *comparison, number(cells.back()),
                           fmt::format("line {}", line));
    }

    double number(std::string_view cell) {
        const std::optional<double> withPoint = parseWrittenNumber(cell, '.');
        const std::optional<double> withComma = parseWrittenNumber(cell, ',');
        if (!withPoint && !withComma) {
            throw LineFault(inQuotes(cell) + " is not a finite number");
        }
        if (!withPoint || !withComma || withPoint == withComma) {
            return withPoint ? *withPoint : *withComma;
        }
        if (!decimalMarks_) {
            decimalMarks_ = shownDecimalMarks();
        }
        if (decimalMarks_->size() == 1) {
            return decimalMarks_->contains(',') ? *withComma : *withPoint;
        }
        if (decimalMarks_->empty() && cell.find(',') == std::string_view::npos) {
            return *withPoint;
        }
        throw LineFault(fmt::format("{} is ambiguous: it could be {} or {}", inQuotes(cell),
                                    *withComma, *withPoint));
    }

    /// The decimal marks of all the numbers that can be read in only one way.
    std::set<char> shownDecimalMarks() const {
        std::set<char> marks;
        LineReader lines(source_, {});
        RecordReader records(lines, delimiter_);
        for (int row = 0; row < 1000 && records.next(); ++row) {
            for (const std::string_view cell : records.cells()) {
                const bool withPoint = parseWrittenNumber(cell, '.').has_value();
                if (!isCommentRow(records) &&
                    withPoint != parseWrittenNumber(cell, ',').has_value()) {
                    marks.insert(withPoint ? '.' : ',');
                }
            }
        }
        return marks;
    }

    const Source& source_;
    char delimiter_;
    const FeatureIndex& features_;
    ConstraintBuilder& builder_;
    std::vector<Index> header_;
    std::string unknownAtEnd_;
    std::optional<std::set<char>> decimalMarks_;
    bool inRows_ = false;
};

} // namespace

std::optional<char> constraintTableDelimiter(const Source& source) {
    for (const char delimiter : {'\t', ';', ',', ' '}) {
        LineReader lines(source, {});
        RecordReader records(lines, delimiter);
        for (int seen = 0; seen < 8 && records.next();) {
            if (isCommentRow(records)) {
                continue;
            }
            // A formula may be laid out with tabs, as in "age ⇥ >= ⇥ 0".
            const char rule = delimiter == '\t' ? ' ' : delimiter;
            std::vector<std::string_view> cells = records.cells();
            std::erase(cells, "");
            if (isCoefficientRow(cells, rule)) {
                return delimiter;
            }
            ++seen;
        }
    }
    return std::nullopt;
}

void readConstraintTable(const Source& source, char delimiter, const FeatureIndex& features,
                         ConstraintBuilder& builder, const FaultHandler& onFault,
                         const Progress& progress) {
    ConstraintTableReader(source, delimiter, features, builder).read(onFault, progress);
}

} // namespace lambdascope
