#pragma once

#include <lambdascope/objective.h>
#include <lambdascope/set.h>

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <variant>
#include <vector>

namespace lambdascope {

struct MinimiseOptions {
    /// Any method that `lambdascope run --help` lists.
    std::string method = "decoupling";
    /// The method's own options, such as {"lambda", 10.0}. The others take their defaults.
    std::map<std::string, std::variant<double, std::string>> methodOptions = {};
    /// Where to begin. Empty for the origin.
    Vector start = {};
    /// The budget. A pass is n gradients of single terms.
    double passes = 10'000;
    /// If given, this is the budget in place of `passes`.
    std::optional<double> seconds = {};
    /// The same seed and number of passes give the same answer.
    std::uint64_t seed = 1;
    /// Lets another thread end the run early.
    std::stop_token stop = {};
};

enum class MinimiseStatus {
    Finished, ///< The budget is spent. That alone does not prove that x is near the minimiser.
    Cancelled,
    Diverged,
    Failed, ///< The method would not fit in memory, or found no point that lies in every set.
};

struct MinimiseResult {
    Vector x; ///< The last iterate.
    MinimiseStatus status = MinimiseStatus::Finished;
    std::string message; ///< Why it stopped, in words.
    double f = 0;        ///< f(x).
    double h = 0;        ///< The mean of ½‖x − Πⱼx‖² over the sets: zero if x is in all.
    std::optional<double> lambda; ///< The last λ, for the methods that have one.
    std::int64_t steps = 0;       ///< Updates of x.
    double seconds = 0;
};

/// Minimises the objective over the intersection of the sets. Throws std::invalid_argument for an
/// unknown method or option, or a value out of range, and passes on whatever the objective or a set
/// throws. Logistic data and linear constraints from linear_model.h take the fast code.
LAMBDASCOPE_API MinimiseResult minimise(const Objective& objective,
                                        const std::vector<std::shared_ptr<const Set>>& sets,
                                        const MinimiseOptions& options = {});

} // namespace lambdascope
