#include "app/problem_flags.h"

#include "app/console.h"
#include "core/base/files.h"
#include "core/data/formats/format.h"

#include <algorithm>
#include <limits>

namespace lambdascope {
namespace {

template <typename Names>
auto namedFlagValue(const Arguments& arguments, const std::string& flag, const Names& names) {
    std::vector<std::string> choices;
    choices.reserve(names.size());
    for (const auto& entry : names) {
        choices.emplace_back(entry.name);
    }
    const std::optional<std::size_t> chosen = arguments.choice(flag, choices);
    return chosen ? std::optional(names[*chosen].value) : std::nullopt;
}

/// A count too large for an Index is still past every limit once it is clamped.
std::optional<Index> countFlagValue(const Arguments& arguments, const std::string& flag,
                                    std::uint64_t least) {
    const std::optional<std::uint64_t> count = arguments.wholeNumber(flag, least);
    if (!count) {
        return std::nullopt;
    }
    return static_cast<Index>(std::min<std::uint64_t>(*count, std::numeric_limits<Index>::max()));
}

void printNotices(const std::vector<Notice>& notices) {
    for (const Notice& notice : notices) {
        printNotice((notice.isWarning ? "warning: " : "note: ") + notice.forCommandLine());
    }
}

} // namespace

std::vector<Flag> dataFlags() {
    return {
        {"label", "COLUMN", "a table's label column, by name or by number from 1"},
        {"positive", "VALUE",
         "the positive class; repeat to join several (default: the later of two)"},
        {"use", "A,B", "only these columns are features"},
        {"ignore", "A,B", "columns or features to leave out"},
        {"features", "D", "the number of features of LIBSVM data (default: its largest index)"},
        {"intercept", "", "add a feature that is always 1"},
        {"scale", "none|standard|maxabs", "how to scale each feature (default: none)"},
        {"lattice", "A,B", "replace these numeric columns by a lattice; may be repeated"},
        {"knots", "K",
         "the knots on each axis of a lattice (default: 10, or fewer in a large one)"},
        {"test", "FILE", "held-out rows, with the same columns"},
        {"holdout", "SHARE", "hold out this share of each class instead"},
        {"seed", "S", "the seed of the random draws (default: 1)"},
        {"numeric", "A,B", "keep these columns as numbers; text in them counts as missing"},
        {"categorical", "A,B", "keep these columns as one indicator feature for each value"},
        {"missing", "fill|drop|refuse", "what to do with an empty or NA cell (default: fill)"},
        {"format", "libsvm|table|arff|xlsx",
         "the format (this and the rest: found from the content)"},
        {"delimiter", "NAME", "comma, semicolon, tab, space or bar"},
        {"decimal", "point|comma", "the decimal mark"},
        {"header", "yes|no", "whether a table's first row names its columns"},
        {"skip-lines", "N", "the number of lines above the header or the first row"},
        {"first-index", "0|1", "the index of the first LIBSVM feature"},
        {"encoding", "NAME", "the text's encoding, such as windows-1250"},
        {"member", "NAME", "the file to read inside a zip archive"},
        {"sheet", "NAME", "the sheet to read in a workbook"},
    };
}

std::vector<Flag> withProblemFlags(std::vector<Flag> own) {
    own.insert(
        own.end(),
        {
            {"l2", "MU", "the weight of the regulariser (default: 1/n)"},
            {"random", "M", "draw M random constraints (default: 40, or 0 with a file)"},
            {"equalities", "SHARE", "the share of them that are equalities (default: 0.5)"},
            {"constraints", "FILE", "read constraints from a table or from text"},
            {"units", "scaled|original", "of the weights that constraints name (default: scaled)"},
        });
    std::ranges::copy(dataFlags(), std::back_inserter(own));
    return own;
}

DataSpec dataSpecFrom(const Arguments& arguments) {
    constexpr ValueNames<bool, 2> yesOrNo{{{"yes", true}, {"no", false}}};
    constexpr ValueNames<bool, 2> zeroOrOne{{{"0", true}, {"1", false}}};
    ImportOptions options;
    options.member = arguments.text("member");
    options.encoding = arguments.text("encoding");
    options.format = namedFlagValue(arguments, "format", formatNames());
    options.skipLines = arguments.wholeNumber("skip-lines");
    options.positive = arguments.texts("positive");
    options.ignore = arguments.list("ignore");
    options.zeroBased = namedFlagValue(arguments, "first-index", zeroOrOne);
    options.features = countFlagValue(arguments, "features", 1);
    options.delimiter = namedFlagValue(arguments, "delimiter", delimiterNames);
    options.decimalMark = namedFlagValue(arguments, "decimal", decimalMarkNames);
    options.header = namedFlagValue(arguments, "header", yesOrNo);
    options.label = arguments.text("label");
    options.numeric = arguments.list("numeric");
    options.categorical = arguments.list("categorical");
    options.missing = namedFlagValue(arguments, "missing", missingNames).value_or(options.missing);
    options.scaling = namedFlagValue(arguments, "scale", scalingNames).value_or(options.scaling);
    options.intercept = arguments.has("intercept");
    options.use = arguments.list("use");
    options.sheet = arguments.text("sheet");
    options.testFile = arguments.text("test");
    options.holdout = arguments.number("holdout", 0, 1).value_or(0);
    if (options.holdout == 1) {
        throw UsageError("--holdout takes a share less than 1, to leave rows for training");
    }
    if (options.holdout > 0) {
        options.holdoutSeed = arguments.wholeNumber("seed").value_or(options.holdoutSeed);
    }
    for (const std::string& columns : arguments.texts("lattice")) {
        options.lattices.push_back(Arguments({}, {{"lattice", {columns}}}).list("lattice"));
    }
    options.knots = countFlagValue(arguments, "knots", 2);
    return {arguments.operands().front(), options};
}

ProblemSpec problemSpecFrom(const Arguments& arguments) {
    ProblemSpec spec;
    spec.data = dataSpecFrom(arguments);
    spec.l2 = arguments.number("l2", 0, std::numeric_limits<double>::infinity());

    const std::optional<std::string> file = arguments.text("constraints");
    RandomConstraintOptions& random = spec.random;
    random.count = countFlagValue(arguments, "random", 0).value_or(file ? 0 : random.count);
    random.equalityShare = arguments.number("equalities", 0, 1).value_or(random.equalityShare);
    random.seed = arguments.wholeNumber("seed").value_or(random.seed);
    if (random.count == 0 && arguments.has("equalities")) {
        printNotice("warning: --equalities has no effect without random constraints (--random M)");
    }
    const std::optional<Units> units = namedFlagValue(arguments, "units", unitsNames);
    if (file) {
        spec.constraints = readConstraintFile(*file);
        spec.constraints.units = units.value_or(Units::Scaled);
    }
    for (const char* const flag : {"out", "plot", "csv", "weights", "predictions", "model"}) {
        if (const std::optional<std::string> output = arguments.text(flag)) {
            requireNotAnInput(*output, inputFiles(spec));
        }
    }
    return spec;
}

LoadedData loadDataWithNotices(const DataSpec& spec, const Progress& progress) {
    LoadedData data = loadData(spec, progress);
    printNotices(data.report.notices);
    return data;
}

LoadedData loadDataWithNotices(const ProblemSpec& spec, const Progress& progress) {
    LoadedData data = loadDataWithNotices(spec.data, progress);
    printNotices(problemWarnings(spec, data.dataset->features.cols()));
    return data;
}

} // namespace lambdascope
