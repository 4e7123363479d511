#include "app/race_flags.h"

#include "app/setting_flags.h"
#include "core/base/error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace lambdascope {
namespace {

std::vector<MethodChoice> entriesFrom(const std::vector<std::string>& words) {
    std::vector<MethodChoice> entries;
    for (const std::string& word : words) {
        if (word == "all") {
            for (const MethodInfo& method : allMethods()) {
                entries.push_back({method.name});
            }
            continue;
        }
        try {
            entries.push_back(parseChoice(word));
        } catch (const InputError& error) {
            throw UsageError(std::string("--method: ") + error.what());
        }
    }
    return entries;
}

/// `text` in lines that start at the column `indent`, the first of them after `head`.
std::string hangingParagraph(const std::string& head, std::string_view text, std::size_t indent) {
    constexpr std::size_t width = 100;
    std::string paragraph = fmt::format("{:<{}}", head, indent);
    while (text.size() > width - indent) {
        const std::size_t space = text.rfind(' ', width - indent);
        paragraph += fmt::format("{}\n{:<{}}", text.substr(0, space), "", indent);
        text.remove_prefix(std::min(space, text.size() - 1) + 1);
    }
    return paragraph + std::string(text) + '\n';
}

std::string optionHelp(OptionInfo option, std::size_t indent) {
    std::ranges::sort(option.choices);
    const std::string choices =
        option.choices.empty() ? "" : " Give " + option.acceptedText() + '.';
    return hangingParagraph("  " + option.key, option.help + choices, indent);
}

} // namespace

std::vector<Flag> raceFlags() {
    const RaceSettings usual;
    return {
        {"method", "A,B:KEY=VALUE",
         "the methods and their options, or all (default: the paper's six)"},
        flagOf(setting::budget, formatNumber(usual.budget.amount)),
        {"passes", "P", "or in passes; a pass is n loss gradients"},
        flagOf(setting::target),
        {"projection", "active-set|dykstra", "how projected methods find Π (default: active-set)"},
        {"tune", "", "first search for each method's best step, off the clock"},
        flagOf(setting::repeats, std::to_string(usual.repeats)),
        flagOf(setting::methodSeed, std::to_string(usual.seed)),
    };
}

RaceSettings raceSettingsFrom(const Arguments& arguments, RaceSettings defaults) {
    RaceSettings settings = std::move(defaults);
    if (arguments.has("method")) {
        settings.entries = entriesFrom(arguments.list("method"));
    }
    if (arguments.choice("projection", {"active-set", "dykstra"})) {
        for (MethodChoice& entry : settings.entries) {
            if (checkChoice(entry).option(projectionKey) != nullptr) {
                entry.options.try_emplace(projectionKey, *arguments.text("projection"));
            }
        }
    }
    if (arguments.has("seconds") && arguments.has("passes")) {
        throw UsageError("give --seconds or --passes, not both");
    }
    if (const std::optional<double> seconds = arguments.positiveNumber("seconds")) {
        settings.budget = {BudgetUnit::Seconds, *seconds};
    } else if (const std::optional<double> passes = arguments.positiveNumber("passes")) {
        settings.budget = {BudgetUnit::Passes, *passes};
    }
    const FlagReader read{arguments};
    read(setting::target, settings.target);
    read(setting::repeats, settings.repeats);
    read(setting::methodSeed, settings.seed);
    settings.tune |= arguments.has("tune");

    return settings;
}

std::string methodsHelp() {
    constexpr std::size_t indent = 23;
    std::string text = "Methods, with the defaults of their options:\n";
    std::vector<std::string> explanations;
    for (const MethodInfo& method : allMethods()) {
        text += hangingParagraph("  " + method.name, method.summary, indent);
        std::vector<std::string> defaults;
        for (const OptionInfo& option : method.options) {
            defaults.push_back(option.key + '=' + option.defaultText);
            explanations.push_back(optionHelp(option, indent));
        }
        if (!defaults.empty()) {
            text += hangingParagraph("", fmt::format("{}", fmt::join(defaults, ", ")), indent);
        }
    }
    std::ranges::sort(explanations);
    explanations.erase(std::unique(explanations.begin(), explanations.end()), explanations.end());
    return fmt::format("{}\nOptions, as in --method penalty-sgd:lambda=10:step=0.2,epapd\n{}", text,
                       fmt::join(explanations, ""));
}

} // namespace lambdascope
