#pragma once

#include "core/text/line_reader.h"
#include "core/text/words.h"

#include <vector>

namespace lambdascope {

/// Splits delimited text into records of trimmed cells, and passes over those that are blank.
/// A cell in double quotes may hold delimiters, line breaks and doubled quotes (RFC 4180).
class RecordReader {
public:
    /// A space as the delimiter stands for any run of spaces and tabs.
    RecordReader(LineReader& lines, char delimiter) : lines_(lines), delimiter_(delimiter) {}

    /// Moves to the next record. False at the end.
    bool next();

    /// Valid until the next call of next().
    const std::vector<std::string_view>& cells() const { return cells_; }
    std::string_view text() const { return text_; }

    /// The line on which the record starts.
    std::size_t line() const { return line_; }

    /// Why the record could not be split, or nothing. A title or a comment may well have a fault.
    std::string_view fault() const { return fault_; }

    bool startsWithHash() const { return trimmed(text_).starts_with('#'); }

    /// Whether there are `width` cells, and after them only empty ones.
    bool fits(std::size_t width) const;

private:
    void split();
    std::size_t findDelimiter(std::string_view text) const;

    LineReader& lines_;
    char delimiter_;
    std::size_t line_ = 0;
    std::string_view text_;
    std::string_view fault_;
    std::vector<std::string_view> cells_;
    std::string joined_;   ///< A record of several lines.
    std::string unquoted_; ///< The quoted cells. It never reallocates during a split.
};

} // namespace lambdascope
