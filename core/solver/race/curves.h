#pragma once

#include "core/solver/race/run.h"

#include <optional>
#include <string>
#include <vector>

namespace lambdascope {

enum class TraceAxis { Seconds, Passes, Projections };

enum class TraceQuantity {
    Dist2Optimum,  ///< ‖x − x*‖²
    GapProjected,  ///< f(Πx) − f*
    Dist2Feasible, ///< ‖x − Πx‖²
    Objective,     ///< f(x)
    Penalty,       ///< h(x)
    Lambda,        ///< λ
};

/// Sorts one or more values and returns their median.
double sortForMedian(std::vector<double>& values);

double positionOf(const Checkpoint& point, TraceAxis axis);
std::optional<double> valueOf(const Checkpoint& point, TraceQuantity quantity);

/// A quantity against an axis. x never falls and starts at 0; y is finite, but may be 0 or less.
struct TraceCurve {
    std::vector<double> x;
    std::vector<double> y;    ///< Over repeats, the median.
    std::vector<double> low;  ///< The least of the repeats. Empty for a single run.
    std::vector<double> high; ///< The greatest of the repeats. Empty for a single run.
};

/// The repeats of one entry. It points into the result that it came from.
struct RunGroup {
    std::string label;
    std::vector<const Run*> runs; ///< Never empty.
};

/// The runs by label, in the order of their first appearance.
std::vector<RunGroup> groupRuns(const RaceResult& result);

/// The checkpoints of one run that have the quantity.
TraceCurve traceCurve(const Run& run, TraceQuantity quantity, TraceAxis axis);

/// The median and the band of the repeats, as far along the axis as at least half of them go.
/// A run that has ended keeps its last value from there on. Once all have, the last point is that
/// of their last values, as in the summary.
TraceCurve medianCurve(const RunGroup& group, TraceQuantity quantity, TraceAxis axis);

} // namespace lambdascope
