#include "core/solver/methods/registry.h"

#include "core/base/error.h"
#include "core/base/numbers.h"
#include "core/solver/methods/catalogue.h"
#include "core/solver/stepping/local_steps.h"
#include "core/solver/stepping/samplers.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace lambdascope {
namespace {

template <typename Info>
std::string joinedNames(const std::vector<Info>& infos, std::string Info::*name) {
    std::vector<std::string> names;
    std::ranges::transform(infos, std::back_inserter(names), name);
    return fmt::format("{}", fmt::join(names, ", "));
}

} // namespace

const std::vector<MethodInfo>& allMethods() {

#define LAMBDASCOPE_LIST_ALONE(key, method) method(key),
#define LAMBDASCOPE_LIST_AROUND(key, method, estimatorOf) method(key, estimatorOf()),
    static const std::vector<MethodInfo> methods{
        LAMBDASCOPE_METHODS(LAMBDASCOPE_LIST_ALONE, LAMBDASCOPE_LIST_AROUND)};
#undef LAMBDASCOPE_LIST_ALONE
#undef LAMBDASCOPE_LIST_AROUND
    return methods;
}

const OptionInfo* MethodInfo::option(std::string_view key) const {
    const auto found = std::ranges::find(options, key, &OptionInfo::key);
    return found == options.end() ? nullptr : &*found;
}

std::string_view groupOf(const MethodInfo& method) {
    if (method.name.starts_with("random-")) {
        return "One set at a time";
    }
    if (method.name.starts_with("penalty-")) {
        return "Penalty, with a fixed λ";
    }
    if (method.name.starts_with("increasing-")) {
        return "Penalty, with a growing λ";
    }
    return method.name.starts_with("projected-") ? "Projecting onto all the sets"
                                                 : "Splitting and primal-dual";
}

const MethodInfo* findMethod(std::string_view name) {
    const auto found = std::ranges::find(allMethods(), name, &MethodInfo::name);
    return found == allMethods().end() ? nullptr : &*found;
}

std::vector<MethodChoice> papersSix() {
    return {{"penalty-sgd"},    {"increasing-svrg"}, {"projected-sgd"},
            {"projected-svrg"}, {"epapd"},           {"s-ppg"}};
}

const MethodInfo& checkChoice(const MethodChoice& choice) {
    const MethodInfo* const method = findMethod(choice.name);
    if (method == nullptr) {
        throw InputError(fmt::format("there is no method '{}'; the methods are {}", choice.name,
                                     joinedNames(allMethods(), &MethodInfo::name)));
    }
    for (const auto& [key, value] : choice.options) {
        const OptionInfo* const option = method->option(key);
        if (option == nullptr) {
            const std::string keys = joinedNames(method->options, &OptionInfo::key);
            throw InputError(fmt::format("{} has no option '{}'; it has {}", choice.name, key,
                                         keys.empty() ? "none" : keys));
        }
        if (!option->accepts(value)) {
            throw InputError(fmt::format("the option {} of {} takes {}, not '{}'", key, choice.name,
                                         option->acceptedText(), formatOption(value)));
        }
    }
    return *method;
}

MethodChoice parseChoice(std::string_view text) {
    const auto takeField = [&text] {
        const std::string_view field = text.substr(0, text.find(':'));
        text.remove_prefix(std::min(text.size(), field.size() + 1));
        return field;
    };
    MethodChoice choice{std::string(takeField())};
    while (!text.empty()) {
        const std::string_view field = takeField();
        const std::size_t equals = field.find('=');
        if (equals == std::string_view::npos) {
            throw InputError(fmt::format("write the option '{}' of {} as key=value", field,
                                         checkChoice(choice).name));
        }
        const std::string written(field.substr(equals + 1));
        const std::optional<double> number = parseNumber(written);
        choice.options[std::string(field.substr(0, equals))] =
            number ? OptionValue(*number) : OptionValue(written);
    }
    checkChoice(choice);
    return choice;
}

std::string choiceLabel(const MethodChoice& choice) {
    const MethodInfo* const method = findMethod(choice.name);
    std::vector<std::string> settings;
    for (const auto& [key, value] : choice.options) {
        const OptionInfo* const option = method != nullptr ? method->option(key) : nullptr;
        settings.push_back((option != nullptr ? option->symbol : key) + " = " +
                           formatOption(value));
    }
    const std::string& title = method != nullptr ? method->title : choice.name;
    return settings.empty() ? title : fmt::format("{} ({})", title, fmt::join(settings, ", "));
}

MethodOptions resolveOptions(const MethodChoice& choice, const Problem& problem) {
    MethodOptions options = choice.options;
    const auto fillIn = [&](const OptionInfo& option, const OptionDefault& usual) {
        if (const std::optional<OptionValue> value = usual(problem)) {
            options.try_emplace(option.key, *value);
        }
    };
    const MethodInfo& method = checkChoice(choice);
    const OptionInfo* const sampling = method.option(samplingKey);
    if (sampling != nullptr) {
        fillIn(*sampling, sampling->defaultFor);
    }
    const bool hasWorkingSet =
        sampling != nullptr && isChosen(options, samplingKey, workingSetSampling);
    for (const OptionInfo& option : method.options) {
        fillIn(option, hasWorkingSet && option.workingSetDefault ? option.workingSetDefault
                                                                 : option.defaultFor);
    }
    return options;
}

std::unique_ptr<Method> makeMethod(const MethodChoice& choice, MethodSetup setup,
                                   const Progress& progress) {
    const Index dimension = setup.problem.objective->dimension();
    if (setup.start.size() == 0) {
        setup.start = Vector::Zero(dimension);
    } else if (setup.start.size() != dimension) {
        throw InputError(fmt::format("the start has {} entries, but the objective has {} variables",
                                     setup.start.size(), dimension));
    }
    const MethodOptions options = resolveOptions(choice, setup.problem);
    for (const SamplerKind& kind : samplerKinds) {
        if (options.contains(samplingKey) && isChosen(options, samplingKey, kind.name)) {
            setup.makeSampler = kind.make;
        }
    }
    const auto make = [&method = checkChoice(choice), options](const MethodSetup& from,
                                                               const Progress& during) {
        return method.make(from, options, during);
    };
    const RowObjective* const onRows = setup.problem.objective->asRows();
    const bool hasNoL = onRows != nullptr && !onRows->loss().greatestCurvature;
    return hasNoL && options.contains(stepKey) ? withLocalSteps(make, std::move(setup), progress)
                                               : make(setup, progress);
}

} // namespace lambdascope
