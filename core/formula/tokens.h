#pragma once

#include "core/formula/instruction.h"

#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

struct Token {
    enum class Kind {
        Number,
        Constant, ///< π or e.
        Letter,   ///< x, y or a parameter.
        Function,
        Root, ///< √, which needs no brackets.
        Plus,
        Minus,
        Times,
        Over,
        Caret,
        Superscript, ///< A whole exponent such as ² or ⁻¹.
        Open,
        Close,
        Bar,
        Comma,
        AtMost,
        AtLeast,
        Equals,
        End,
    };

    Kind kind = Kind::End;
    std::string_view text;
    int column = 0;
    double number = 0;
    Operation function = Operation::Number;
};

/// The tokens of `text`, which they point into, and then End. Throws FormulaError.
std::vector<Token> tokenise(std::string_view text);

} // namespace lambdascope
