#include "core/solver/race/watchdog.h"

#include <condition_variable>

namespace lambdascope {

Watchdog::Watchdog() : thread_([this](const std::stop_token& retire) { watch(retire); }) {}

void Watchdog::watch(const std::stop_token& retire) {
    constexpr std::chrono::milliseconds interval{5};
    std::condition_variable_any alarm;
    std::unique_lock lock(mutex_);
    while (!retire.stop_requested()) {
        alarm.wait_for(lock, retire, interval, [] { return false; });
        if (Clock::now() >= deadline_) {
            cutOff_.request_stop();
        }
    }
}

void Watchdog::setDeadline(Clock::time_point deadline) {
    const std::scoped_lock lock(mutex_);
    deadline_ = deadline;
    if (cutOff_.stop_requested()) {
        cutOff_ = std::stop_source();
    }
}

bool Watchdog::allow(double seconds, const Progress& outer,
                     const std::function<void(const Progress&)>& work) {
    constexpr double longest = 1e9; // Thirty years, which the clock can still hold.
    const std::chrono::duration<double> allowed(std::min(seconds, longest));
    setDeadline(Clock::now() + std::chrono::duration_cast<Clock::duration>(allowed));
    const std::stop_callback passOn(outer.stopToken(), [this] { cutOff_.request_stop(); });
    try {
        work(Progress(cutOff_.get_token()));
        return true;
    } catch (const Cancelled&) {
        outer.check();
        return false;
    }
}

} // namespace lambdascope
