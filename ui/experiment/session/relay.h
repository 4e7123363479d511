#pragma once

#include <mutex>
#include <optional>
#include <utility>

namespace lambdascope {

/// Hands a worker's newest partial result to the GUI thread. One that was never taken is dropped,
/// so a slow screen builds no backlog.
template <typename Value>
class Relay {
public:
    void put(Value value) {
        const std::scoped_lock lock(mutex_);
        newest_ = std::move(value);
    }

    std::optional<Value> take() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(newest_, std::nullopt);
    }

private:
    std::mutex mutex_;
    std::optional<Value> newest_;
};

} // namespace lambdascope
