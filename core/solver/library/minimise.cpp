#include "core/base/error.h"
#include "core/solver/library/linear_set.h"
#include "core/solver/race/runner.h"
#include "core/solver/sets/row_selection.h"

#include <lambdascope/minimise.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace lambdascope {
namespace {

MinimiseStatus publicStatus(RunStatus status) {
    switch (status) {
    case RunStatus::Cancelled:
        return MinimiseStatus::Cancelled;
    case RunStatus::Diverged:
        return MinimiseStatus::Diverged;
    case RunStatus::Failed:
        return MinimiseStatus::Failed;
    default:
        return MinimiseStatus::Finished;
    }
}

/// The linear sets go into one matrix.
std::shared_ptr<const Constraints> gatherSets(const std::vector<std::shared_ptr<const Set>>& sets,
                                              Index dimension) {
    auto constraints = std::make_shared<Constraints>();
    LinearBuilder builder(dimension);
    for (const auto& set : sets) {
        const auto* const linearSet = dynamic_cast<const LinearSet*>(set.get());
        if (linearSet == nullptr) {
            constraints->others.push_back(set);
        } else if (linearSet->owner->linear.normals.cols() == dimension) {
            builder.addCopy(linearSet->owner->linear, linearSet->row);
        } else {
            throw std::invalid_argument(fmt::format(
                "the linear sets must have {} columns, one for each variable", dimension));
        }
    }
    constraints->linear = std::move(builder).finish();
    return constraints;
}

Problem borrowProblem(const Objective& objective,
                      const std::vector<std::shared_ptr<const Set>>& sets) {
    if (objective.dimension() < 1 || objective.termCount() < 1) {
        throw std::invalid_argument("the objective needs at least one variable and one term");
    }
    if (std::ranges::count(sets, nullptr) > 0) {
        throw std::invalid_argument("one of the sets is a null pointer");
    }
    return {std::shared_ptr<const Objective>(std::shared_ptr<void>(), &objective),
            gatherSets(sets, objective.dimension())};
}

Vector startOf(const MinimiseOptions& options, Index dimension) {
    if (options.start.size() == 0) {
        return Vector::Zero(dimension);
    }
    if (options.start.size() != dimension || !options.start.allFinite()) {
        throw std::invalid_argument(
            fmt::format("the start must be {} finite numbers, one for each variable", dimension));
    }
    return options.start;
}

RaceSettings settingsOf(const MinimiseOptions& options) {
    RaceSettings settings{.entries = {{options.method, options.methodOptions}},
                          .budget = {options.seconds ? BudgetUnit::Seconds : BudgetUnit::Passes,
                                     options.seconds.value_or(options.passes)}};
    try {
        checkSettings(settings);
    } catch (const InputError& error) {
        throw std::invalid_argument(error.what());
    }
    return settings;
}

} // namespace

MinimiseResult minimise(const Objective& objective,
                        const std::vector<std::shared_ptr<const Set>>& sets,
                        const MinimiseOptions& options) {
    const RaceSettings settings = settingsOf(options);
    const Problem problem = borrowProblem(objective, sets);
    Meter meter(problem, startOf(options, objective.dimension()), std::nullopt);
    Run entry;
    entry.method = options.method;
    entry.options = options.methodOptions;
    entry.seed = options.seed;

    Runner runner(entry, settings, meter);
    const Progress progress(options.stop);
    try {
        while (runner.isRunning()) {
            progress.check();
            runner.proceed(progress);
        }
    } catch (const Cancelled&) {
        runner.cancel(0);
    }

    const Run& run = runner.run();
    const bool isFinite = run.x.allFinite();
    return {.x = run.x,
            .status = publicStatus(run.status),
            .message = run.message,
            .f = isFinite ? objective.value(run.x) : std::nan(""),
            .h = isFinite ? problem.constraints->penalty(run.x) : std::nan(""),
            .lambda = run.trace.empty() ? std::nullopt : run.trace.back().lambda,
            .steps = run.steps,
            .seconds = run.seconds};
}

} // namespace lambdascope
