#include "core/solver/race/race.h"

namespace lambdascope {

void RaceControl::resume() {
    isPaused_ = false;
    isPaused_.notify_all();
}

void RaceControl::stop() {
    stop_.request_stop();
}

void RaceControl::expectOptimum() {
    expectsOptimum_ = isOptimumPending_ = true;
}

void RaceControl::setOptimum(std::optional<RaceOptimum> optimum) {
    const std::scoped_lock lock(mutex_);
    optimum_ = std::move(optimum);
    isOptimumPending_ = false;
    arrived_.notify_all();
}

std::optional<RaceOptimum> RaceControl::waitForOptimum() {
    std::unique_lock lock(mutex_);
    if (!arrived_.wait(lock, stopToken(), [this] { return !isOptimumPending_; })) {
        throw Cancelled();
    }
    return optimum_;
}

void RaceControl::waitWhilePaused() {
    const std::stop_callback wake(stopToken(), [this] { resume(); });
    isPaused_.wait(true);
}

} // namespace lambdascope
