#include "core/methods/common_options.h"

#include "core/base/numbers.h"

namespace lambdascope {

Curvature curvatureOf(const Problem& problem) {
    Curvature curvature = problem.objective->curvature();
    if (curvature.smoothness <= 0) {
        curvature.smoothness = 1;
    }
    curvature.termSmoothness = std::max(curvature.termSmoothness, curvature.smoothness);
    return curvature;
}

double termTotal(const Problem& problem) {
    return static_cast<double>(problem.objective->termCount() + problem.constraints->count());
}

OptionInfo positiveOption(std::string key, std::string symbol, std::string help,
                          std::string defaultText, std::function<double(const Problem&)> value) {
    return {.key = std::move(key),
            .symbol = std::move(symbol),
            .help = std::move(help),
            .defaultText = std::move(defaultText),
            .least = tinyOption,
            .most = hugeOption,
            .defaultFor = std::move(value)};
}

OptionInfo countOption(std::string key, std::string symbol, std::string help,
                       std::string defaultText, std::function<double(const Problem&)> value) {
    OptionInfo option = positiveOption(std::move(key), std::move(symbol), std::move(help),
                                       std::move(defaultText), std::move(value));
    option.kind = OptionKind::WholeNumber;
    option.least = 1;
    option.most = 1e12;
    return option;
}

OptionInfo choiceOption(std::string key, std::string symbol, std::string help,
                        std::vector<std::string> choices) {
    const std::string first = choices.front();
    return {.key = std::move(key),
            .symbol = std::move(symbol),
            .help = std::move(help),
            .defaultText = first,
            .kind = OptionKind::Choice,
            .choices = std::move(choices),
            .defaultFor = [first](const Problem&) { return OptionValue(first); }};
}

OptionInfo stepOption(const std::string& unit, double multiple) {
    return positiveOption("step", "step", "The step, as a multiple of " + unit + ".",
                          formatNumber(multiple), [multiple](const Problem&) { return multiple; });
}

OptionInfo epochOption(bool withSets) {
    return countOption("inner", "N", "The steps between two full gradients.",
                       withSets ? "2(n + m)" : "2n", [withSets](const Problem& problem) {
                           const auto n = static_cast<double>(problem.objective->termCount());
                           return 2 * (withSets ? termTotal(problem) : n);
                       });
}

double numberOf(const MethodOptions& options, const std::string& key) {
    return std::get<double>(options.at(key));
}

std::int64_t countOf(const MethodOptions& options, const std::string& key) {
    return options.contains(key) ? static_cast<std::int64_t>(numberOf(options, key)) : 0;
}

bool isChosen(const MethodOptions& options, const std::string& key, const std::string& choice) {
    return options.at(key) == OptionValue(choice);
}

} // namespace lambdascope
