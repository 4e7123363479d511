#include "core/base/error.h"
#include "core/data/result/result.h"
#include "core/solver/race/curves.h"

#include <fmt/format.h>

#include <algorithm>

namespace lambdascope {
namespace {

void requireSameProblem(const NamedResult& first, const NamedResult& other) {
    const ProblemRecord& wanted = first.result.problem;
    const ProblemRecord& given = other.result.problem;
    if (isSameProblem(wanted, given)) {
        return;
    }
    std::string difference = fmt::format("{}, not {}", given.title(), wanted.title());
    if (given.title() == wanted.title()) {
        difference = given.sha256 != wanted.sha256
                         ? "the data's SHA-256 differs"
                         : "the constraints, their seed, μ or the way of reading the data differ";
    }
    throw InputError(other.name,
                     fmt::format("this is a result of another problem than {} ({}); only results "
                                 "of one problem can be drawn together",
                                 first.name, difference));
}

/// A default such as 100L may differ in its last digits from one processor to another.
bool areSameOptions(const MethodOptions& first, const MethodOptions& second) {
    return std::ranges::equal(first, second, [](const auto& one, const auto& other) {
        const auto* const a = std::get_if<double>(&one.second);
        const auto* const b = std::get_if<double>(&other.second);
        const bool areNear = a != nullptr && b != nullptr && std::abs(*a - *b) <= 1e-8 * *a;
        return one == other || (one.first == other.first && areNear);
    });
}

/// The label of the entry that `run` repeats, or else a new one.
std::string mergedLabel(const std::vector<Run>& merged, const Run& run) {
    const auto twin = std::ranges::find_if(merged, [&run](const Run& other) {
        return other.method == run.method && areSameOptions(other.options, run.options);
    });
    if (twin != merged.end()) {
        return twin->label;
    }
    std::string label = run.label;
    for (int use = 2; std::ranges::count(merged, label, &Run::label) > 0; ++use) {
        label = fmt::format("{} #{}", run.label, use);
    }
    return label;
}

void addRuns(RaceResult& merged, const RaceResult& race) {
    const std::vector<std::string> labels = entryLabels(race.settings.entries);
    for (Run run : race.runs) {
        const auto isCopy = [&run](const Run& other) {
            return other.method == run.method && other.seed == run.seed &&
                   other.options == run.options && other.trace == run.trace;
        };
        if (std::ranges::any_of(merged.runs, isCopy)) {
            continue;
        }
        const auto entry = std::ranges::find(labels, run.label);
        run.label = mergedLabel(merged.runs, run);
        if (std::ranges::count(merged.runs, run.label, &Run::label) == 0) {
            merged.settings.entries.push_back(entry != labels.end()
                                                  ? race.settings.entries[entry - labels.begin()]
                                                  : MethodChoice{run.method, run.options});
        }
        merged.runs.push_back(std::move(run));
    }
}

} // namespace

SavedResult mergeResults(const std::vector<NamedResult>& results) {
    if (results.empty()) {
        throw InputError("there is no result to draw");
    }
    for (const NamedResult& named : results) {
        if (named.result.race.runs.empty()) {
            throw InputError(named.name, "this is a set-up with no race in it; open it in the "
                                         "window and press Run");
        }
    }
    SavedResult merged = results.front().result;
    RaceResult& race = merged.race;
    for (auto other = results.begin() + 1; other != results.end(); ++other) {
        requireSameProblem(results.front(), *other);
        addRuns(race, other->result.race);
        race.settings.seed = std::min(race.settings.seed, other->result.race.settings.seed);
        if (!race.optimum) {
            race.optimum = other->result.race.optimum;
        }
    }
    for (const RunGroup& group : groupRuns(race)) {
        const auto repeats = static_cast<int>(std::min<std::size_t>(group.runs.size(), maxRepeats));
        race.settings.repeats = std::max(race.settings.repeats, repeats);
    }
    return merged;
}

} // namespace lambdascope
