#pragma once

#include <cmath>

namespace lambdascope {

/// A function's value at one argument.
struct Sampled {
    double at;
    double value;
};

/// A root between two samples of opposite signs, by the Illinois form of false position. It stops
/// at a value within `tolerance` of zero. Unless that is `newer` itself, its last call is at the
/// result.
template <typename Function>
double findRoot(const Function& function, Sampled older, Sampled newer, double tolerance,
                int mostTries) {
    for (int tries = 0; tries < mostTries && std::abs(newer.value) > tolerance; ++tries) {
        const double share = newer.value / (newer.value - older.value);
        const double at = newer.at + share * (older.at - newer.at);
        const Sampled tried{at, function(at)};
        if (tried.value * newer.value < 0) {
            older = newer;
        } else {
            older.value /= 2;
        }
        newer = tried;
    }
    return newer.at;
}

} // namespace lambdascope
