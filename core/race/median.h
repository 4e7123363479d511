#pragma once

#include <algorithm>
#include <vector>

namespace lambdascope {

/// Sorts one or more values and returns their median.
inline double sortForMedian(std::vector<double>& values) {
    std::ranges::sort(values);
    const double lower = values[(values.size() - 1) / 2];
    const double upper = values[values.size() / 2];
    return lower == upper ? lower : lower / 2 + upper / 2;
}

} // namespace lambdascope
