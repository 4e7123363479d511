#pragma once

#include <lambdascope/vector.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

/// How many cells of some kind a column has, and the first of them.
struct CellTally {
    Index count = 0;
    std::size_t line = 0;
    std::string example;

    void add(std::string_view cell, std::size_t cellLine);
};

/// What a first pass over a table learns about one column, in bounded memory.
struct ColumnProfile {
    /// More different values than this make a column of numbers unfit for classes or categories.
    static constexpr std::size_t fewValues = 20;
    static constexpr std::size_t maxCategories = 10'000;

    Index numbers = 0;
    Index zeros = 0; ///< Among the numbers.
    Index dates = 0; ///< Among the words and the numbers.
    Index missing = 0;
    Index placeholders = 0;
    CellTally words;
    CellTally infinities;
    CellTally pointNumbers;     ///< Numbers only if the decimal mark is a point, such as 1.5.
    CellTally commaNumbers;     ///< Numbers only if it is a comma.
    CellTally ambiguousNumbers; ///< A different number with each mark, such as 1,234.

    /// The different cells that are not missing, sorted. Nothing once there are too many to keep.
    std::optional<std::vector<std::string>> values{std::in_place};
    bool keepsManyValues = false; ///< Even while all are numbers.
    bool expectsDates = false;    ///< So that 20240301 counts as one.
    bool watchesRepeats = false;  ///< For seldomRepeats.
    bool hasFractions = false;
    bool countsRows = true; ///< The cells are 0, 1, 2 … or 1, 2, 3 …

    void add(std::string_view cell, std::size_t line);

    Index present() const { return numbers + placeholders + words.count + infinities.count; }

    /// How many classes the column would give as the label, or nothing if more than a few.
    std::optional<std::size_t> classCount(bool joinsSpellings) const;

    /// Whether it holds many whole numbers, and nine in ten of the first thousand are different.
    bool seldomRepeats() const;
    /// Whether they also number the rows in some order, or are all of one length, six digits or
    /// more.
    bool looksLikeCodes() const;

private:
    void addNumber(std::string_view cell, std::size_t line, std::optional<double> withPoint,
                   std::optional<double> withComma);
    void remember(std::string_view cell);

    double lastNumber_ = 0;
    std::vector<double> firstNumbers_;
};

} // namespace lambdascope
