#include "core/race/runner.h"

#include "core/base/numbers.h"

#include <fmt/core.h>

#include <chrono>
#include <cmath>
#include <new>

namespace lambdascope {
namespace {

constexpr double sliceSeconds = 1e-3;

/// Adds its lifetime to a total, also when an exception ends it.
class Charge {
public:
    explicit Charge(double& seconds) : seconds_(seconds) {}
    Charge(const Charge&) = delete;
    Charge& operator=(const Charge&) = delete;

    ~Charge() { seconds_ += std::chrono::duration<double>(Clock::now() - start_).count(); }

private:
    using Clock = std::chrono::steady_clock;

    double& seconds_;
    Clock::time_point start_ = Clock::now();
};

/// Tests are 2% of the steps apart, and further where x is so long that they would be a burden.
std::int64_t testAfter(std::int64_t steps, Index dimension) {
    const double growth = 0.02 + 1e-7 * static_cast<double>(dimension);
    return steps + 1 + static_cast<std::int64_t>(growth * static_cast<double>(steps));
}

} // namespace

Runner::Runner(Run run, const RaceSettings& settings, Meter& meter)
    : run_(std::move(run)), settings_(settings), meter_(meter) {}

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
    try {
        if (method_) {
            advance(progress);
        } else {
            begin(progress);
        }
        inspect(progress);
    } catch (const MethodFailure& failure) {
        finish(RunStatus::Failed, failure.what());
    } catch (const std::bad_alloc&) {
        finish(RunStatus::Failed, "it would not fit in memory");
    }
}

void Runner::begin(const Progress& progress) {
    run_.trace = {meter_.measureStart(progress)};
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
    const auto untilTest = static_cast<double>(nextTest_ - run_.steps);
    const double count = std::clamp(std::floor(slice / secondsPerStep_), 1.0, untilTest);

    const double before = run_.seconds;
    {
        const Charge charge(run_.seconds);
        method_->advance(static_cast<std::int64_t>(count), progress,
                         isTimed ? Method::noPassLimit : budget.amount);
    }
    secondsPerStep_ = std::max(run_.seconds - before, 1e-9) / count;
    run_.steps = method_->steps();
}

void Runner::inspect(const Progress& progress) {
    const bool isSpent = spent() >= settings_.budget.amount;
    const bool isTested = isSpent || run_.steps >= nextTest_;
    if (!isTested && !isCheckpointDue()) {
        return;
    }
    const Vector& x = method_->x();
    const double norm = x.norm();
    const bool isSane = norm <= meter_.largestNorm();
    if (!isTested) {
        if (isSane) {
            measure(progress);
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
    if (passesMilestone(distance2) || isThere || isSpent || isCheckpointDue()) {
        measure(progress);
    }
    const auto comparison = [&](const char* relation) {
        const double error = *distance2 == 0 ? 0 : *distance2 / meter_.optimumNorm2();
        return fmt::format("‖x − x*‖²/‖x*‖² = {} {} {}", formatNumber(error), relation,
                           formatNumber(*settings_.target));
    };
    if (isThere) {
        finish(RunStatus::Converged, "reached the target: " + comparison("≤"));
    } else if (isSpent) {
        finish(RunStatus::Budget,
               "spent " + spentText() + (hasTarget ? ", with " + comparison(">") : ""));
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

/// Checkpoints serve a logarithmic axis by growing geometrically in steps, and a linear, live one
/// by following the clock. Both thin out where measuring is dear, and both make the length of the
/// trace grow only with the logarithm of the run's.
bool Runner::isCheckpointDue() const {
    const Budget budget = settings_.budget;
    const bool isTimed = budget.unit == BudgetUnit::Seconds;

    // A run spans about e²⁰ steps, and may spend this long on measuring them geometrically.
    const double allowance = std::max(isTimed ? budget.amount / 10 : 0.1, run_.seconds / 10);
    const double growth = std::max(1.15, std::exp(20 * secondsPerMeasure_ / allowance));
    if (static_cast<double>(run_.steps) > growth * static_cast<double>(measuredSteps_)) {
        return true;
    }
    const Checkpoint& last = run_.trace.back();
    const double elapsed = run_.seconds - last.seconds;
    const double share = (spent() - (isTimed ? last.seconds : last.passes)) / budget.amount;
    return (share >= 0.005 || elapsed >= 0.02) &&
           elapsed >= std::max(8 * secondsPerMeasure_, 0.005 * run_.seconds);
}

void Runner::measure(const Progress& progress) {
    if (run_.steps == measuredSteps_) {
        return;
    }
    double seconds = 0;
    {
        const Charge charge(seconds);
        record(meter_.measure(method_->x(), progress));
    }
    // One slow measurement, as when the thread is put aside, must not blank the rest of the curve.
    secondsPerMeasure_ =
        secondsPerMeasure_ > 0 ? std::min(seconds, 4 * secondsPerMeasure_) : seconds / 4;
}

void Runner::record(Checkpoint point) {
    measuredSteps_ = run_.steps;
    point.seconds = run_.seconds;
    point.passes = method_->passes();
    point.projections = method_->projections();
    point.lambda = method_->lambda();
    if (std::isfinite(point.f) && std::isfinite(point.h)) {
        run_.trace.push_back(point);
    }
}

void Runner::cancel(double secondsToSpare) {
    if (!isRunning()) {
        return;
    }
    if (method_ && secondsPerMeasure_ > 0 && secondsPerMeasure_ < secondsToSpare &&
        method_->x().norm() <= meter_.largestNorm()) {
        run_.steps = method_->steps();
        measure({});
    }
    finish(RunStatus::Cancelled, "stopped after " + spentText());
}

void Runner::finish(RunStatus status, std::string message) {
    run_.status = status;
    run_.message = std::move(message);
    if (!method_) {
        run_.x = meter_.start();
        return;
    }
    run_.steps = method_->steps();
    run_.x = method_->x();
    if (run_.steps > measuredSteps_ && run_.x.allFinite()) {
        record(meter_.measureWithoutProjecting(run_.x));
    }
    method_.reset();
}

} // namespace lambdascope
