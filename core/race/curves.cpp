#include "core/race/curves.h"

#include <cmath>
#include <map>

namespace lambdascope {
namespace {

/// One repeat's curve, read from left to right.
class CurveReader {
public:
    CurveReader(TraceCurve curve, bool holdsLastValue)
        : curve_(std::move(curve)), holdsLastValue_(holdsLastValue) {}

    const std::vector<double>& positions() const { return curve_.x; }
    double end() const { return curve_.x.back(); }

    /// Between checkpoints it follows the straight line of a logarithmic plot, where there is one.
    std::optional<double> at(double x) {
        while (next_ < curve_.x.size() && curve_.x[next_] < x) {
            ++next_;
        }
        if (next_ == curve_.x.size()) {
            return holdsLastValue_ ? std::optional(curve_.y.back()) : std::nullopt;
        }
        const double after = curve_.y[next_];
        if (next_ == 0 || curve_.x[next_] == x) {
            return after;
        }
        const double before = curve_.y[next_ - 1];
        const double share = (x - curve_.x[next_ - 1]) / (curve_.x[next_] - curve_.x[next_ - 1]);
        if (before > 0 && after > 0) {
            return std::exp(std::lerp(std::log(before), std::log(after), share));
        }
        return std::lerp(before, after, share);
    }

private:
    TraceCurve curve_;
    bool holdsLastValue_;
    std::size_t next_ = 0;
};

} // namespace

double sortForMedian(std::vector<double>& values) {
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
    std::vector<CurveReader> readers;
    for (const Run* const run : group.runs) {
        if (TraceCurve curve = traceCurve(*run, quantity, axis); !curve.x.empty()) {
            readers.emplace_back(std::move(curve), run->status == RunStatus::Converged);
        }
    }
    TraceCurve median;
    if (readers.empty()) {
        return median;
    }
    std::ranges::sort(readers, {}, &CurveReader::end);
    median.x = readers[readers.size() / 2].positions();
    std::vector<double> values;
    for (const double x : median.x) {
        values.clear();
        for (CurveReader& reader : readers) {
            if (const std::optional<double> value = reader.at(x)) {
                values.push_back(*value);
            }
        }
        median.y.push_back(sortForMedian(values));
        median.low.push_back(values.front());
        median.high.push_back(values.back());
    }
    return median;
}

} // namespace lambdascope
