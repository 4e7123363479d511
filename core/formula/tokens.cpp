#include "core/formula/tokens.h"

#include "core/base/numbers.h"
#include "core/formula/formula.h"

#include <fmt/core.h>

#include <array>
#include <numbers>

namespace lambdascope {
namespace {

using TokenKind = Token::Kind;

constexpr Token functionNamed(std::string_view name, Operation operation) {
    return {TokenKind::Function, name, 0, 0, operation};
}

/// Where one spelling begins another, the longer comes first.
constexpr auto spellings = std::to_array<Token>({
    functionNamed("sinh", Operation::Sinh),
    functionNamed("cosh", Operation::Cosh),
    functionNamed("tanh", Operation::Tanh),
    functionNamed("sin", Operation::Sin),
    functionNamed("cos", Operation::Cos),
    functionNamed("tan", Operation::Tan),
    functionNamed("atan", Operation::Atan),
    functionNamed("arctan", Operation::Atan),
    functionNamed("exp", Operation::Exp),
    functionNamed("log", Operation::Log),
    functionNamed("ln", Operation::Log),
    functionNamed("sqrt", Operation::Sqrt),
    functionNamed("abs", Operation::Abs),
    functionNamed("min", Operation::Min),
    functionNamed("max", Operation::Max),
    {TokenKind::Constant, "pi", 0, std::numbers::pi},
    {TokenKind::Constant, "π", 0, std::numbers::pi},
    {TokenKind::Constant, "e", 0, std::numbers::e},
    {TokenKind::Root, "√"},
    {TokenKind::Plus, "+"},
    {TokenKind::Minus, "-"},
    {TokenKind::Minus, "−"},
    {TokenKind::Minus, "–"},
    {TokenKind::Caret, "**"},
    {TokenKind::Caret, "^"},
    {TokenKind::Times, "*"},
    {TokenKind::Times, "·"},
    {TokenKind::Times, "⋅"},
    {TokenKind::Times, "×"},
    {TokenKind::Times, "∗"},
    {TokenKind::Over, "/"},
    {TokenKind::Over, "÷"},
    {TokenKind::Open, "("},
    {TokenKind::Open, "["},
    {TokenKind::Open, "{"},
    {TokenKind::Close, ")"},
    {TokenKind::Close, "]"},
    {TokenKind::Close, "}"},
    {TokenKind::Bar, "|"},
    {TokenKind::Comma, ","},
    {TokenKind::AtMost, "<="},
    {TokenKind::AtMost, "<"},
    {TokenKind::AtMost, "≤"},
    {TokenKind::AtMost, "⩽"},
    {TokenKind::AtLeast, ">="},
    {TokenKind::AtLeast, ">"},
    {TokenKind::AtLeast, "≥"},
    {TokenKind::AtLeast, "⩾"},
    {TokenKind::Equals, "=="},
    {TokenKind::Equals, "="},
    {TokenKind::Number, "½", 0, 0.5},
    {TokenKind::Number, "¼", 0, 0.25},
});

constexpr auto superscriptDigits =
    std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});
constexpr auto blanks = std::to_array<std::string_view>(
    {" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\u200b", "\u202f"});

bool isLatinLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool isDecimalDigit(char c) {
    return c >= '0' && c <= '9';
}

bool continuesCharacter(char c) {
    return (static_cast<unsigned char>(c) & 0xc0U) == 0x80U;
}

class Tokeniser {
public:
    explicit Tokeniser(std::string_view text) : rest_(text) {}

    Token next() {
        while (
            std::ranges::any_of(blanks, [this](std::string_view blank) { return skip(blank); })) {
        }
        const std::string_view start = rest_;
        const int column = column_;
        if (column > maxFormulaLength) {
            throw FormulaError(
                column, fmt::format("a formula may have {} characters at most", maxFormulaLength));
        }
        Token token = rest_.empty() ? Token{} : read();
        token.text = start.substr(0, start.size() - rest_.size());
        token.column = column;
        return token;
    }

private:
    char peek(std::size_t at) const { return at < rest_.size() ? rest_[at] : '\0'; }

    void advance(std::size_t bytes) {
        for (const char c : rest_.substr(0, bytes)) {
            column_ += continuesCharacter(c) ? 0 : 1;
        }
        rest_.remove_prefix(bytes);
    }

    bool skip(std::string_view text) {
        const bool found = rest_.starts_with(text);
        advance(found ? text.size() : 0);
        return found;
    }

    Token read() {
        if (isDecimalDigit(peek(0)) || (peek(0) == '.' && isDecimalDigit(peek(1)))) {
            return readNumber();
        }
        refuseUnknownWord();
        for (const Token& spelling : spellings) {
            if (skip(spelling.text)) {
                return spelling;
            }
        }
        if (const std::optional<double> exponent = readSuperscript()) {
            return {TokenKind::Superscript, {}, 0, *exponent};
        }
        std::size_t length = 1;
        while (length < 4 && continuesCharacter(peek(length))) {
            ++length;
        }
        const std::string_view character = rest_.substr(0, length);
        const bool isGreek = length == 2 && character >= "Α" && character <= "ω";
        if (!isGreek && !(length == 1 && isLatinLetter(peek(0)))) {
            const bool printable = length > 1 || (peek(0) > ' ' && peek(0) <= '~');
            throw FormulaError(
                column_, printable ? fmt::format("“{}” has no meaning in a formula", character)
                                   : "this character has no meaning in a formula");
        }
        advance(length);
        return {TokenKind::Letter, {}};
    }

    /// Letters side by side are a product, but a word such as "floor" is surely not meant as one.
    void refuseUnknownWord() const {
        std::size_t length = 0;
        int strangers = 0;
        while (isLatinLetter(peek(length)) && length < 40) {
            const auto* const known = std::ranges::find_if(spellings, [&](const Token& spelling) {
                return spelling.text.size() > 1 && rest_.substr(length).starts_with(spelling.text);
            });
            if (known == spellings.end()) {
                strangers += peek(length) == 'x' || peek(length) == 'y' ? 0 : 1;
            }
            length += known == spellings.end() ? 1 : known->text.size();
        }
        const std::string_view word = rest_.substr(0, length);
        if (strangers >= 3 || word == "asin" || word == "acos") {
            throw FormulaError(
                column_,
                fmt::format(
                    "“{}” is not a known function; for a product, put * between the letters",
                    word));
        }
    }

    Token readNumber() {
        std::size_t length = 0;
        while (isDecimalDigit(peek(length)) || peek(length) == '.') {
            ++length;
        }
        std::string digits(rest_.substr(0, length));
        if (peek(length) == 'e' || peek(length) == 'E') {
            const bool pastedMinus = rest_.substr(length + 1).starts_with("−");
            const bool negative = pastedMinus || peek(length + 1) == '-';
            std::size_t end = length + 1;
            end +=
                pastedMinus ? std::string_view("−").size() : (negative || peek(end) == '+' ? 1 : 0);
            if (isDecimalDigit(peek(end))) {
                digits += negative ? "e-" : "e";
                for (length = end; isDecimalDigit(peek(length)); ++length) {
                    digits += peek(length);
                }
            }
        }
        const std::optional<double> number = parseNumber(digits);
        if (!number) {
            throw FormulaError(column_,
                               fmt::format("“{}” is not a usable number", digits.substr(0, 40)));
        }
        advance(length);
        return {TokenKind::Number, {}, 0, *number};
    }

    std::optional<double> readSuperscript() {
        const double sign = skip("⁻") ? -1 : 1;
        std::optional<double> size;
        while (size.value_or(0) < 1e6) {
            const auto* const digit = std::ranges::find_if(
                superscriptDigits, [this](std::string_view text) { return skip(text); });
            if (digit == superscriptDigits.end()) {
                break;
            }
            size = 10 * size.value_or(0) + static_cast<double>(digit - superscriptDigits.begin());
        }
        if (sign < 0 && !size) {
            throw FormulaError(column_, "a raised digit must follow “⁻”");
        }
        return size ? std::optional(sign * *size) : std::nullopt;
    }

    std::string_view rest_;
    int column_ = 1;
};

} // namespace

std::vector<Token> tokenise(std::string_view text) {
    Tokeniser tokeniser(text);
    std::vector<Token> tokens;
    do {
        tokens.push_back(tokeniser.next());
    } while (tokens.back().kind != Token::Kind::End);
    return tokens;
}

} // namespace lambdascope
