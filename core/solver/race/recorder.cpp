#include "core/solver/race/recorder.h"

#include "core/solver/race/charge.h"

#include <fmt/format.h>

#include <cassert>
#include <cmath>

namespace lambdascope {

Recorder::Recorder(Run& run, Budget budget, Meter& meter)
    : run_(run), budget_(budget), meter_(meter) {}

/// A twentieth of the run's time, given in advance where that is known. It is never so little that
/// a brief run goes unmeasured.
double Recorder::grant() const {
    const bool isTimed = budget_.unit == BudgetUnit::Seconds;
    return std::max({isTimed ? budget_.amount : 0, run_.seconds, 1.0}) / 20;
}

double Recorder::savedForProjecting() const {
    return grant() + run_.seconds / 10 - projectingSeconds_;
}

/// Checkpoints serve a logarithmic axis by growing geometrically in steps, and a linear, live one
/// by following the clock. Both thin out where measuring is dear, and both make the length of the
/// trace grow only with the logarithm of the run's.
bool Recorder::isDue(double spent) const {
    // A run spans about e²⁰ steps.
    const double growth = std::max(1.15, std::exp(20 * secondsPerMeasure_ / grant()));
    if (static_cast<double>(run_.steps) > growth * static_cast<double>(recordedSteps_)) {
        return true;
    }
    const Checkpoint& last = run_.trace.back();
    const double elapsed = run_.seconds - last.seconds;
    const double spentThen = budget_.unit == BudgetUnit::Seconds ? last.seconds : last.passes;
    return ((spent - spentThen) / budget_.amount >= 0.005 || elapsed >= 0.02) &&
           elapsed >= std::max(16 * secondsPerMeasure_, 0.005 * run_.seconds);
}

void Recorder::recordStart(const Progress& progress) {
    assert(run_.trace.empty());
    projector_ = meter_.projectorForRun();
    if (!add(meter_.start(), savedForProjecting(), progress)) {
        run_.trace.push_back(meter_.measure(meter_.start())); // Finite or not, a trace has a start.
    }
}

void Recorder::record(Method& method, const Progress& progress) {
    const double saved = savedForProjecting();
    recordWith(method, saved > 1.5 * secondsPerProjection_ ? saved : 0, progress);
}

void Recorder::recordEnd(Method& method, double mostSeconds, const Progress& progress) {
    const double saved = std::min(mostSeconds, std::max(savedForProjecting(), 0.0) + grant());
    recordWith(method, saved > secondsPerProjection_ ? saved : 0, progress);
    projector_.reset();
}

void Recorder::recordWith(Method& method, double projectingSeconds, const Progress& progress) {
    assert(run_.steps >= recordedSteps_);
    if (run_.steps == recordedSteps_) {
        return;
    }
    if (add(method.x(), projectingSeconds, progress)) {
        Checkpoint& point = run_.trace.back();
        assert(run_.trace.size() < 2 || method.passes() >= run_.trace.end()[-2].passes);
        point.seconds = run_.seconds;
        point.passes = method.passes();
        point.projections = method.projections();
        point.lambda = method.lambda();
    }
    recordedSteps_ = run_.steps;
}

/// Returns whether x could be measured.
bool Recorder::add(const Vector& x, double projectingSeconds, const Progress& progress) {
    if (!x.allFinite()) {
        return false;
    }
    double seconds = 0;
    Checkpoint point;
    {
        const Charge charge(seconds);
        point = meter_.measure(x);
    }
    // One slow measurement, as when the thread is put aside, must not blank the rest of the curve.
    secondsPerMeasure_ =
        secondsPerMeasure_ > 0 ? std::min(seconds, 4 * secondsPerMeasure_) : seconds / 4;
    if (!std::isfinite(point.f) || !std::isfinite(point.h)) {
        return false;
    }

    std::optional<Projection> projection;
    if (projector_) {
        projection =
            point.h == 0 ? Projection{0, point.f} : project(x, projectingSeconds, progress);
    }
    if (projection) {
        point.dist2Feasible = projection->distance2;
    }
    if (projection && meter_.optimum()) {
        point.gapProjected = projection->f - meter_.optimum()->f;
    }
    if (meter_.isAwaiting()) {
        waiting_.push_back({run_.trace.size(), meter_.reserveIterate() ? x : Vector(), projection});
    }
    run_.trace.push_back(point);
    return true;
}

std::optional<Projection> Recorder::project(const Vector& x, double seconds,
                                            const Progress& progress) {
    std::optional<Projection> projection;
    bool isFinished = false;
    if (seconds > 0) {
        const double before = projectingSeconds_;
        {
            const Charge charge(projectingSeconds_);
            isFinished = meter_.watchdog().allow(seconds, progress, [&](const Progress& limited) {
                projection = meter_.project(x, *projector_, limited);
            });
        }
        // What a projector has done before it is cut off is not lost, so the next try may be
        // short.
        secondsPerProjection_ = std::min(projectingSeconds_ - before, grant() / 4);
    }
    projectionsLeftOut_ += isFinished ? 0 : 1;
    return projection;
}

void Recorder::catchUp() {
    for (const Waiting& waiting : std::exchange(waiting_, {})) {
        Checkpoint& point = run_.trace[waiting.place];
        if (waiting.x.size() > 0) {
            point.dist2Optimum = meter_.distance2(waiting.x);
        }
        if (waiting.projection && meter_.optimum()) {
            point.gapProjected = waiting.projection->f - meter_.optimum()->f;
        }
    }
    if (run_.x.size() > 0 && run_.x.allFinite() && run_.trace.size() > 1) {
        run_.trace.back().dist2Optimum = meter_.distance2(run_.x);
    }
}

std::string Recorder::note() const {
    if (projectionsLeftOut_ == 0) {
        return "";
    }
    return fmt::format("; Π was too slow to measure at {} of {} checkpoints", projectionsLeftOut_,
                       run_.trace.size());
}

} // namespace lambdascope
