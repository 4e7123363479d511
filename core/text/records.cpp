#include "core/text/records.h"

#include <algorithm>

namespace lambdascope {
namespace {

constexpr std::size_t maxCellsInRecord = 10'000'002;
constexpr std::size_t maxLinesInRecord = 1000;
constexpr std::size_t maxJoinedBytes = std::size_t{1} << 20U;

constexpr std::string_view unclosedQuote = "a quote opens in this row and is never closed";

} // namespace

bool RecordReader::next() {
    while (const std::optional<std::string_view> first = lines_.next()) {
        line_ = lines_.line();
        text_ = *first;
        split();
        if (fault_ == unclosedQuote && !startsWithHash()) {
            joined_ = text_;
            text_ = joined_;
        }
        while (fault_ == unclosedQuote && !startsWithHash() && joined_.size() < maxJoinedBytes &&
               lines_.line() - line_ < maxLinesInRecord) {
            const std::optional<std::string_view> more = lines_.next();
            if (!more) {
                break;
            }
            text_ = joined_.append(1, '\n').append(*more);
            split();
        }
        if (!fault_.empty() || !fits(0)) {
            return true;
        }
    }
    return false;
}

bool RecordReader::fits(std::size_t width) const {
    const auto isEmpty = [](std::string_view cell) { return cell.empty(); };
    return fault_.empty() && cells_.size() >= width &&
           std::ranges::all_of(std::span(cells_).subspan(width), isEmpty);
}

std::size_t RecordReader::findDelimiter(std::string_view text) const {
    const auto endsCell = [this](char character) {
        return character == delimiter_ || (delimiter_ == ' ' && character == '\t');
    };
    return std::ranges::find_if(text, endsCell) - text.begin();
}

void RecordReader::split() {
    cells_.clear();
    fault_ = {};
    unquoted_.clear();
    unquoted_.reserve(text_.size());
    std::string_view rest = text_;
    while (cells_.size() < maxCellsInRecord) {
        if (delimiter_ == ' ') {
            rest = trimmed(rest);
            if (rest.empty()) {
                return;
            }
        }
        std::size_t end = findDelimiter(rest);
        const std::string_view cell = trimmed(rest.substr(0, end));
        const std::size_t quotedStart = unquoted_.size();
        if (!cell.starts_with('"')) {
            cells_.push_back(cell);
        } else if (rest = {cell.begin() + 1, rest.end()}; takeQuoted(rest, "\"", unquoted_)) {
            cells_.push_back(trimmed(std::string_view(unquoted_).substr(quotedStart)));
            end = findDelimiter(rest);
            if (!trimmed(rest.substr(0, end)).empty()) {
                fault_ = "a closing quote is followed by more text; a quote inside a quoted cell "
                         "must be doubled";
                return;
            }
        } else {
            cells_.push_back(cell);
            fault_ = unclosedQuote;
            return;
        }
        if (end == rest.size()) {
            return;
        }
        rest.remove_prefix(end + 1);
    }
    fault_ = "the row is past the limit of ten million cells";
}

} // namespace lambdascope
