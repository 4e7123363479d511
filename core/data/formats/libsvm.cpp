#include "core/base/machine.h"
#include "core/base/numbers.h"
#include "core/data/formats/format.h"
#include "core/data/reading/classes.h"
#include "core/data/reading/limits.h"
#include "core/data/reading/storage.h"
#include "core/text/words.h"
#include "core/text/written_number.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace lambdascope {
namespace {

struct Entry {
    std::int32_t index = 0;
    double value = 0;
};

/// Appends the digits at `at` to `number`, moves past them and returns their count.
std::ptrdiff_t accumulateDigits(const char*& at, const char* end, std::uint64_t& number) {
    const char* const start = at;
    for (; at != end && isDigitCharacter(*at); ++at) {
        number = 10 * number + static_cast<std::uint64_t>(*at - '0');
    }
    return at - start;
}

/// Reads the usual kind of entry, such as 12:-0.25, and returns its end; or null for any other.
/// Up to 15 digits and their power of ten are exact doubles, so the quotient is correctly rounded
/// (Clinger, 1990).
const char* readUsualEntry(const char* at, const char* end, Entry& entry) {
    static constexpr std::array powersOfTen{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                            1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    std::uint64_t index = 0;
    const std::ptrdiff_t indexDigits = accumulateDigits(at, end, index);
    if (indexDigits == 0 || indexDigits > 7 || end - at < 2 || *at != ':') {
        return nullptr;
    }
    const char* const start = ++at;
    const bool isNegative = *at == '-';
    at += isNegative ? 1 : 0;
    std::uint64_t mantissa = 0;
    const std::ptrdiff_t whole = accumulateDigits(at, end, mantissa);
    const std::ptrdiff_t places =
        at != end && *at == '.' ? accumulateDigits(++at, end, mantissa) : 0;
    if (whole == 0) {
        return nullptr;
    }
    entry.index = static_cast<std::int32_t>(index);
    if (whole + places <= 15 && (at == end || isBlankCharacter(*at))) {
        const auto digits = static_cast<double>(static_cast<std::int64_t>(mantissa));
        const double magnitude = places == 0 ? digits : digits / powersOfTen[places];
        entry.value = isNegative ? -magnitude : magnitude;
        return at;
    }
    double value = 0;
    const auto [stop, error] = std::from_chars(start, end, value);
    entry.value = value;
    return error == std::errc() && (stop == end || isBlankCharacter(*stop)) ? stop : nullptr;
}

bool isEntryShaped(std::string_view word) {
    return std::ranges::count(word, ':') == 1 && std::ranges::count(word, ',') <= 1 &&
           !word.ends_with(':') && word.find_first_of(";\"") == std::string_view::npos;
}

/// Whether at least half of the words after the first are `index:value`.
bool hasEntries(std::string_view line) {
    takeWord(line);
    int balance = 0;
    int words = 0;
    for (; words < 100 && !trimmed(line).empty(); ++words) {
        balance += isEntryShaped(takeWord(line)) ? 1 : -1;
    }
    return words > 0 && balance >= 0;
}

std::string_view withoutComment(std::string_view line) {
    return trimmed(line.substr(0, line.find('#')));
}

class LibsvmReader {
public:
    explicit LibsvmReader(const Reading& reading)
        : reading_(reading), lines_(reading.lines(reading.progress)), options_(reading.options),
          report_(reading.report), labels_(reading.file(), '.', intendedLoss(options_)) {}

    Dataset read(const ImportReport* training) {
        forEachLine([this](std::string_view row) { readRow(row); });
        requireLabelsOfOneKind();
        const Index width = settleIndices();
        Dataset data;
        data.features = packRows(width, std::move(rows_));
        fillPreview(data);
        labels_.finish(data, reading_, training);
        if (width == 0 && training == nullptr) {
            throw InputError(lines_.file(), 1, "the rows hold only labels, and no features");
        }
        return data;
    }

    /// A row may lack its label. Only the options can say that indices start at 0.
    void stream(const std::function<void(Row)>& visit) {
        const std::int32_t first = options_.zeroBased.value_or(false) ? 0 : 1;
        forEachLine([&](std::string_view row) {
            std::string_view rest = row;
            readEntries(takeWord(rest).find(':') == std::string_view::npos ? rest : row);
            store();
            requireIndicesFrom(first);
            for (std::int32_t& column : rows_.columns) {
                column -= first;
            }
            visit({rows_.values, rows_.columns.data()});
            rows_.starts.resize(2);
            rows_.columns.clear();
            rows_.values.clear();
        });
    }

private:
    template <typename Visit>
    void forEachLine(const Visit& visit) {
        while (const std::optional<std::string_view> line = lines_.next()) {
            const std::string_view row = withoutComment(*line);
            if (!row.empty() && lines_.line() > options_.skipLines.value_or(0) && !isTitle(row)) {
                visit(row);
            }
        }
        reading_.noteEncoding(lines_);
    }

    void requireIndicesFrom(std::int32_t first) const {
        if (first > 0 && lineOfZero_) {
            throw AvoidableImportError(lines_.file(), *lineOfZero_,
                                       "there is an index 0, but indices were said to start at 1",
                                       "--first-index 0");
        }
    }

    /// Several words above the first row, that are neither a number nor entries.
    bool isTitle(std::string_view row) {
        std::string_view rest = row;
        if (rows_.starts.size() > 1 || options_.skipLines ||
            parseWrittenNumber(takeWord(rest), '.') || rest.empty() ||
            takeWord(rest).find(':') != std::string_view::npos) {
            return false;
        }
        if (!std::exchange(sawTitle_, true)) {
            reading_.note(ImportTopic::SkipLines,
                          "Skipped the title above the first row, " + inQuotes(row),
                          "--skip-lines N");
        }
        return true;
    }

    void readRow(std::string_view row) {
        const std::string_view label = takeWord(row);
        if (label.find(':') != std::string_view::npos) {
            throw lines_.error(fmt::format("the row has no label before {}", inQuotes(label)));
        }
        readEntries(row);
        store();
        if (label.find(',') == std::string_view::npos) {
            labels_.add(label, lines_.line());
        } else if (const auto number = parseWrittenNumber(label, ','); number && sawDecimalComma_) {
            labels_.add(fmt::format("{}", *number), lines_.line());
        } else {
            throw lines_.error(fmt::format("{} is a list of labels; multilabel data cannot be "
                                           "used, so give each row one label",
                                           inQuotes(label)));
        }
        if (report_.preview.size() < ImportReport::previewRows) {
            report_.preview.push_back({std::string(label)});
        }
    }

    void readEntries(std::string_view row) {
        // The shortest entry, with the blank before it, has four characters.
        entries_.resize(std::max(entries_.size(), row.size() / 4 + 1));
        Entry* next = entries_.data();
        const char* const end = row.end();
        for (const char* at = row.begin(); at != end;) {
            if (isBlankCharacter(*at)) {
                ++at;
            } else if (const char* const stop = readUsualEntry(at, end, *next)) {
                at = stop;
                ++next;
            } else {
                std::string_view rest(at, end);
                if (const std::optional<Entry> entry = readUnusualEntry(takeWord(rest))) {
                    *next++ = *entry;
                }
                at = rest.begin();
            }
        }
        row_ = {entries_.data(), next};
    }

    /// Nothing for a query id, which only ranking uses.
    std::optional<Entry> readUnusualEntry(std::string_view word) {
        const std::size_t colon = word.find(':');
        if (colon == std::string_view::npos) {
            throw lines_.error(fmt::format("{} is not of the form index:value", inQuotes(word)));
        }
        const std::string_view index = word.substr(0, colon);
        if (index == "qid") {
            return std::nullopt;
        }
        if (index.empty() || !std::ranges::all_of(index, isDigitCharacter)) {
            throw lines_.error(
                fmt::format("the index in {} is not a whole number from 0", inQuotes(word)));
        }
        const std::optional<double> number = parseNumber(index);
        if (!number || *number > maxFeatures) {
            throw lines_.error(fmt::format("the index {} is past the limit of {}", printable(index),
                                           counted(maxFeatures, "feature")));
        }
        return Entry{static_cast<std::int32_t>(*number), readValue(word, word.substr(colon + 1))};
    }

    double readValue(std::string_view word, std::string_view text) {
        const bool hasComma = text.find(',') != std::string_view::npos;
        const char mark = options_.decimalMark.value_or(hasComma ? ',' : '.');
        const std::optional<double> value = parseWrittenNumber(text, mark);
        if (!value) {
            const bool isNonFinite = isInfiniteNumber(text) || lowerCase(text).ends_with("nan");
            throw lines_.error(fmt::format("the value in {} is not {}", inQuotes(word),
                                           isNonFinite ? "finite" : "a number"));
        }
        if (hasComma && mark == ',' && !std::exchange(sawDecimalComma_, true)) {
            reading_.note(ImportTopic::DecimalMark,
                          "Commas are decimal marks, as in " + inQuotes(word), "--decimal point");
        }
        return *value;
    }

    void store() {
        const auto isOutOfOrder = [](const Entry& a, const Entry& b) { return a.index >= b.index; };
        if (std::ranges::adjacent_find(row_, isOutOfOrder) != row_.end()) {
            std::ranges::sort(row_, {}, &Entry::index);
            if (const auto twice = std::ranges::adjacent_find(row_, isOutOfOrder);
                twice != row_.end()) {
                throw lines_.error(
                    fmt::format("duplicate index {}: it occurs twice in the row", twice->index));
            }
        }
        if (!row_.empty() && row_.front().index == 0 && !lineOfZero_) {
            lineOfZero_ = lines_.line();
        }
        if (!row_.empty() && row_.back().index > largestIndex_) {
            largestIndex_ = row_.back().index;
            lineOfLargest_ = lines_.line();
        }
        makeRoom(rows_.values.size() + row_.size());
        for (const Entry& entry : row_) {
            if (entry.value != 0) {
                rows_.columns.push_back(entry.index);
                rows_.values.push_back(entry.value);
            }
        }
        rows_.starts.push_back(std::ssize(rows_.values));
    }

    /// Reserves for the whole file at the rate seen so far, so that the entries are seldom moved.
    /// The quarter to spare costs nothing until it is touched, and lets packRows work in place.
    void makeRoom(std::size_t entries) {
        if (entries <= rows_.values.capacity()) {
            return;
        }
        const auto needed = static_cast<double>(entries);
        if (const std::optional<std::string> excess = tooManyNumbers(needed)) {
            throw lines_.error("the data has more than " + *excess);
        }
        const double expected = 1.25 * needed / std::max(lines_.fraction(), 1.0 / 64);
        const double room = tooManyNumbers(expected) ? 1.25 * needed : expected;
        const auto capacity = std::min<std::size_t>(std::llround(room), maxStoredNumbers);
        rows_.columns.reserve(capacity);
        rows_.values.reserve(capacity);
        expectHugePages(rows_.columns.data(), capacity * sizeof(std::int32_t));
        expectHugePages(rows_.values.data(), capacity * sizeof(double));
    }

    /// One word among numbers is far more often a stray line than a class.
    void requireLabelsOfOneKind() const {
        const auto& classes = labels_.classes();
        const auto isNumber = [](const auto& entry) { return entry.number.has_value(); };
        const auto word = std::ranges::find_if_not(classes, isNumber);
        const auto numbers = std::ranges::count_if(classes, isNumber);
        if (word != classes.end() && numbers > 0 && (numbers > 1 || word->rows == 1)) {
            throw InputError(lines_.file(), word->firstLine,
                             fmt::format("the label {} is not a number, as the other labels are",
                                         inQuotes(word->name)));
        }
    }

    /// Makes the indices start at 0, and returns d.
    Index settleIndices() {
        const bool zeroBased = options_.zeroBased.value_or(lineOfZero_.has_value());
        report_.zeroBased = zeroBased;
        requireIndicesFrom(zeroBased ? 0 : 1);
        if (zeroBased && !options_.zeroBased) {
            reading_.note(
                ImportTopic::FirstIndex,
                fmt::format("Indices are zero-based, as line {} has a 0: index 0 is feature x1",
                            *lineOfZero_),
                "--first-index 0|1");
        }
        if (!zeroBased) {
            for (std::int32_t& column : rows_.columns) {
                --column;
            }
        }
        const Index needed = std::max(0, largestIndex_ + (zeroBased ? 1 : 0));
        const Index width = options_.features.value_or(needed);
        if (width > maxFeatures) {
            throw InputError(lines_.file(), fmt::format("d = {} is past the limit of {}", width,
                                                        counted(maxFeatures, "feature")));
        }
        if (needed > width) {
            throw InputError(lines_.file(), lineOfLargest_,
                             fmt::format("the index {} is past the {} asked for with --features",
                                         largestIndex_, counted(width, "feature")));
        }
        return width;
    }

    void fillPreview(const Dataset& data) {
        const Index shown = std::min<Index>(data.features.cols(), ImportReport::previewColumns - 1);
        report_.columns.push_back({"label", ColumnRole::Label});
        for (Index column = 0; column < shown; ++column) {
            report_.columns.push_back({data.featureName(column), ColumnRole::Numeric});
        }
        for (Index i = 0; i < std::ssize(report_.preview); ++i) {
            std::vector<std::string>& cells = report_.preview[i];
            cells.resize(1 + shown, "0");
            const Row row = data.features.row(i);
            for (Index entry = 0; entry < row.size() && row.column(entry) < shown; ++entry) {
                cells[1 + row.column(entry)] = fmt::format("{}", row.values[entry]);
            }
        }
    }

    const Reading& reading_;
    LineReader lines_;
    const ImportOptions& options_;
    ImportReport& report_;
    LabelCollector labels_;
    SparseRows rows_;
    std::vector<Entry> entries_;
    std::span<Entry> row_; ///< The part of `entries_` that the current line filled.
    std::int32_t largestIndex_ = -1;
    std::size_t lineOfLargest_ = 0;
    std::optional<std::size_t> lineOfZero_;
    bool sawDecimalComma_ = false;
    bool sawTitle_ = false;
};

/// Whether the first lines are mostly of the form `label index:value …`.
bool looksLikeLibsvm(const Reading& reading) {
    int withEntries = 0;
    int others = 0;
    for (const std::string& line : openingLines(reading)) {
        const std::string_view row = withoutComment(line);
        if (hasEntries(row)) {
            ++withEntries;
        } else if (row.find_first_of(" \t,;|") != std::string_view::npos) {
            ++others;
        }
    }
    return withEntries >= others;
}

/// Held-out rows get the training rows' number of features. Any later ones have no weight.
FileRows readLibsvm(const Reading& reading, const TrainingFile* training) {
    Dataset rows = LibsvmReader(reading).read(training != nullptr ? &training->report : nullptr);
    if (training == nullptr) {
        return {std::move(rows)};
    }
    const Index width = training->rows.data.features.cols();
    if (rows.features.cols() > width) {
        reading.warn(ImportTopic::None, "Features past x" + std::to_string(width) +
                                            ", which no training row has, count for nothing");
    }
    rows.features = mapEntries(rows.features, width, reading.progress,
                               [width](Index column, double value, const auto& put) {
                                   if (column < width) {
                                       put(column, value);
                                   }
                               });
    return {std::move(rows)};
}

void streamLibsvm(const Reading& reading, const std::function<void(Row)>& visit) {
    LibsvmReader(reading).stream(visit);
}

} // namespace

const Format libsvmFormat{"libsvm", "LIBSVM", looksLikeLibsvm, nullptr, readLibsvm, streamLibsvm};

} // namespace lambdascope
