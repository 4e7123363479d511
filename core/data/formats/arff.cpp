#include "core/data/formats/format.h"
#include "core/data/reading/limits.h"
#include "core/data/table/table_layout.h"

#include <fmt/format.h>

#include <charconv>
#include <deque>

// Weka's Attribute-Relation File Format, with dense or sparse rows.

namespace lambdascope {
namespace {

struct ArffAttribute {
    std::string name;
    ColumnRole role = ColumnRole::Undecided;
    std::string unstated = "?";           ///< Its value where a sparse row leaves it out.
    std::vector<std::string> values = {}; ///< Of a nominal attribute, sorted.
};

/// The lines of an ARFF file that are neither blank nor comments, and the values on them.
class ArffScanner {
public:
    explicit ArffScanner(LineReader& lines) : lines_(lines) {}

    bool nextLine() {
        unescaped_.clear();
        while (const std::optional<std::string_view> line = lines_.next()) {
            rest_ = *line;
            if (!atEnd()) {
                return true;
            }
        }
        return false;
    }

    bool atEnd() {
        rest_ = trimmed(rest_);
        return rest_.empty() || rest_.starts_with('%');
    }

    bool take(std::string_view mark) { return !atEnd() && consumePrefix(rest_, mark); }
    bool comesNext(char mark) { return !atEnd() && rest_.front() == mark; }
    bool hasComma() const { return rest_.find(',') != std::string_view::npos; }

    /// In quotes of either kind, or else up to one of `stops`. It lasts until the next line.
    std::string_view takeValue(std::string_view stops) {
        if (!comesNext('\'') && !comesNext('"')) {
            const std::string_view value = rest_.substr(0, rest_.find_first_of(stops));
            rest_.remove_prefix(value.size());
            return trimmed(value);
        }
        std::string& value = unescaped_.emplace_back();
        for (std::size_t at = 1; at < rest_.size(); ++at) {
            if (rest_[at] == rest_.front()) {
                rest_.remove_prefix(at + 1);
                return trimmed(value);
            }
            const bool isEscaped = rest_[at] == '\\' && at + 1 < rest_.size();
            const char character = rest_[isEscaped ? ++at : at];
            value += isEscaped && std::string_view("nrt").find(character) != std::string_view::npos
                         ? ' '
                         : character;
        }
        throw error("a quote is never closed");
    }

    std::string takeKeyword() { return lowerCase(takeValue(" \t{%")); }

    InputError error(const std::string& cause) const { return lines_.error(cause); }

private:
    LineReader& lines_;
    std::string_view rest_;
    std::deque<std::string> unescaped_;
};

ArffAttribute readArffAttribute(ArffScanner& scanner) {
    ArffAttribute attribute{std::string(scanner.takeValue(" \t{"))};
    if (scanner.take("{")) {
        do {
            attribute.values.emplace_back(scanner.takeValue(",}"));
        } while (scanner.take(","));
        if (!scanner.take("}")) {
            throw scanner.error("the list of values is never closed");
        }
        attribute.role = ColumnRole::Categorical;
        attribute.unstated = attribute.values.front();
        std::ranges::sort(attribute.values);
        return attribute;
    }
    const std::string type = lowerCase(scanner.takeValue(" \t[%"));
    if (type == "numeric" || type == "real" || type == "integer") {
        attribute.role = ColumnRole::Numeric;
        attribute.unstated = "0";
    } else if (type == "date") {
        attribute.role = ColumnRole::Ignored;
    } else if (type != "string") {
        throw scanner.error(fmt::format(
            "the attribute {} has the type {}; only numeric, nominal, string and date can be read",
            inQuotes(attribute.name), inQuotes(type)));
    }
    return attribute;
}

/// Reads up to and including the @data line.
std::vector<ArffAttribute> readArffHeader(ArffScanner& scanner) {
    std::vector<ArffAttribute> attributes;
    while (scanner.nextLine()) {
        const std::string keyword = scanner.takeKeyword();
        if (keyword == "@data") {
            if (attributes.size() < 2) {
                throw scanner.error("there must be two attributes or more before @data");
            }
            return attributes;
        }
        if (keyword == "@attribute") {
            if (std::ssize(attributes) == maxTableColumns) {
                throw scanner.error("the data is past the limit of " +
                                    counted(maxTableColumns, "attribute"));
            }
            attributes.push_back(readArffAttribute(scanner));
        } else if (keyword != "@relation" && keyword != "@inputs" && keyword != "@outputs" &&
                   keyword != "@output") {
            throw scanner.error("expected @attribute or @data at " + inQuotes(keyword));
        }
    }
    throw scanner.error("the ARFF file has no @data line");
}

class ArffRowReader {
public:
    ArffRowReader(ArffScanner& scanner, const std::vector<ArffAttribute>& attributes)
        : scanner_(scanner), attributes_(attributes), cells_(attributes.size()) {}

    /// Reads the scanner's line, and returns whether it gives the row a weight.
    bool read() {
        if (scanner_.take("{")) {
            readSparse();
        } else {
            readDense();
        }
        scanner_.take(",");
        const bool isWeighted =
            scanner_.take("{") && !scanner_.takeValue("}").empty() && scanner_.take("}");
        if (!scanner_.atEnd()) {
            throw scanner_.error("ragged row: it has more values than the " +
                                 counted(std::ssize(cells_), "attribute"));
        }
        return isWeighted;
    }

    std::span<const std::string_view> cells() const { return cells_; }

private:
    void set(std::size_t column, std::string_view value) {
        const ArffAttribute& attribute = attributes_[column];
        if (!attribute.values.empty() && !value.empty() && value != "?" &&
            !std::binary_search(attribute.values.begin(), attribute.values.end(), value)) {
            throw scanner_.error(fmt::format("{} is not among the values declared for {}",
                                             inQuotes(value), inQuotes(attribute.name)));
        }
        cells_[column] = value;
    }

    void readDense() {
        const std::string_view stops = scanner_.hasComma() ? ",%" : " \t%";
        for (std::size_t column = 0; column < cells_.size(); ++column) {
            if (column > 0 && !scanner_.take(",") && scanner_.atEnd()) {
                throw scanner_.error(fmt::format("ragged row: it has {}, but there are {}",
                                                 counted(static_cast<Index>(column), "value"),
                                                 counted(std::ssize(cells_), "attribute")));
            }
            set(column, scanner_.takeValue(stops));
        }
    }

    void readSparse() {
        std::ranges::transform(attributes_, cells_.begin(), &ArffAttribute::unstated);
        while (!scanner_.take("}")) {
            const std::string_view index = scanner_.takeValue(" \t,}");
            std::size_t column = 0;
            const auto [stop, fault] = std::from_chars(index.begin(), index.end(), column);
            if (fault != std::errc() || stop != index.end() || column >= cells_.size()) {
                throw scanner_.error(fmt::format("expected an index from 0 to {}, or }}, at {}",
                                                 cells_.size() - 1, inQuotes(index)));
            }
            if (cells_[column].data() != attributes_[column].unstated.data()) {
                throw scanner_.error(
                    fmt::format("duplicate index {}: it occurs twice in the row", column));
            }
            set(column, scanner_.takeValue(",}"));
            scanner_.take(",");
        }
    }

    ArffScanner& scanner_;
    const std::vector<ArffAttribute>& attributes_;
    std::vector<std::string_view> cells_;
};

void visitArffRows(const Reading& reading, const Progress& progress, const Table::Visit& visit) {
    LineReader lines = reading.lines(progress);
    ArffScanner scanner(lines);
    const std::vector<ArffAttribute> attributes = readArffHeader(scanner);
    if (attributes.size() != reading.report.columns.size()) {
        throw scanner.error("the file changed while it was being read");
    }
    ArffRowReader row(scanner, attributes);
    const bool isFirstPass = reading.report.preview.empty();
    for (Index cells = 0; scanner.nextLine(); cells += std::ssize(attributes)) {
        progress.check();
        if (cells > maxImpliedCells) {
            throw scanner.error("the table is past the limit of " +
                                counted(maxImpliedCells, "cell") + "; use the LIBSVM format");
        }
        if (row.read()) {
            reading.warn(ImportTopic::None,
                         "The rows have weights, which are not used: every row counts once");
        }
        if (isFirstPass) {
            addToPreview(row.cells(), reading.report);
        }
        visit({row.cells(), lines.line()});
    }
    reading.noteEncoding(lines);
}

bool looksLikeArff(const Reading& reading) {
    LineReader lines = reading.firstLines();
    while (const std::optional<std::string_view> line = lines.next()) {
        std::string_view text = trimmed(*line);
        if (!text.empty() && !text.starts_with('%')) {
            const std::string keyword = lowerCase(takeWord(text));
            return keyword == "@relation" || keyword == "@attribute";
        }
    }
    return false;
}

Table openArff(const Reading& reading) {
    LineReader lines = reading.firstLines();
    ArffScanner scanner(lines);
    std::vector<std::string> names;
    std::vector<ColumnRole> roles;
    for (const ArffAttribute& attribute : readArffHeader(scanner)) {
        names.push_back(attribute.name);
        roles.push_back(attribute.role);
    }
    Table table = tableNamed(names, names.size(), reading);
    table.hasHeader = table.hasDecimalPoints = true;
    table.firstRowLine = lines.line() + 1;
    table.declaredRoles = roles;
    table.forEachRow = std::bind_front(visitArffRows, reading);
    return table;
}

} // namespace

const Format arffFormat{"arff", "ARFF", looksLikeArff, openArff};

} // namespace lambdascope
