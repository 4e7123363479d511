#pragma once

#include "core/solver/methods/registry.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

enum class BudgetUnit { Seconds, Passes };

/// What each run may spend.
struct Budget {
    BudgetUnit unit = BudgetUnit::Seconds;
    double amount = 3;

    bool operator==(const Budget&) const = default;
};

inline constexpr int maxRepeats = 1000;

struct RaceSettings {
    /// A method may appear more than once.
    std::vector<MethodChoice> entries = papersSix();
    Budget budget = {};
    /// A run also stops once ‖x − x*‖² ≤ target·‖x*‖². It has no effect without x*.
    std::optional<double> target = {};
    int repeats = 1;
    /// The methods' seed in the first repeat; each further repeat takes the next number.
    std::uint64_t seed = 1;
    /// Whether each entry's step is first chosen by tuneSteps, off the clock.
    bool tune = false;

    bool operator==(const RaceSettings&) const = default;
};

/// Throws InputError for settings that make no sense.
void checkSettings(const RaceSettings& settings);

/// x* and f*, against which runs are measured.
struct RaceOptimum {
    Vector x;
    double f = 0;
};

/// One measured iterate. The last three are absent without x*; the last two, too, where Π failed or
/// was too slow.
struct Checkpoint {
    double seconds = 0; ///< The method's own work, with its set-up and without the measuring.
    double passes = 0;
    double projections = 0;
    std::optional<double> lambda;
    double f = 0;
    double h = 0;
    std::optional<double> dist2Optimum;  ///< ‖x − x*‖²
    std::optional<double> dist2Feasible; ///< ‖x − Πx‖²
    std::optional<double> gapProjected;  ///< f(Πx) − f*

    bool operator==(const Checkpoint&) const = default;
};

enum class RunStatus {
    Running,   ///< Only in snapshots.
    Converged, ///< It reached the target.
    Budget,    ///< It spent its budget.
    Cancelled,
    Diverged,
    Failed, ///< It would not fit in memory, or its projection found no feasible point.
};

/// "converged", "budget" and so on, as in the result file.
std::string_view statusName(RunStatus status);

/// The values of ‖x − x*‖²/‖x*‖² whose times are tabulated. A run is measured as it passes each.
inline constexpr std::array<double, 3> milestones{1e-2, 1e-4, 1e-8};

/// One entry with one seed.
struct Run {
    std::string method; ///< Its name in the registry.
    std::string label;  ///< Shared by the repeats of one entry, and by no other run.
    std::uint64_t seed = 1;
    MethodOptions options; ///< Those in force, defaults included.
    RunStatus status = RunStatus::Running;
    std::string message; ///< Why it stopped, with the measured value and the threshold.
    std::int64_t steps = 0;
    double seconds = 0;
    std::optional<double> floor; ///< ‖xλ* − x*‖², for a method with a fixed λ.
    Vector x;                    ///< The last iterate. Empty in snapshots.
    std::vector<Checkpoint> trace;
};

/// A race, finished or under way.
struct RaceResult {
    RaceSettings settings;
    std::optional<RaceOptimum> optimum;
    /// Every entry with the first seed, then with the second, and so on, as far as they have begun.
    std::vector<Run> runs;
};

/// A label for each entry, no two alike.
std::vector<std::string> entryLabels(const std::vector<MethodChoice>& entries);

} // namespace lambdascope
