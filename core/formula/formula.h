#pragma once

#include "core/base/error.h"
#include "core/formula/expression.h"

#include <map>
#include <string>
#include <string_view>

namespace lambdascope {

inline constexpr int maxFormulaDepth = 500;
inline constexpr int maxFormulaLength = 20000;

/// A mistake in a formula. `what()` is "column 7: cause".
class FormulaError : public InputError {
public:
    FormulaError(int column, const std::string& cause);

    /// Counted in characters from 1. One past the end means that something is missing.
    int column() const { return column_; }
    const std::string& cause() const { return cause_; }

private:
    int column_;
    std::string cause_;
};

using ParameterValues = std::map<std::string, double>;

/// The value of a parameter that has been given none.
inline constexpr double defaultParameterValue = 1;

/// How a constraint's function g is compared with zero.
enum class Comparison { AtMost, Equal };

/// A formula in x, y and parameters, as typed.
struct Formula {
    std::vector<Instruction> program;
    /// The single letters other than x, y and e, in order of appearance.
    std::vector<std::string> parameters;
    /// For titles, with ^{…} for superscripts: x^{2}y^{2}.
    std::string pretty;
    /// Only in a constraint, which is `program` ≤ 0 or `program` = 0.
    std::optional<Comparison> comparison;

    Expression bind(const ParameterValues& values = {}) const;
};

/// Reads a function such as `x²y² + 3(x − a)`. Throws FormulaError.
Formula parseFormula(std::string_view text);

/// Reads a constraint such as `y >= x^2`, `xy = 1` or `0 ≤ x ≤ 1`. Throws FormulaError.
Formula parseConstraintFormula(std::string_view text);

/// The text of a valid formula, rewritten so that its graph moves by `offset`.
std::string shiftedFormula(std::string_view text, Point offset);

} // namespace lambdascope
