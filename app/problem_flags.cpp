#include "app/problem_flags.h"

#include "app/console.h"
#include "app/setting_flags.h"
#include "core/base/files.h"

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

void printNotices(const std::vector<Notice>& notices) {
    for (const Notice& notice : notices) {
        printNotice((notice.isWarning ? "warning: " : "note: ") + notice.forCommandLine());
    }
}

} // namespace

std::vector<Flag> dataFlags() {
    std::vector<Flag> flags{flagOf(setting::seed, "1")};
    const ImportOptions usual;
    forEachImportSetting(usual, [&](const SettingInfo& setting, const auto&... option) {
        if (*setting.flag != '\0') {
            flags.push_back(importFlag(setting, option...));
        }
    });
    return flags;
}

std::vector<Flag> withProblemFlags(std::vector<Flag> own) {
    const RandomConstraintOptions random;
    own.insert(
        own.end(),
        {
            flagOf(setting::l2),
            flagOf(setting::randomCount, fmt::format("{}, or 0 with a file", random.count)),
            flagOf(setting::equalityShare, formatNumber(random.equalityShare)),
            {"constraints", "FILE", "read constraints from a table or from text"},
            {"units", "scaled|original", "of the weights that constraints name (default: scaled)"},
        });
    std::ranges::copy(dataFlags(), std::back_inserter(own));
    return own;
}

DataSpec dataSpecFrom(const Arguments& arguments) {
    const FlagReader read{arguments};
    ImportOptions options;
    forEachImportSetting(options, read);
    if (options.holdout > 0) {
        read(setting::seed, options.holdoutSeed);
    }
    return {arguments.operands().front(), options};
}

ProblemSpec problemSpecFrom(const Arguments& arguments) {
    ProblemSpec spec;
    spec.data = dataSpecFrom(arguments);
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
    Units units = Units::Scaled;
    read({.flag = "units"}, units, unitsNames);
    if (file) {
        spec.constraints = readConstraintFile(*file);
        spec.constraints.units = units;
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
