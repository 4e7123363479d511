#include "core/solver/race/tune.h"

#include "core/base/error.h"
#include "core/base/numbers.h"
#include "core/solver/race/runner.h"

#include <cmath>

namespace lambdascope {
namespace {

/// How a trial ended. One that diverged or failed has the defaults.
struct Outcome {
    double spentToTarget = INFINITY;
    double lastDistance2 = INFINITY;

    bool operator==(const Outcome&) const = default;

    bool beats(const Outcome& other) const {
        return std::pair(spentToTarget, lastDistance2) <
               std::pair(other.spentToTarget, other.lastDistance2);
    }
};

class StepSearch {
public:
    StepSearch(const MethodChoice& entry, const RaceSettings& race, Meter& meter,
               const Progress& progress)
        : meter_(meter),
          progress_(progress.stopToken()), trial_{
                                               .budget = {race.budget.unit, race.budget.amount / 3},
                                               .target = race.target.value_or(milestones.back())} {
        run_.method = entry.name;
        run_.options = resolveOptions(entry, meter.problem());
        run_.seed = ~race.seed;
    }

    double bestStep() {
        constexpr int mostMoves = 8;
        const double factor = std::sqrt(10.0);
        step_ = numberOf(run_.options, stepKey);
        improvesWith(1);
        const double stride = improvesWith(factor) ? factor : 1 / factor;
        for (int moves = 0; moves < mostMoves && improvesWith(stride); ++moves) {
        }
        if (!improvesWith(std::sqrt(factor))) {
            improvesWith(1 / std::sqrt(factor));
        }
        return step_;
    }

private:
    /// Tries this multiple of the best step so far. While every trial has diverged, any smaller
    /// step counts as better.
    bool improvesWith(double multiple) {
        const double step = parseNumber(formatNumber(step_ * multiple, 2)).value();
        const Outcome outcome = outcomeOf(step);
        if (!outcome.beats(best_) && !(best_ == Outcome() && multiple < 1)) {
            return false;
        }
        best_ = outcome;
        step_ = step;
        trial_.budget.amount = std::min(trial_.budget.amount, outcome.spentToTarget);
        return true;
    }

    Outcome outcomeOf(double step) {
        if (!checkChoice({run_.method}).option(stepKey)->accepts(step)) {
            return {};
        }
        run_.options[stepKey] = step;
        Runner runner(run_, trial_, meter_);
        while (runner.isRunning()) {
            progress_.check();
            runner.proceed(progress_);
        }
        const Run& run = runner.run();
        if (run.status == RunStatus::Converged) {
            const bool isTimed = trial_.budget.unit == BudgetUnit::Seconds;
            return {isTimed ? run.seconds : run.trace.back().passes, 0};
        }
        return run.status == RunStatus::Budget ? Outcome{.lastDistance2 = *meter_.distance2(run.x)}
                                               : Outcome();
    }

    Meter& meter_;
    Progress progress_;
    RaceSettings trial_;
    Run run_;
    double step_ = 0;
    Outcome best_;
};

} // namespace

RaceSettings tuneSteps(const Problem& problem, const std::optional<RaceOptimum>& optimum,
                       RaceSettings settings, const Progress& progress) {
    checkSettings(settings);
    if (!optimum) {
        throw InputError("steps are tuned by the distance to x*, which is not known here");
    }
    Meter meter(problem, Vector::Zero(problem.objective->dimension()), optimum, Projecting::No);
    for (double done = 0; MethodChoice & entry : settings.entries) {
        const MethodInfo& method = checkChoice(entry);
        progress.report("Tuning " + method.title,
                        done++ / static_cast<double>(settings.entries.size()));
        if (method.option(stepKey) != nullptr) {
            entry.options[stepKey] = StepSearch(entry, settings, meter, progress).bestStep();
        }
    }
    settings.tune = false;
    return settings;
}

} // namespace lambdascope
