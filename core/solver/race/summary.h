#pragma once

#include "core/solver/race/run.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace lambdascope {

/// How many times sooner than projected SVRG an entry reached an accuracy.
struct SpeedUp {
    double ratio = 1;
    /// Projected SVRG never got there, so its whole time stands in and the true ratio is greater.
    bool isLowerBound = false;
};

/// One entry of a race. The numbers are medians over its repeats.
struct SummaryRow {
    std::string label;
    std::string method;
    int repeats = 1;
    /// Running while any repeat is; otherwise the worst of them, with that repeat's message.
    RunStatus status = RunStatus::Running;
    std::string message;
    double steps = 0;
    double seconds = 0;
    double passes = 0;
    std::optional<double> error; ///< The last ‖x − x*‖²/‖x*‖².
    std::optional<double> floor; ///< ‖xλ* − x*‖²/‖x*‖², for a method with a fixed λ.
    std::optional<double> f;     ///< The last f(x).
    std::optional<double> h;     ///< The last h(x).
    /// The seconds to each of `milestones`. Absent unless more than half of the repeats got there.
    std::array<std::optional<double>, milestones.size()> secondsTo;
    /// For each of those times. Absent for projected SVRG itself, and without it in the race.
    std::array<std::optional<SpeedUp>, milestones.size()> speedUps;
};

/// The seconds at the first checkpoint with ‖x − x*‖² ≤ accuracy·‖x*‖².
std::optional<double> secondsToReach(const Run& run, const RaceOptimum& optimum, double accuracy);

/// A row for each label, in the order of groupRuns.
std::vector<SummaryRow> summarise(const RaceResult& result);

/// The entry that came first to the finest milestone that any reached.
struct Winner {
    std::string label;
    double accuracy = 0;
    double seconds = 0;
};

std::optional<Winner> winnerOf(const std::vector<SummaryRow>& rows);

/// "12×", or ">340×" for a lower bound.
std::string formatSpeedUp(const SpeedUp& speedUp);

} // namespace lambdascope
