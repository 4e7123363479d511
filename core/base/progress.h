#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>
#include <utility>

namespace lambdascope {

/// Unwinds long work that was asked to stop. It is not a failure.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// Long work's line to whoever waits for it. The default one never cancels and tells nobody.
class Progress {
public:
    /// Receives what is being done and, where it is known, the share of it that is finished.
    using Listener = std::function<void(std::string_view stage, std::optional<double> fraction)>;

    Progress() = default;
    explicit Progress(std::stop_token stop, Listener listener = {})
        : stop_(std::move(stop)), listener_(std::move(listener)) {}

    const std::stop_token& stopToken() const { return stop_; }

    /// Throws Cancelled once a stop is requested. Call it every few milliseconds.
    void check() const {
        if (stop_.stop_requested()) {
            throw Cancelled();
        }
    }

    /// Checks for a stop, then tells the listener.
    void report(std::string_view stage, std::optional<double> fraction = {}) const {
        check();
        if (listener_) {
            listener_(stage, fraction);
        }
    }

private:
    std::stop_token stop_;
    Listener listener_;
};

} // namespace lambdascope
