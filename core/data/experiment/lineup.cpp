#include "core/data/experiment/lineup.h"

#include <algorithm>

namespace lambdascope {
namespace {

bool takesLambda(const MethodChoice& choice) {
    const MethodInfo* const method = findMethod(choice.name);
    return method != nullptr && method->hasFixedLambda();
}

std::optional<double> chosenLambda(const MethodChoice& choice) {
    const auto option = choice.options.find(lambdaKey);
    if (option == choice.options.end() || !std::holds_alternative<double>(option->second)) {
        return std::nullopt;
    }
    return std::get<double>(option->second);
}

std::optional<double> leadingLambda(const std::vector<LineupEntry>& entries) {
    const auto first = std::ranges::find_if(entries, takesLambda, &LineupEntry::choice);
    return first == entries.end() ? std::nullopt : chosenLambda(first->choice);
}

} // namespace

Lineup Lineup::of(const std::vector<MethodChoice>& choices) {
    Lineup lineup;
    for (const MethodChoice& choice : choices) {
        lineup.entries.push_back({choice});
    }
    lineup.lambda = leadingLambda(lineup.entries);
    return lineup;
}

std::vector<MethodChoice> Lineup::ticked() const {
    std::vector<MethodChoice> choices;
    for (const LineupEntry& entry : entries) {
        if (entry.isTicked) {
            choices.push_back(entry.choice);
        }
    }
    return choices;
}

void Lineup::add(MethodChoice choice) {
    if (lambda && takesLambda(choice)) {
        choice.options.try_emplace(lambdaKey, *lambda);
    }
    entries.push_back({std::move(choice)});
}

void Lineup::setLambda(double value) {
    lambda = value;
    std::map<std::string, std::optional<double>> lambdaOfFirstCopy;
    for (LineupEntry& entry : entries) {
        const std::optional<double> own = chosenLambda(entry.choice);
        const auto first = lambdaOfFirstCopy.try_emplace(entry.choice.name, own).first;
        if (takesLambda(entry.choice) && own == first->second) {
            entry.choice.options[lambdaKey] = value;
        }
    }
}

void Lineup::setOption(std::size_t entry, const std::string& key,
                       std::optional<OptionValue> value) {
    MethodOptions& options = entries.at(entry).choice.options;
    if (value) {
        options[key] = std::move(*value);
    } else {
        options.erase(key);
    }
    if (key == lambdaKey) {
        lambda = leadingLambda(entries);
    }
}

} // namespace lambdascope
