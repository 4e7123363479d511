#pragma once

#include "core/plane/geometry/polyline.h"
#include "core/plane/penalties/penalty.h"

namespace lambdascope {

/// The values of F that its graph shows. They are those of f near the feasible set, and stand still
/// as λ grows, so that the walls are seen to rise. They move only where h has no zero to stand on:
/// inside a barrier, and out of reach of the feasible set.
struct HeightWindow {
    Range f{0, 1};
    Range h{0, 0};

    Range at(PenalisedSum sum) const { return {sum(f.low, h.low), sum(f.high, h.high)}; }
};

/// f and h at evenly spread points.
struct HeightSamples {
    const Penalty& penalty;
    std::span<const double> f;
    std::span<const double> h;
    /// Whether the points come as near to the feasible set as to each other.
    bool reachSets = true;
    /// f*, if x* is among them.
    std::optional<double> best;
};

HeightWindow chooseHeightWindow(const HeightSamples& samples);

} // namespace lambdascope
