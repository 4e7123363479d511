#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

struct Token {
    enum class Kind {
        Number,
        Constant, ///< π or e.
        Infinity,
        Symbol, ///< A variable or a parameter.
        Function,
        Root,     ///< √ or \sqrt, which need no brackets. `number` is the degree.
        Fraction, ///< \frac.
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
        Colon,
        AtMost,
        AtLeast,
        Equals,
        In,
        And,
        Or,

        // These are written out before a formula is parsed.
        Transpose,
        Norm,
        Sum,            ///< `name` is "sum" or "prod".
        VectorFunction, ///< Such as dot or diag.
        Subscript,      ///< A bare _, or the ₂ of a norm.
        Semicolon,

        Unreadable, ///< `name` says why.
        End,
    };

    Kind kind = Kind::End;
    /// One for all its spellings: "x_1" for x1, x₁ and x[1], and "asin" for np.arcsin.
    std::string name = {};
    double number = 0; ///< For a logarithm, the base if one is written.
    /// Whether a scene file of version 1 can hold this spelling.
    bool isVersion1 = false;

    std::string text = {}; ///< As typed.
    std::size_t begin = 0; ///< In bytes.
    int column = 0;        ///< In characters, from 1.

    std::size_t end() const { return begin + text.size(); }
    int depthChange() const { return kind == Kind::Open ? 1 : (kind == Kind::Close ? -1 : 0); }
    bool isOfVectors() const { return kind >= Kind::Transpose && kind <= Kind::Semicolon; }
    bool isOperator() const {
        return isComparison() || (kind >= Kind::Plus && kind <= Kind::Caret) || kind == Kind::Or;
    }
    bool isComparison() const {
        return kind == Kind::AtMost || kind == Kind::AtLeast || kind == Kind::Equals ||
               kind == Kind::In;
    }
};

/// The tokens of `text`, and then End.
std::vector<Token> tokenise(std::string_view text);

/// The text with blanks, byte for byte, for what only lays LaTeX out: \left, \quad, $, and the
/// wrapping of \text{…}. A line break for \\, and [1, 2,; 3, 4,] for a matrix.
std::string withoutLayout(std::string_view text);

inline bool isLatinLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

inline bool isDecimalDigit(char c) {
    return c >= '0' && c <= '9';
}

/// The place of the brace that closes one at `open`, or npos.
std::size_t closingBrace(std::string_view text, std::size_t open, std::size_t longestGroup = 200);

std::string inLowerCase(std::string_view text);

} // namespace lambdascope
