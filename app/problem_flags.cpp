#include "app/problem_flags.h"

#include "app/console.h"
#include "app/setting_flags.h"
#include "core/base/files.h"
#include "core/text/words.h"

#include <algorithm>
#include <limits>

namespace lambdascope {
namespace {

template <typename Option>
Flag importFlag(const SettingInfo& setting, const Option& /*usual*/) {
    return flagOf(setting);
}

template <typename Option, typename Names>
Flag importFlag(const SettingInfo& setting, const Option& usual, const Names& names) {
    Flag flag = flagOf(setting, nameOfValue(names, usual));
    for (const auto& entry : names) {
        if (*setting.value == '\0') {
            flag.valueName += (flag.valueName.empty() ? "" : "|") + std::string(entry.name);
        }
    }
    return flag;
}

bool isSavedResult(const std::string& file) {
    std::error_code absent;
    if (!std::filesystem::is_regular_file(file, absent)) {
        return false;
    }
    std::string start(1024, '\0');
    start.resize(Source(file).read(0, start));
    return start.find('{') < 8 && start.find(resultFormat) != std::string::npos;
}

/// A set-up that was copied to another machine has its files beside it.
void seekBeside(const std::filesystem::path& setUp, std::string& file) {
    const std::filesystem::path beside =
        setUp.parent_path() / std::filesystem::path(file).filename();
    if (std::error_code absent; !std::filesystem::exists(file, absent) && exists(beside, absent)) {
        file = beside;
    }
}

SavedResult startingPoint(const Arguments& arguments, ProblemSpec usual) {
    const std::string& operand = arguments.operands().front();
    if (!isSavedResult(operand)) {
        if (arguments.has("data")) {
            throw UsageError("--data replaces the data of a saved set-up, and '" + operand +
                             "' is not one");
        }
        usual.data.source = operand;
        return {{std::move(usual), {}}, {}};
    }
    SavedResult saved = loadResult(operand);
    DataSpec& data = saved.problem.spec.data;
    seekBeside(operand, data.source);
    if (data.options.testFile) {
        seekBeside(operand, *data.options.testFile);
    }
    if (const std::optional<std::string> other = arguments.text("data")) {
        data.source = *other;
        saved.problem.sha256.clear();
    }
    return {saved.problem, {saved.race.settings, {}, {}}};
}

} // namespace

void printNotices(const std::vector<Notice>& notices) {
    for (const Notice& notice : notices) {
        printNotice((notice.isWarning ? "warning: " : "note: ") + notice.forCommandLine());
    }
}

std::vector<Flag> dataFlags(const ImportOptions& usual) {
    std::vector<Flag> flags{flagOf(setting::seed, "1")};
    forEachImportSetting(usual, [&](const SettingInfo& setting, const auto&... option) {
        if (*setting.flag != '\0') {
            flags.push_back(importFlag(setting, option...));
        }
    });
    if (usual.intercept) {
        std::ranges::find(flags, "intercept", &Flag::name)->help += " (the default)";
    }
    flags.push_back({"no-intercept", "", "leave the intercept out"});
    return flags;
}

std::vector<Flag> withProblemFlags(std::vector<Flag> own, const ProblemSpec& usual) {
    const RandomConstraintOptions& random = usual.random;
    own.insert(
        own.end(),
        {
            {"data", "FILE", "with a saved set-up in place of DATA: fit it to this file"},
            flagOf(setting::l2),
            flagOf(setting::randomCount,
                   random.count > 0 ? fmt::format("{}, or 0 with a file", random.count) : "0"),
            flagOf(setting::equalityShare, formatNumber(random.equalityShare)),
            {"constraints", "FILE", "read constraints from a table or from text"},
            {"units", "scaled|original",
             "of the weights that constraints name (default: " +
                 nameOfValue(unitsNames, usual.constraints.units) + ')'},
        });
    std::ranges::copy(dataFlags(usual.data.options), std::back_inserter(own));
    return own;
}

ImportOptions importOptionsFrom(const Arguments& arguments, ImportOptions usual) {
    const FlagReader read{arguments};
    ImportOptions options = std::move(usual);
    if (arguments.has("test") || arguments.has("holdout")) {
        options.testFile.reset();
        options.holdout = 0;
    }
    forEachImportSetting(options, read);
    options.intercept = options.intercept && !arguments.has("no-intercept");
    if (options.holdout > 0) {
        read(setting::seed, options.holdoutSeed);
    }
    return options;
}

SavedResult setUpFrom(const Arguments& arguments, const ProblemSpec& usual) {
    SavedResult setUp = startingPoint(arguments, usual);
    ProblemSpec& spec = setUp.problem.spec;
    spec.data.options = importOptionsFrom(arguments, spec.data.options);
    const FlagReader read{arguments};
    read(setting::l2, spec.l2);

    const std::optional<std::string> file = arguments.text("constraints");
    RandomConstraintOptions& random = spec.random;
    random.count = file ? 0 : random.count;
    read(setting::randomCount, random.count);
    read(setting::equalityShare, random.equalityShare);
    read(setting::seed, random.seed);
    if (random.count == 0 && arguments.has("equalities")) {
        printNotice("warning: --equalities has no effect without random constraints (--random M)");
    }
    Units units = spec.constraints.units;
    read({.flag = "units"}, units, unitsNames);
    if (file) {
        spec.constraints = readConstraintFile(*file);
    }
    if (!spec.constraints.text.empty() || file) {
        spec.constraints.units = units;
    }
    for (const char* const flag : {"out", "plot", "csv", "weights", "predictions", "model"}) {
        if (const std::optional<std::string> output = arguments.text(flag)) {
            requireNotAnInput(*output, inputFiles(spec));
            requireNotAnInput(*output, {arguments.operands().front()});
        }
    }
    return setUp;
}

LoadedData loadDataWithNotices(const DataSpec& spec, const Progress& progress) {
    LoadedData data = loadData(spec, progress);
    printNotices(data.report.notices);
    return data;
}

LoadedData loadDataWithNotices(const ProblemRecord& problem, const Progress& progress) {
    const ProblemSpec& spec = problem.spec;
    LoadedData data = loadDataWithNotices(spec.data, progress);
    if (!problem.sha256.empty() && problem.sha256 != data.sha256) {
        printNotice("warning: " + spec.data.source +
                    " has changed since the set-up was saved, and is taken as it is now");
    }
    if (spec.random.count > 0) {
        printNotice(fmt::format("note: the problem has {}, as in the paper's races, and no model "
                                "of the data wants any (--random 0, or use fit)",
                                counted(spec.random.count, "random constraint")));
    }
    printNotices(problemWarnings(spec, data.dataset->features.cols()));
    return data;
}

} // namespace lambdascope
