#pragma once

#include "core/plane/expression/instruction.h"
#include "core/plane/formula/tokens.h"

#include <optional>

namespace lambdascope {

/// A function that formulas may call.
struct FunctionInfo {
    std::string_view name;
    int arguments = 1; ///< Zero for two or more, which `steps` join in pairs.
    Program steps;     ///< What follows the arguments. Empty where the parser knows better.
};

const FunctionInfo* findFunction(std::string_view name);

/// What a whole word means, in any case: a function, a constant, a Greek letter or a conjunction.
std::optional<Token> wordToken(std::string_view word);

/// What a LaTeX command means, without its backslash.
std::optional<Token> commandToken(std::string_view command);

/// The sign that `text` starts with, such as <= or √. Its `text` is filled in.
std::optional<Token> signToken(std::string_view text);

/// The longest name of version 1 that `letters` start with, such as "sin" or "pi", or else their
/// first letter. Only these are found inside a run of letters, as in "xexp".
std::string_view firstPiece(std::string_view letters);

/// Whether more letters would make a function's name of these, as of "lo".
bool beginsFunctionName(std::string_view letters);

} // namespace lambdascope
