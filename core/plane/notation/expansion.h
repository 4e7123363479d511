#pragma once

#include "core/plane/formula/constraint_list.h"
#include "core/plane/formula/formula.h"
#include "core/plane/formula/tokens.h"
#include "core/plane/notation/term_matrix.h"

#include <set>

namespace lambdascope {

/// `Q = [1 0; 0 2]`, `r = x - a` or `g(x) = x1² − x2`.
struct Definition {
    std::string body;
    std::vector<std::string> arguments = {};
};

/// What a problem's names stand for.
struct Glossary {
    std::map<std::string, Definition> definitions = {};
    /// The names that are given a value, or only a range. They stay names.
    std::map<std::string, std::optional<double>> scalars = {};
    std::string vector = {}; ///< The name of both variables together, if they have one.
    Variables components = {};
    bool isNumPy = false; ///< Whether * works entry by entry, and c[1] is the second entry.
};

/// A for a, as aᵢ is a row of A. Empty for any other name.
std::string capitalOf(const std::string& name);

/// As `tokenise`, but with one token for the || of a norm and for ^T.
std::vector<Token> vectorTokens(std::string_view text);

/// Whether there is a transpose, a norm, a list of entries or the like.
bool hasVectorNotation(const std::vector<Token>& tokens, const Glossary& glossary);

/// Writes vectors, sums and defined names out as scalar formulas. Throws FormulaError.
class Expansion {
public:
    explicit Expansion(Glossary glossary) : glossary_(std::move(glossary)) {}

    const Glossary& glossary() const { return glossary_; }
    /// Whether the variables have been used as one vector.
    bool hasUsedVector() const { return hasUsedVector_; }

    bool isNeededFor(const std::string& text) const;
    TermMatrix value(const std::string& text);
    std::string function(const std::string& text);
    /// One for each row, and for each value of an index. Plain text comes back as it is.
    std::vector<std::string> constraints(const ListedConstraint& constraint);

private:
    class Reader;

    Glossary glossary_;
    std::map<std::string, TermMatrix> known_; ///< The definitions that have been worked out.
    std::set<std::string> open_;              ///< Those that are being worked out.
    bool hasUsedVector_ = false;
    int depth_ = 0;
    std::size_t work_ = 0;
};

} // namespace lambdascope
