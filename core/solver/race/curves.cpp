#include "core/solver/race/curves.h"

#include <cassert>
#include <cmath>
#include <map>

namespace lambdascope {
namespace {

/// One repeat's curve.
struct Repeat {
    TraceCurve curve;
    /// Whether it ran its course. One that is under way, or was stopped, says nothing of later on.
    bool hasEnded = false;

    double end() const { return curve.x.back(); }

    /// The value at the checkpoint that is nearest on a logarithmic axis, so that the start stands
    /// only for itself. Nothing is interpolated: that would invent values that no run had.
    std::optional<double> at(double x) const {
        if (x > end()) {
            return hasEnded ? std::optional(curve.y.back()) : std::nullopt;
        }
        const auto after = std::ranges::lower_bound(curve.x, x) - curve.x.begin();
        const bool isBeforeNearer = after > 0 && x * x < curve.x[after - 1] * curve.x[after];
        return curve.y[isBeforeNearer ? after - 1 : after];
    }
};

/// `valueOfRepeat` must give a value for at least one of the repeats.
template <typename Value>
void appendMedian(TraceCurve& median, double x, const std::vector<Repeat>& repeats,
                  const Value& valueOfRepeat) {
    std::vector<double> values;
    for (const Repeat& repeat : repeats) {
        if (const std::optional<double> value = valueOfRepeat(repeat)) {
            values.push_back(*value);
        }
    }
    median.x.push_back(x);
    median.y.push_back(sortForMedian(values));
    median.low.push_back(values.front());
    median.high.push_back(values.back());
}

} // namespace

double sortForMedian(std::vector<double>& values) {
    assert(!values.empty());
    std::ranges::sort(values);
    const double lower = values[(values.size() - 1) / 2];
    const double upper = values[values.size() / 2];
    return lower == upper ? lower : lower / 2 + upper / 2;
}

double positionOf(const Checkpoint& point, TraceAxis axis) {
    if (axis == TraceAxis::Seconds) {
        return point.seconds;
    }
    return axis == TraceAxis::Passes ? point.passes : point.projections;
}

std::optional<double> valueOf(const Checkpoint& point, TraceQuantity quantity) {
    switch (quantity) {
    case TraceQuantity::Dist2Optimum:
        return point.dist2Optimum;
    case TraceQuantity::GapProjected:
        return point.gapProjected;
    case TraceQuantity::Dist2Feasible:
        return point.dist2Feasible;
    case TraceQuantity::Objective:
        return point.f;
    case TraceQuantity::Penalty:
        return point.h;
    case TraceQuantity::Lambda:
        return point.lambda;
    }
    return std::nullopt;
}

std::vector<RunGroup> groupRuns(const RaceResult& result) {
    std::vector<RunGroup> groups;
    std::map<std::string_view, std::size_t> places;
    for (const Run& run : result.runs) {
        const auto [place, isNew] = places.try_emplace(run.label, groups.size());
        if (isNew) {
            groups.push_back({run.label, {}});
        }
        groups[place->second].runs.push_back(&run);
    }
    return groups;
}

TraceCurve traceCurve(const Run& run, TraceQuantity quantity, TraceAxis axis) {
    TraceCurve curve;
    for (const Checkpoint& point : run.trace) {
        if (const std::optional<double> value = valueOf(point, quantity);
            value && std::isfinite(*value)) {
            curve.x.push_back(positionOf(point, axis));
            curve.y.push_back(*value);
        }
    }
    return curve;
}

TraceCurve medianCurve(const RunGroup& group, TraceQuantity quantity, TraceAxis axis) {
    if (group.runs.size() == 1) {
        return traceCurve(*group.runs.front(), quantity, axis);
    }
    std::vector<Repeat> repeats;
    for (const Run* const run : group.runs) {
        if (TraceCurve curve = traceCurve(*run, quantity, axis); !curve.x.empty()) {
            const bool hasEnded =
                run->status != RunStatus::Running && run->status != RunStatus::Cancelled;
            repeats.push_back({std::move(curve), hasEnded});
        }
    }
    TraceCurve median;
    if (repeats.empty()) {
        return median;
    }
    std::ranges::sort(repeats, {}, &Repeat::end);
    const std::vector<double>& positions = repeats[repeats.size() / 2].curve.x;
    const bool haveAllEnded = std::ranges::all_of(repeats, &Repeat::hasEnded);
    for (std::size_t k = 0; k < positions.size(); ++k) {
        const bool isFinish = haveAllEnded && k + 1 == positions.size();
        appendMedian(median, positions[k], repeats, [&](const Repeat& repeat) {
            return isFinish ? repeat.curve.y.back() : repeat.at(positions[k]);
        });
    }
    return median;
}

} // namespace lambdascope
