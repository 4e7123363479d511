#pragma once

#include "core/base/progress.h"
#include "core/solver/race/run.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <stop_token>

namespace lambdascope {

/// Steers one race from any thread. Only the calls that say so ever wait.
class RaceControl {
public:
    void pause() { isPaused_ = true; }
    void resume();
    /// Ends the race, paused or not. It still returns its result.
    void stop();

    bool isPaused() const { return isPaused_; }
    std::stop_token stopToken() const { return stop_.get_token(); }

    /// Lets a race start without x*. Call it before the race, which then waits at its end for
    /// setOptimum.
    void expectOptimum();
    /// Hands over x*, or word that there is none. What was run without it is measured against it.
    void setOptimum(std::optional<RaceOptimum> optimum);

    // For the race's own thread.

    /// Returns on a resume or a stop.
    void waitWhilePaused();
    bool isOptimumPending() const { return isOptimumPending_; }
    /// What setOptimum gives. Throws Cancelled on a stop before that.
    std::optional<RaceOptimum> waitForOptimum();
    bool expectsOptimum() const { return expectsOptimum_; }

private:
    std::atomic<bool> isPaused_ = false;
    std::stop_source stop_;
    std::atomic<bool> expectsOptimum_ = false;
    std::atomic<bool> isOptimumPending_ = false;
    std::mutex mutex_;
    std::condition_variable_any arrived_;
    std::optional<RaceOptimum> optimum_;
};

/// Whoever watches a race.
struct RaceObserver {
    /// Called on the race's thread and off every clock: at the start, at most once an `interval`,
    /// and on pausing. `fraction` is the share of all the budgets that is spent or no longer
    /// needed.
    std::function<void(RaceResult snapshot, double fraction)> show = {};
    std::chrono::milliseconds interval{33};
};

/// Runs every entry from x⁰ = 0 on the calling thread, in turns of a few milliseconds.
///
/// A stop, from `control` or from `progress`, does not throw: the unfinished runs are `Cancelled`.
/// A run that diverges or fails ends alone. Throws InputError for settings that make no sense.
RaceResult runRace(const Problem& problem, const std::optional<RaceOptimum>& optimum,
                   const RaceSettings& settings, RaceControl& control,
                   const RaceObserver& observer = {}, const Progress& progress = {});

/// The same, for a race that nobody pauses or watches.
RaceResult runRace(const Problem& problem, const std::optional<RaceOptimum>& optimum,
                   const RaceSettings& settings, const Progress& progress = {});

} // namespace lambdascope
