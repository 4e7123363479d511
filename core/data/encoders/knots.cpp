#include "core/data/encoders/knots.h"

#include "core/data/reading/storage.h"

#include <algorithm>
#include <cassert>

namespace lambdascope {

ValueTally tallyValues(const Dataset& data, Index feature, bool skipsFill) {
    std::vector<std::pair<double, double>> sorted(data.features.rows());
    for (Index i = 0; i < std::ssize(sorted); ++i) {
        sorted[i] = {valueIn(data.features.row(i), feature), data.weight(i)};
    }
    std::ranges::sort(sorted, {}, &std::pair<double, double>::first);

    const FeatureOrigin origin =
        skipsFill && !data.origins.empty() ? data.origins[feature] : FeatureOrigin();
    ValueTally tally;
    for (auto row = sorted.begin(); row != sorted.end();) {
        const auto first = row;
        double weight = 0;
        for (; row != sorted.end() && row->first == first->first; ++row) {
            weight += row->second;
        }
        if (first->first != origin.fill || row - first != origin.gaps) {
            tally.values.push_back(first->first);
            tally.weights.push_back(weight);
        }
    }
    return tally;
}

std::vector<double> placesByRank(const ValueTally& tally, Index knots) {
    assert(tally.values.size() >= 2 && knots >= 2);
    std::vector<double> places;
    double below = 0;
    for (const double weight : tally.weights) {
        places.push_back(below + weight / 2);
        below += weight;
    }
    const double lowest = places.front();
    const double span = places.back() - lowest;
    for (double& place : places) {
        place = (place - lowest) / span * static_cast<double>(knots - 1);
    }
    return places;
}

// The knots are evenly spaced in rank plus value, each as a share of its whole range. Rank alone
// would leave a thin tail to one long segment. A gap counts for no more than so many times its
// rows, so that a few outliers do not draw knots to where there is nothing to fit.
std::vector<double> knotsAmong(const ValueTally& tally, Index knots) {
    const std::vector<double>& values = tally.values;
    const Index count = std::ssize(values);
    if (count <= knots) {
        return values;
    }
    constexpr double mostStretch = 500;
    const std::vector<double> ranks = placesByRank(tally, 2);
    const double halfRange = values.back() / 2 - values.front() / 2; // The whole may overflow.
    std::vector<double> reach(count);
    for (Index k = 1; k < count; ++k) {
        const double rows = ranks[k] - ranks[k - 1];
        const double gap = (values[k] / 2 - values[k - 1] / 2) / halfRange;
        reach[k] = reach[k - 1] + rows + std::min(gap, mostStretch * rows);
    }
    std::vector<double> chosen;
    for (Index knot = 0, next = 0; knot < knots; ++knot) {
        const double aim =
            reach.back() * (static_cast<double>(knot) / static_cast<double>(knots - 1));
        Index nearest = std::ranges::lower_bound(reach, aim) - reach.begin();
        nearest -= nearest > 0 && aim - reach[nearest - 1] < reach[nearest] - aim ? 1 : 0;
        nearest = std::clamp(nearest, next, count - (knots - knot));
        chosen.push_back(values[nearest]);
        next = nearest + 1;
    }
    return chosen;
}

} // namespace lambdascope
