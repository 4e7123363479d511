#include "core/solver/race/runner.h"

#include "core/base/numbers.h"
#include "core/solver/race/charge.h"

#include <fmt/format.h>

#include <cassert>
#include <cmath>
#include <new>

namespace lambdascope {
namespace {

constexpr double sliceSeconds = 1e-3;

/// Tests are 2% of the steps apart, and further where x is so long that they would be a burden.
std::int64_t testAfter(std::int64_t steps, Index dimension) {
    const double growth = 0.02 + 1e-7 * static_cast<double>(dimension);
    return steps + 1 + static_cast<std::int64_t>(growth * static_cast<double>(steps));
}

} // namespace

Runner::Runner(Run run, const RaceSettings& settings, Meter& meter)
    : run_(std::move(run)), settings_(settings), meter_(meter),
      recorder_(run_, settings.budget, meter) {}

double Runner::spent() const {
    if (settings_.budget.unit == BudgetUnit::Seconds) {
        return run_.seconds;
    }
    return method_ ? method_->passes() : 0;
}

std::string Runner::spentText() const {
    return fmt::format("{} of {} {}", formatNumber(spent()), formatNumber(settings_.budget.amount),
                       settings_.budget.unit == BudgetUnit::Seconds ? "seconds" : "passes");
}

double Runner::fraction() const {
    return isRunning() ? std::min(1.0, spent() / settings_.budget.amount) : 1;
}

void Runner::proceed(const Progress& progress) {
    assert(isRunning());
    try {
        if (run_.trace.empty()) {
            recorder_.recordStart(progress);
        }
        // A step that is about to end as the budget does may do so.
        constexpr double grace = 0.02;
        const bool isTimed = settings_.budget.unit == BudgetUnit::Seconds;
        const double left = isTimed ? settings_.budget.amount - run_.seconds + grace : INFINITY;
        const auto work = [this](const Progress& limited) {
            method_ ? advance(limited) : begin(limited);
        };
        if (meter_.watchdog().allow(left, progress, work)) {
            inspect(progress);
        } else {
            finish(RunStatus::Budget,
                   fmt::format("spent {}, and was cut off in {}", spentText(),
                               method_ ? "mid-step" : "its set-up"),
                   INFINITY, progress);
        }
    } catch (const MethodFailure& failure) {
        finish(RunStatus::Failed, failure.what());
    } catch (const std::bad_alloc&) {
        finish(RunStatus::Failed, "it would not fit in memory");
    }
}

void Runner::begin(const Progress& progress) {
    const Charge charge(run_.seconds);
    method_ = makeMethod({run_.method, run_.options},
                         {.problem = meter_.problem(), .start = meter_.start(), .seed = run_.seed},
                         progress);
    run_.trace.front().lambda = method_->lambda();
}

void Runner::advance(const Progress& progress) {
    const Budget budget = settings_.budget;
    const bool isTimed = budget.unit == BudgetUnit::Seconds;
    const double slice =
        isTimed ? std::min(sliceSeconds, budget.amount - run_.seconds) : sliceSeconds;
    assert(nextTest_ > run_.steps);
    const auto untilTest = static_cast<double>(nextTest_ - run_.steps);
    const double count = std::clamp(std::floor(slice / secondsPerStep_), 1.0, untilTest);

    const double before = run_.seconds;
    {
        const Charge charge(run_.seconds);
        method_->advance(static_cast<std::int64_t>(count), progress,
                         isTimed ? Method::noPassLimit : budget.amount);
    }
    secondsPerStep_ = std::max(run_.seconds - before, 1e-9) / count;
    assert(method_->steps() >= run_.steps && method_->steps() <= nextTest_);
    run_.steps = method_->steps();
}

void Runner::inspect(const Progress& progress) {
    const bool isSpent = spent() >= settings_.budget.amount;
    const bool isTested = isSpent || run_.steps >= nextTest_;
    if (!isTested && !recorder_.isDue(spent())) {
        return;
    }
    const Vector& x = method_->x();
    const double norm = x.norm();
    const bool isSane = norm <= meter_.largestNorm();
    if (!isTested) {
        if (isSane) {
            recorder_.record(*method_, progress);
        }
        return;
    }
    if (!isSane) {
        finish(RunStatus::Diverged, fmt::format("‖x‖ = {} > {} after {} steps; try a smaller step",
                                                std::isfinite(norm) ? formatNumber(norm, 3) : "∞",
                                                formatNumber(meter_.largestNorm(), 3), run_.steps));
        return;
    }

    nextTest_ = testAfter(run_.steps, x.size());
    const std::optional<double> distance2 = meter_.distance2(x);
    const bool hasTarget = distance2 && settings_.target;
    const bool isThere = hasTarget && *distance2 <= *settings_.target * meter_.optimumNorm2();
    const auto comparison = [&](const char* relation) {
        const double error = *distance2 == 0 ? 0 : *distance2 / meter_.optimumNorm2();
        return fmt::format("‖x − x*‖²/‖x*‖² = {} {} {}", formatNumber(error), relation,
                           formatNumber(*settings_.target));
    };
    if (isThere) {
        finish(RunStatus::Converged, "reached the target: " + comparison("≤"), INFINITY, progress);
    } else if (isSpent) {
        finish(RunStatus::Budget,
               "spent " + spentText() + (hasTarget ? ", with " + comparison(">") : ""), INFINITY,
               progress);
    } else if (passesMilestone(distance2) || recorder_.isDue(spent())) {
        recorder_.record(*method_, progress);
    }
}

bool Runner::passesMilestone(std::optional<double> distance2) {
    const std::size_t before = milestonesPassed_;
    while (distance2 && milestonesPassed_ < milestones.size() &&
           *distance2 <= milestones[milestonesPassed_] * meter_.optimumNorm2()) {
        ++milestonesPassed_;
    }
    return milestonesPassed_ > before;
}

void Runner::cancel(double secondsToSpare) {
    if (isRunning()) {
        const bool isSane = method_ && method_->x().norm() <= meter_.largestNorm();
        finish(RunStatus::Cancelled, "stopped after " + spentText(), isSane ? secondsToSpare : 0);
    }
}

void Runner::finish(RunStatus status, std::string message, double projectingSeconds,
                    const Progress& progress) {
    assert(isRunning() && status != RunStatus::Running);
    if (method_) {
        run_.steps = method_->steps();
        recorder_.recordEnd(*method_, projectingSeconds, progress);
    }
    run_.x = method_ ? method_->x() : meter_.start();
    run_.status = status;
    run_.message = std::move(message) + recorder_.note();
    method_.reset();
}

} // namespace lambdascope
