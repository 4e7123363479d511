#include "core/solver/race/run.h"

#include "core/base/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace lambdascope {

void checkSettings(const RaceSettings& settings) {
    if (settings.entries.empty()) {
        throw InputError("a race needs at least one method");
    }
    std::ranges::for_each(settings.entries, checkChoice);
    if (!std::isfinite(settings.budget.amount) || settings.budget.amount <= 0) {
        throw InputError("the budget must be a positive number");
    }
    if (settings.target && !(*settings.target > 0)) {
        throw InputError("the target must be a positive number");
    }
    if (settings.repeats < 1 || settings.repeats > maxRepeats) {
        throw InputError(fmt::format("the repeats must number from 1 to {}", maxRepeats));
    }
}

std::string_view statusName(RunStatus status) {
    constexpr std::array names{"running", "converged", "budget", "cancelled", "diverged", "failed"};
    return names.at(static_cast<std::size_t>(status));
}

std::vector<std::string> entryLabels(const std::vector<MethodChoice>& entries) {
    std::vector<std::string> labels;
    std::map<std::string, int> uses;
    for (const MethodChoice& entry : entries) {
        const std::string label = choiceLabel(entry);
        const int use = ++uses[label];
        labels.push_back(use == 1 ? label : fmt::format("{} #{}", label, use));
    }
    return labels;
}

} // namespace lambdascope
