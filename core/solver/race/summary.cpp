#include "core/solver/race/summary.h"

#include "core/base/numbers.h"
#include "core/solver/race/curves.h"

#include <fmt/format.h>

#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

/// The median of value(run). A run without one counts as the greatest, so the median exists only if
/// more than half have one.
template <typename Value>
std::optional<double> medianOver(const RunGroup& group, const Value& value) {
    std::vector<double> values;
    for (const Run* const run : group.runs) {
        const std::optional<double> one = value(*run);
        values.push_back(one && !std::isnan(*one) ? *one : std::numeric_limits<double>::infinity());
    }
    const double median = sortForMedian(values);
    return std::isfinite(median) ? std::optional(median) : std::nullopt;
}

std::optional<double> lastValue(const RunGroup& group, TraceQuantity quantity) {
    return medianOver(group, [quantity](const Run& run) {
        return run.trace.empty() ? std::nullopt : valueOf(run.trace.back(), quantity);
    });
}

SummaryRow summariseGroup(const RunGroup& group, const std::optional<RaceOptimum>& optimum) {
    // RunStatus lists the ways to end from the best to the worst.
    const Run& worst = **std::ranges::max_element(group.runs, {}, [](const Run* run) {
        return std::pair(run->status == RunStatus::Running, run->status);
    });
    const auto steps = [](const Run& run) { return static_cast<double>(run.steps); };
    const auto seconds = [](const Run& run) { return run.seconds; };
    const auto passes = [](const Run& run) {
        return run.trace.empty() ? 0 : run.trace.back().passes;
    };

    SummaryRow row;
    row.label = group.label;
    row.method = worst.method;
    row.repeats = static_cast<int>(group.runs.size());
    row.status = worst.status;
    row.message = worst.message;
    row.steps = medianOver(group, steps).value_or(0);
    row.seconds = medianOver(group, seconds).value_or(0);
    row.passes = medianOver(group, passes).value_or(0);
    row.f = lastValue(group, TraceQuantity::Objective);
    row.h = lastValue(group, TraceQuantity::Penalty);
    if (!optimum) {
        return row;
    }
    const double norm2 = optimum->x.squaredNorm();
    const auto relative = [norm2](std::optional<double> distance2) {
        return distance2 && norm2 > 0 ? std::optional(*distance2 / norm2) : std::nullopt;
    };
    row.error = relative(lastValue(group, TraceQuantity::Dist2Optimum));
    row.floor = relative(worst.floor);
    for (std::size_t k = 0; k < milestones.size(); ++k) {
        row.secondsTo[k] = medianOver(
            group, [&](const Run& run) { return secondsToReach(run, *optimum, milestones[k]); });
    }
    return row;
}

std::optional<SpeedUp> speedUpOver(const SummaryRow& row, const SummaryRow& baseline,
                                   std::size_t milestone) {
    const double seconds = row.secondsTo[milestone].value_or(0);
    if (seconds <= 0) {
        return std::nullopt;
    }
    if (const std::optional<double>& rival = baseline.secondsTo[milestone]) {
        return SpeedUp{*rival / seconds};
    }
    // A lower bound says something only where projected SVRG has had longer, and was running well.
    const bool brokeOff =
        baseline.status == RunStatus::Diverged || baseline.status == RunStatus::Failed;
    if (brokeOff || baseline.seconds < 1.1 * seconds) {
        return std::nullopt;
    }
    return SpeedUp{baseline.seconds / seconds, true};
}

} // namespace

std::optional<double> secondsToReach(const Run& run, const RaceOptimum& optimum, double accuracy) {
    const double threshold = accuracy * optimum.x.squaredNorm();
    const auto there = std::ranges::find_if(run.trace, [threshold](const Checkpoint& point) {
        return point.dist2Optimum && *point.dist2Optimum <= threshold;
    });
    return there == run.trace.end() ? std::nullopt : std::optional(there->seconds);
}

std::vector<SummaryRow> summarise(const RaceResult& result) {
    std::vector<SummaryRow> rows;
    for (const RunGroup& group : groupRuns(result)) {
        rows.push_back(summariseGroup(group, result.optimum));
    }
    const auto baseline = std::ranges::find(rows, "projected-svrg", &SummaryRow::method);
    if (baseline == rows.end()) {
        return rows;
    }
    for (SummaryRow& row : rows) {
        for (std::size_t k = 0; k < milestones.size() && &row != &*baseline; ++k) {
            row.speedUps[k] = speedUpOver(row, *baseline, k);
        }
    }
    return rows;
}

std::optional<Winner> winnerOf(const std::vector<SummaryRow>& rows) {
    std::optional<Winner> winner;
    for (std::size_t k = milestones.size(); k-- > 0 && !winner;) {
        for (const SummaryRow& row : rows) {
            if (row.secondsTo[k] && (!winner || *row.secondsTo[k] < winner->seconds)) {
                winner = Winner{row.label, milestones[k], *row.secondsTo[k]};
            }
        }
    }
    return winner;
}

std::string formatSpeedUp(const SpeedUp& speedUp) {
    return fmt::format("{}{}×", speedUp.isLowerBound ? ">" : "", formatNumber(speedUp.ratio, 2));
}

} // namespace lambdascope
