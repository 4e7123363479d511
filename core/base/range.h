#pragma once

#include <algorithm>

namespace lambdascope {

/// The numbers from `low` to `high`.
struct Range {
    double low = 0;
    double high = 0;

    bool operator==(const Range&) const = default;
    double length() const { return high - low; }
    double middle() const { return (low + high) / 2; }
    double clamp(double value) const { return std::clamp(value, low, high); }
    bool contains(double value) const { return value >= low && value <= high; }
};

} // namespace lambdascope
