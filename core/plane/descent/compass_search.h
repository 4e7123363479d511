#pragma once

#include "core/plane/geometry/box.h"

#include <limits>
#include <span>

namespace lambdascope {

/// The least value of a function over some points and, by a compass search with a first step of
/// `step`, around the best of them. It needs no derivatives, and ignores values that are NaN.
template <typename Function>
double leastNear(const Function& function, std::span<const Point> starts, double step,
                 const Box& box) {
    double least = std::numeric_limits<double>::infinity();
    Point best = box.centre();
    const auto tryAt = [&](Point p) {
        if (const double value = function(p); value < least) {
            least = value;
            best = p;
        }
    };
    for (const Point p : starts) {
        tryAt(p);
    }
    for (int round = 0; round < 24 && std::isfinite(least); ++round) {
        const Point centre = best;
        for (const Point direction : {Point{1, 0}, Point{-1, 0}, Point{0, 1}, Point{0, -1}}) {
            tryAt(box.clamp(centre + direction * step));
        }
        step /= best == centre ? 2 : 1;
    }
    return least;
}

} // namespace lambdascope
