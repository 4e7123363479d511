#include "core/solver/stepping/options.h"

#include "core/base/numbers.h"
#include "core/solver/sets/projector.h"
#include "core/solver/stepping/samplers.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {

bool OptionInfo::accepts(const OptionValue& value) const {
    if (const auto* const word = std::get_if<std::string>(&value)) {
        return std::ranges::count(choices, *word) > 0;
    }
    const double number = std::get<double>(value);
    return kind != OptionKind::Choice && number >= least && number <= most &&
           (kind == OptionKind::Number || number == std::floor(number));
}

std::string OptionInfo::acceptedText() const {
    if (kind == OptionKind::Choice) {
        return fmt::format("{}", fmt::join(choices, " or "));
    }
    return fmt::format("a {}number from {} to {}", kind == OptionKind::WholeNumber ? "whole " : "",
                       formatNumber(least), formatNumber(most));
}

std::string formatOption(const OptionValue& value) {
    const auto* const word = std::get_if<std::string>(&value);
    return word != nullptr ? *word : formatNumber(std::get<double>(value));
}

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
                          std::string defaultText, OptionDefault value) {
    return {.key = std::move(key),
            .symbol = std::move(symbol),
            .help = std::move(help),
            .defaultText = std::move(defaultText),
            .least = 1e-30,
            .most = 1e30,
            .defaultFor = std::move(value)};
}

OptionInfo countOption(std::string key, std::string symbol, std::string help,
                       std::string defaultText, OptionDefault value) {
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

OptionInfo stepOption(const std::string& unit, std::string defaultText, OptionDefault multiple) {
    return positiveOption(stepKey, "step", "The step, as a multiple of " + unit + ".",
                          std::move(defaultText), std::move(multiple));
}

OptionInfo stepOption(const std::string& unit, double multiple) {
    return stepOption(unit, formatNumber(multiple),
                      [multiple](const Problem&) { return multiple; });
}

OptionInfo samplingOption() {
    std::vector<std::string> names;
    std::ranges::transform(samplerKinds, std::back_inserter(names), &SamplerKind::name);
    return choiceOption(samplingKey, "sampling",
                        "Draw from all the sets at random, take them in turn, or draw from a "
                        "working set of those that were found violated.",
                        std::move(names));
}

OptionInfo samplingOption(const std::string& forSparseSets) {
    OptionInfo option = samplingOption();
    option.defaultText =
        forSparseSets + " for many sparse sets; working-set for m ≥ max(1000, 5d); else uniform";
    option.defaultFor = [forSparseSets](const Problem& problem) -> std::string {
        if (areManyAndSparse(*problem.constraints)) {
            return forSparseSets;
        }
        const Index many = std::max<Index>(1000, 5 * problem.objective->dimension());
        return problem.constraints->linear.count() >= many ? workingSetSampling : uniformSampling;
    };
    return option;
}

OptionInfo withWorkingSetDefault(OptionInfo option, const std::string& text, OptionDefault value) {
    option.defaultText += "; " + text + " with a working set";
    option.workingSetDefault = std::move(value);
    return option;
}

double workingSetEpoch(const Problem& problem) {
    const Objective& objective = *problem.objective;
    return 2 * static_cast<double>(objective.termCount() + 10 * objective.dimension());
}

std::optional<double> leastCurvature(const Problem& problem) {
    const RowObjective* const onRows = problem.objective->asRows();
    return onRows == nullptr ? std::nullopt : std::optional(onRows->leastCurvature());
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

double numberOr(const MethodOptions& options, const std::string& key, double fallback) {
    return options.contains(key) ? numberOf(options, key) : fallback;
}

std::int64_t countOf(const MethodOptions& options, const std::string& key) {
    return static_cast<std::int64_t>(numberOr(options, key, 0));
}

bool isChosen(const MethodOptions& options, const std::string& key, const std::string& choice) {
    return options.at(key) == OptionValue(choice);
}

} // namespace lambdascope
