#pragma once

#include "core/solver/race/recorder.h"

namespace lambdascope {

/// The one run loop: it drives a method, keeps its clock, and decides when to measure and to end.
///
/// The target and divergence are tested at step counts that are fixed in advance, so the outcome
/// never depends on timing. Only the choice of further iterates to measure does.
class Runner {
public:
    /// `run` has its name, label, seed and options. The settings and the meter must outlive this.
    Runner(Run run, const RaceSettings& settings, Meter& meter);
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;

    const Run& run() const { return run_; }
    bool isRunning() const { return run_.status == RunStatus::Running; }

    /// The share of its budget that is spent, or 1 once it has ended.
    double fraction() const;

    /// Works for about a millisecond, or for one step if that is longer. A step that outlasts a
    /// budget in seconds is cut off. Throws only Cancelled.
    void proceed(const Progress& progress);

    /// Ends a run that is under way. Π of its last iterate gets no more than `secondsToSpare`.
    void cancel(double secondsToSpare);

    /// Measures the past against x*, once the meter has it.
    void catchUp() { recorder_.catchUp(); }

private:
    void begin(const Progress& progress);
    void advance(const Progress& progress);
    void inspect(const Progress& progress);
    bool passesMilestone(std::optional<double> distance2);
    void finish(RunStatus status, std::string message, double projectingSeconds = 0,
                const Progress& progress = {});
    double spent() const;
    std::string spentText() const;

    Run run_;
    const RaceSettings& settings_;
    Meter& meter_;
    Recorder recorder_;
    std::unique_ptr<Method> method_;
    double secondsPerStep_ = 1;
    std::int64_t nextTest_ = 0;
    std::size_t milestonesPassed_ = 0;
};

} // namespace lambdascope
