#pragma once

#include "core/base/error.h"
#include "core/plane/expression/expression.h"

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

/// A variable or a parameter, where a formula first has it.
struct Symbol {
    std::string name; ///< "x_1", however the index was written.
    std::string text; ///< As typed.
    int column = 0;
};

/// The names of the symbols that run across and up.
struct Variables {
    std::string x = "x";
    std::string y = "y";

    bool operator==(const Variables&) const = default;
    bool has(std::string_view name) const { return name == x || name == y; }
};

using ParameterValues = std::map<std::string, double>;

/// The value of a parameter that has been given none.
inline constexpr double defaultParameterValue = 1;

/// What the symbols stand for.
struct Bindings {
    Variables variables = {};
    ParameterValues values = {};

    bool operator==(const Bindings&) const = default;
};

/// How a constraint's function g is compared with zero.
enum class Comparison { AtMost, Equal };

/// g ≤ 0 for each of the functions, or g = 0 for the only one.
struct Clause {
    std::vector<Program> functions;
    Comparison comparison = Comparison::AtMost;
};

/// A function or a constraint, as typed.
struct Formula {
    /// A constraint holds where any of these does. A function is the only one of the only clause.
    std::vector<Clause> clauses;
    std::vector<Symbol> symbols;
    /// The two names in a heading such as "U(K, L) =".
    std::optional<Variables> declared;
    /// For titles, with ^{…} and _{…} for superscripts and subscripts: x_{1}^{2}.
    std::string pretty;
    /// Whether a scene file of version 1 can hold it.
    bool isVersion1 = true;

    /// The greatest of some of its functions.
    Expression bind(std::span<const Program> functions, const Bindings& bindings) const;
    Expression bind(const Bindings& bindings = {}) const {
        return bind(clauses.front().functions, bindings);
    }
};

/// Reads a function such as `x²y² + 3(x − a)` or `z = 3x1 + 5x2`. Throws FormulaError.
Formula parseFormula(std::string_view text);

/// Reads one set, such as `y >= x^2`, `0 ≤ x ≤ 1` or `x <= 0 or x >= 1`. Throws FormulaError.
Formula parseConstraintFormula(std::string_view text);

/// The text of a valid formula, rewritten so that its graph moves by `offset`.
std::string shiftedFormula(std::string_view text, Point offset, const Variables& variables = {});

/// The same formula in other variables.
std::string renamedFormula(std::string_view text, const Variables& from, const Variables& to);

/// Whether a symbol is a word such as "chairs", and not one letter.
bool isWordName(std::string_view name);

/// The x and the 1 of x_1.
std::string stemOfName(const std::string& name);
std::string indexOfName(const std::string& name);

/// A symbol's name to type: x1, or "TV" in quotes, as it would otherwise be a product.
std::string typedName(const std::string& name);
/// The same in markup: x_{1}.
std::string nameMarkup(const std::string& name);
/// Markup as plain text: x_{1}^{2} becomes x₁², and x^{a + 1} becomes x^(a + 1).
std::string withoutMarkup(std::string markup);

} // namespace lambdascope
