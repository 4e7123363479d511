#pragma once

#include <chrono>

namespace lambdascope {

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

} // namespace lambdascope
