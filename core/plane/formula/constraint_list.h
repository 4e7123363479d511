#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

/// The "i = 1, …, 3" that may follow a constraint.
struct IndexRange {
    std::string letter = {};
    int first = 1;
    std::optional<int> last = {}; ///< Without it, as far as the data go.
};

/// One of the constraints of a line.
struct ListedConstraint {
    /// The formula of one set. With `isWhole`, only the symbol that must be a whole number.
    std::string text;
    bool isWhole = false;
    /// Whether it comes from a form such as 0 ≤ x, y ≤ 1, which could have been read another way.
    bool isSharedRange = false;
    IndexRange index = {};
};

/// Parts a line at its commas and at "and", spreads lists such as `x, y >= 0` over their symbols,
/// and drops labels. It leaves the formulas' own mistakes to their parser. Throws FormulaError.
std::vector<ListedConstraint> splitConstraints(std::string_view line);

/// The line without the "(3)", "(16.49a)" or "(labour hours)" that a book sets at its end.
std::string withoutTrailingLabel(std::string_view line);

} // namespace lambdascope
