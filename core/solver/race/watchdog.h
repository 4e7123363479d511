#pragma once

#include "core/base/progress.h"

#include <chrono>
#include <mutex>
#include <thread>

namespace lambdascope {

/// Cuts off work that outlasts its time. A thread of its own watches the clock, so the work's
/// checks for a stop cost no more than they did.
class Watchdog {
public:
    Watchdog();

    /// Calls `work` with a Progress that stops within a few milliseconds of `seconds`, and returns
    /// whether it finished. Throws Cancelled if `outer` stops.
    bool allow(double seconds, const Progress& outer,
               const std::function<void(const Progress&)>& work);

private:
    using Clock = std::chrono::steady_clock;

    void watch(const std::stop_token& retire);
    void setDeadline(Clock::time_point deadline);

    std::mutex mutex_;
    Clock::time_point deadline_ = Clock::time_point::max();
    std::stop_source cutOff_;
    std::jthread thread_;
};

} // namespace lambdascope
