#pragma once

#include "core/plane/notation/expansion.h"
#include "core/plane/notation/scene_statements.h"

namespace lambdascope {

/// One constraint, definition or value of a problem.
struct ProblemItem {
    ListedConstraint listed;
    Statement source; ///< With its own text alone.
};

/// A problem with its definitions told from its constraints.
struct SortedProblem {
    Glossary glossary;
    Statement objective;
    std::string formula; ///< The objective with no heading.
    std::optional<Variables> declared;
    std::vector<ProblemItem> items; ///< Constraints, and the values and ranges of parameters.
};

/// Finds the vectors, matrices, functions and sets that a problem gives, before or after it uses
/// them, and which name is the vector of its variables. Throws InputError.
SortedProblem sortProblem(const ProblemStatements& problem, const std::string& name);

/// What `a = 2`, `0 ≤ a ≤ 3` or `a > 0` says of a name.
struct NameSetting {
    std::string name;
    std::optional<double> value = {};
    std::optional<double> low = {};
    std::optional<double> high = {};
};

/// Nothing for any other constraint, or for text that is none.
std::optional<NameSetting> settingIn(const std::string& text);

} // namespace lambdascope
