#pragma once

#include "core/plane/formula/formula.h"
#include "core/plane/formula/tokens.h"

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

/// Whether it is a name such as x_i.
bool isIndexedByLetter(const Token& token);

} // namespace lambdascope
