#pragma once

#include "core/solver/losses/loss.h"

#include <lambdascope/vector.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

struct Format;

enum class Scaling {
    None,
    Standard, ///< Each feature less its mean, over its population deviation.
    MaxAbs,   ///< Each feature over its largest magnitude. Zeros stay zero.
    Numbers,  ///< As Standard, but indicators are left alone, so that a rare one keeps its ridge.
};

/// What becomes of an empty or NA cell.
enum class MissingCells {
    Fill, ///< The column's mean, or a category of its own.
    Drop, ///< Its row is left out.
    Refuse,
};

/// What a lattice's axis is linear in.
enum class AxisKind { Rank, Value };

struct KnotChoices {
    std::optional<Index> count = {}; ///< On each axis; see latticeKnots.
    /// For a column: how many, as one number, or else the knots themselves, rising.
    std::map<std::string, std::vector<double>> ofColumn = {};

    bool operator==(const KnotChoices&) const = default;
};

/// How to read a data set. Whatever is left empty is worked out from the content.
/// A column is given by its name or by its number from 1.
struct ImportOptions {
    std::optional<std::string> member;   ///< The file inside a zip archive.
    std::optional<std::string> encoding; ///< Any name that iconv knows.
    std::optional<const Format*> format;
    std::optional<std::size_t> skipLines; ///< Lines above the header, or above the first row.
    std::vector<std::string> positive;    ///< These classes against the rest.
    std::vector<std::string> ignore;

    // LIBSVM only.
    std::optional<bool> zeroBased;
    std::optional<Index> features; ///< d, where the last features never occur.

    // Tables only.
    std::optional<char> delimiter; ///< A space stands for any run of spaces and tabs.
    std::optional<char> decimalMark;
    std::optional<bool> header;
    std::optional<std::string> label;
    std::vector<std::string> numeric;     ///< Kept as numbers; any text in them is a missing cell.
    std::vector<std::string> categorical; ///< Kept as one indicator feature for each value.
    MissingCells missing = MissingCells::Fill;

    Scaling scaling = Scaling::None;
    bool intercept = false; ///< Adds a last feature that is always 1, after scaling.

    std::vector<std::string> use = {}; ///< The only columns that may be features, if any are given.
    std::optional<std::string> sheet = {}; ///< Of a workbook.

    /// Rows that nothing is fitted on: a second file, or a share of each class.
    std::optional<std::string> testFile = {};
    double holdout = 0;
    std::uint64_t holdoutSeed = 1;

    /// The columns of each lattice, which replaces them.
    std::vector<std::vector<std::string>> lattices = {};
    KnotChoices knots = {};
    AxisKind axes = AxisKind::Rank;

    const Loss* loss = &logisticLoss();         ///< Null to have it chosen by the label.
    std::optional<std::string> rowWeights = {}; ///< Columns, which are then not features.
    std::optional<std::string> exposure = {};
    bool interceptHasRidge = true;

    /// Infers only what the first release did, so that its results mean the data that they did.
    bool firstReleaseRules = false;

    bool operator==(const ImportOptions&) const = default;
};

/// One value of an option, under the name that flags and result files give it.
template <typename Value>
struct NamedValue {
    std::string_view name;
    Value value;
    std::string_view title = {}; ///< In the window.
};

template <typename Value, std::size_t Count>
using ValueNames = std::array<NamedValue<Value>, Count>;

inline constexpr ValueNames<Scaling, 4> scalingNames{
    {{"none", Scaling::None, "None"},
     {"numbers", Scaling::Numbers, "Standardise numbers"},
     {"standard", Scaling::Standard, "Standardise all"},
     {"maxabs", Scaling::MaxAbs, "Largest is ±1"}}};
inline constexpr ValueNames<MissingCells, 3> missingNames{
    {{"fill", MissingCells::Fill, "Fill them"},
     {"drop", MissingCells::Drop, "Drop their rows"},
     {"refuse", MissingCells::Refuse, "Refuse the file"}}};
inline constexpr ValueNames<char, 5> delimiterNames{{{"comma", ',', "Comma"},
                                                     {"semicolon", ';', "Semicolon"},
                                                     {"tab", '\t', "Tab"},
                                                     {"space", ' ', "Spaces"},
                                                     {"bar", '|', "Vertical bar"}}};
inline constexpr ValueNames<char, 2> decimalMarkNames{
    {{"point", '.', "Point: 1.5"}, {"comma", ',', "Comma: 1,5"}}};
inline constexpr ValueNames<bool, 2> headerNames{
    {{"yes", true, "The first row"}, {"no", false, "None"}}};
inline constexpr ValueNames<bool, 2> interceptRidgeNames{
    {{"yes", true, "Shrinks it too"}, {"no", false, "Leaves it free"}}};
inline constexpr ValueNames<AxisKind, 2> axisNames{
    {{"rank", AxisKind::Rank, "Linear in rank"}, {"value", AxisKind::Value, "Linear in value"}}};
inline constexpr ValueNames<bool, 2> firstIndexNames{{{"0", true, "0"}, {"1", false, "1"}}};

inline std::vector<NamedValue<const Loss*>> lossNames() {
    std::vector<NamedValue<const Loss*>> names{{"auto", nullptr, "Automatic"}};
    for (const Loss* const loss : allLosses()) {
        names.push_back({loss->name, loss, loss->title});
    }
    return names;
}

template <typename Names, typename Value>
std::string nameOfValue(const Names& names, Value value) {
    for (const auto& entry : names) {
        if (entry.value == value) {
            return std::string(entry.name);
        }
    }
    return {};
}

} // namespace lambdascope
