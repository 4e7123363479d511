#include "core/plane/landscape/height_window.h"

namespace lambdascope {
namespace {

/// The finite values among those given, in order.
class RankedValues {
public:
    explicit RankedValues(std::vector<double> values) : values_(std::move(values)) {
        std::erase_if(values_, [](double value) { return !std::isfinite(value); });
        std::ranges::sort(values_);
    }

    bool isEmpty() const { return values_.empty(); }
    /// The value that this share of the others lie below.
    double at(double share) const {
        return values_[static_cast<std::size_t>(share * static_cast<double>(values_.size() - 1))];
    }

private:
    std::vector<double> values_;
};

/// `best` is the value at which the minimiser comes to rest.
Range objectiveWindow(const RankedValues& all, const RankedValues& feasible, double best) {
    // A pole's depths must not take the whole scale, nor an exponential's heights.
    double floor = all.at(0);
    const double spread = all.at(0.6) - all.at(0.05);
    if (spread > 0 && all.at(0.05) - floor > 4 * spread) {
        floor = all.at(0.05) - spread;
    }
    const double climb = std::max(best - floor, 0.0);
    double height = all.at(0.5) - floor;
    if (!feasible.isEmpty()) {
        height = std::max(height, 1.3 * (feasible.at(0.75) - floor));
    }
    if (const double nearby = std::max(climb, all.at(0.1) - floor); nearby > 0) {
        height = std::min(height, 20 * nearby);
    }
    height = std::max(height, 1.7 * climb);
    return {floor, floor + (height > 0 ? height : all.at(1) - floor)};
}

} // namespace

HeightWindow chooseHeightWindow(const HeightSamples& samples) {
    // A prime stride spreads some thousands of samples over all the rows and columns.
    const std::size_t stride = samples.f.size() > 20'000 ? 13 : 1;
    std::vector<double> f;
    std::vector<double> h;
    double leastH = INFINITY;
    double fAtLeastH = -INFINITY;
    for (std::size_t i = 0; i < samples.f.size(); ++i) {
        if (std::isfinite(samples.f[i]) && samples.h[i] < leastH) {
            leastH = samples.h[i];
            fAtLeastH = samples.f[i];
        }
        if (i % stride == 0) {
            f.push_back(samples.f[i]);
            h.push_back(samples.h[i]);
        }
    }
    const RankedValues rankedF(f);
    const RankedValues rankedH(h);
    if (rankedF.isEmpty()) {
        return {};
    }
    // No sample lies on a curve, so the nearest ones stand for it.
    const bool countsNearest = samples.reachSets && !rankedH.isEmpty();
    const double nearH = countsNearest ? rankedH.at(0.01) : -INFINITY;
    for (std::size_t i = 0; i < f.size(); ++i) {
        f[i] = samples.penalty.isFeasible(h[i]) || h[i] <= nearH ? f[i] : NAN;
    }
    const RankedValues feasible(std::move(f));
    const double best = samples.best.value_or(feasible.isEmpty() ? fAtLeastH : feasible.at(0));
    HeightWindow window{objectiveWindow(rankedF, feasible, best)};
    if (!rankedH.isEmpty() && std::isfinite(leastH)) {
        if (!samples.penalty.vanishesOnSets()) {
            window.h = {leastH, leastH + 1.3 * (rankedH.at(0.9) - leastH)};
        } else if (!samples.reachSets) {
            window.h = {leastH, std::max(leastH, rankedH.at(0.2))};
        }
    }
    // A constant f has no scale of its own, and takes that of h.
    const double least = 1e-9 * std::abs(window.f.low);
    if (!(window.f.length() > least)) {
        const double usual = rankedH.isEmpty() ? 0 : rankedH.at(0.7) - rankedH.at(0);
        window.f.high = window.f.low + std::max(usual > 0 ? usual : 1, least);
    }
    return window;
}

} // namespace lambdascope
