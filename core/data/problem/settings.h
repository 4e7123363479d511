#pragma once

#include "core/base/numbers.h"
#include "core/data/formats/format.h"
#include "core/solver/race/run.h"

namespace lambdascope {

/// Something that the user sets, as the command line, the window and a saved file all know it.
/// Its default is that of the member which holds it.
struct SettingInfo {
    const char* key = "";  ///< In a file.
    const char* flag = ""; ///< Empty where it has none.
    const char* value =
        ""; ///< What stands for its value in the help, unless its values have names.
    const char* caption = ""; ///< In the window.
    const char* help = "";
    const char* blank = ""; ///< What happens without it, where no value says so.
    double least = 0;       ///< The range of a number, with both ends.
    double most = 1e300;
    bool isWhole = false;

    /// "a number from 0 to 1".
    std::string rangeText() const {
        if (least > 0 && least < 1) {
            return "a positive number";
        }
        const std::string upTo = most < SettingInfo().most ? " to " + formatNumber(most, 9) : "";
        return (isWhole ? "a whole number from " : "a number from ") + formatNumber(least) + upTo;
    }
};

// clang-format off
namespace setting {
inline constexpr SettingInfo holdout{"holdout", "holdout", "SHARE", "Hold out",
    "keep this share of the rows, such as 0.2, out of the fit, to judge it on", "none", 0, 0.999999};
inline constexpr SettingInfo l2{"l2", "l2", "MU", "L2 weight μ",
    "f is the mean loss plus (μ/2)‖x‖²", "1/n"};
inline constexpr SettingInfo randomCount{"count", "random", "M", "Random, m",
    "draw so many random linear constraints, which can always be met together", "", 0, 1e300, true};
inline constexpr SettingInfo equalityShare{"equalities", "equalities", "SHARE", "Equality share",
    "the share of the random constraints that are equalities", "", 0, 1};
inline constexpr SettingInfo seed{"seed", "seed", "S", "Seed",
    "one seed gives the same random draws on every machine", "", 0, 1e300, true};
inline constexpr SettingInfo budget{"seconds", "seconds", "S", "Budget of each method",
    "what each method may spend; measuring is off the clock", "", 1e-300};
inline constexpr SettingInfo target{"target", "target", "T", "Stop at error",
    "a method also stops once ‖x − x*‖² is this share of ‖x*‖², such as 1e-4", "none", 1e-300};
inline constexpr SettingInfo repeats{"repeats", "repeats", "R", "Repeats",
    "run with so many seeds, and draw the median with a band", "", 1, maxRepeats, true};
inline constexpr SettingInfo methodSeed{"seed", "method-seed", "S", "First seed",
    "one seed and one budget in passes give the same iterates", "", 0, 1e300, true};
} // namespace setting

/// Calls visit(setting, option), or visit(setting, option, names), for each import option, in the
/// order of the help.
template <typename Options, typename Visit>
void forEachImportSetting(Options& options, const Visit& visit) {
    constexpr const char* found = "found from the content";
    visit({"label", "label", "COLUMN", "&Label column",
           "a table's label column, by name or by number from 1"}, options.label);
    visit({"positive", "positive", "VALUE", "&Positive class",
           "the positive class; repeat to join several", "the later of two"}, options.positive);
    visit({"loss", "loss", "", "L&oss", "logistic for classes, squared for numbers, poisson for counts, "
           "gamma for amounts"}, options.loss, lossNames());
    visit({"exposure", "exposure", "COLUMN", "E&xposure",
           "the time or size that each row's count or amount is over"}, options.exposure);
    visit({"row_weights", "row-weights", "COLUMN", "Row &weights",
           "how many times each row counts"}, options.rowWeights);
    visit({"use", "use", "A,B", "", "only these columns are features"}, options.use);
    visit({"ignore", "ignore", "A,B", "", "columns or features to leave out"}, options.ignore);
    visit({"features", "features", "D", "Fea&tures", "the number of features of LIBSVM data",
           "its largest index", 1}, options.features);
    visit({"intercept", "intercept", "", "I&ntercept", "add a feature that is always 1"},
          options.intercept);
    visit({"intercept_ridge", "intercept-ridge", "", "The rid&ge",
           "whether μ shrinks the intercept too"}, options.interceptHasRidge, interceptRidgeNames);
    visit({"scale", "scale", "", "&Scaling", "how to scale the features"},
          options.scaling, scalingNames);
    visit({"lattices", "lattice", "A,B", "",
           "replace these numeric columns by a lattice; may be repeated"}, options.lattices);
    visit({"knots", "knots", "K|A=K|A=V,W,…", "", "how many knots every axis has, or column A's, or "
           "where they lie", "10, or fewer in a large lattice", 2}, options.knots);
    visit({"axes", "axes", "", "Cur&ves", "what a lattice is linear in between its knots"},
          options.axes, axisNames);
    visit({"test", "test", "FILE", "", "held-out rows, with the same columns"}, options.testFile);
    visit(setting::holdout, options.holdout);
    visit({"holdout_seed"}, options.holdoutSeed);
    visit({"numeric", "numeric", "A,B", "",
           "keep these columns as numbers; text in them counts as missing"}, options.numeric);
    visit({"categorical", "categorical", "A,B", "",
           "keep these columns as one indicator feature for each value"}, options.categorical);
    visit({"missing", "missing", "", "&Missing cells", "what to do with an empty or NA cell"},
          options.missing, missingNames);
    visit({"format", "format", "", "&Format", "the file's format", found},
          options.format, formatNames());
    visit({"delimiter", "delimiter", "NAME", "&Delimiter", "comma, semicolon, tab, space or bar",
           found}, options.delimiter, delimiterNames);
    visit({"decimal", "decimal", "", "Decimal ma&rk", "the decimal mark", found},
          options.decimalMark, decimalMarkNames);
    visit({"header", "header", "", "&Header", "whether a table's first row names its columns",
           found}, options.header, headerNames);
    visit({"skip_lines", "skip-lines", "N", "Lines to s&kip",
           "the number of lines above the header or the first row", found}, options.skipLines);
    visit({"zero_based", "first-index", "", "First index", "the index of the first LIBSVM feature",
           found}, options.zeroBased, firstIndexNames);
    visit({"encoding", "encoding", "NAME", "&Encoding", "the text's encoding, such as windows-1250",
           found}, options.encoding);
    visit({"member", "member", "NAME", "&Archived file", "the file to read inside a zip archive"},
          options.member);
    visit({"sheet", "sheet", "NAME", "S&heet", "the sheet to read in a workbook"}, options.sheet);
    visit({"first_release_rules"}, options.firstReleaseRules);
}
// clang-format on

/// The declaration of one of the import options, such as &ImportOptions::label.
template <typename Value>
SettingInfo settingOf(Value ImportOptions::*option) {
    const ImportOptions options;
    SettingInfo wanted;
    forEachImportSetting(options, [&](const SettingInfo& each, const auto& member, const auto&...) {
        if (static_cast<const void*>(&member) == &(options.*option)) {
            wanted = each;
        }
    });
    return wanted;
}

} // namespace lambdascope
