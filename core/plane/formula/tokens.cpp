#include "core/plane/formula/tokens.h"

#include "core/base/numbers.h"
#include "core/plane/formula/spellings.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numbers>
#include <span>

namespace lambdascope {
namespace {

using TokenKind = Token::Kind;
using Digits = std::array<std::string_view, 10>;

constexpr Digits raisedDigits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
constexpr Digits loweredDigits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};

constexpr auto blanks = std::to_array<std::string_view>(
    {" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\u200b", "\u202f"});
/// Wide spaces, and the unseen "apply" and "times" that are copied with a web page's formulas.
constexpr auto rareBlanks =
    std::to_array<std::string_view>({"\u2002", "\u2003", "\u2005", "\u2061", "\u2062"});

constexpr auto modules =
    std::to_array<std::string_view>({"np.linalg.", "numpy.linalg.", "np.", "numpy.", "math.",
                                     "Math.", "jnp.", "torch.", "sp.", "sympy.", "cp.", "std::"});

bool continuesCharacter(char c) {
    return (static_cast<unsigned char>(c) & 0xc0U) == 0x80U;
}

Token unreadable(std::string cause) {
    return {TokenKind::Unreadable, std::move(cause)};
}

/// The plain letter for one of Unicode's bold or italic mathematical letters.
std::optional<char> plainLetter(std::string_view character) {
    if (character == "ℎ") {
        return 'h';
    }
    if (character.size() != 4 || !character.starts_with("\xf0\x9d")) {
        return std::nullopt;
    }
    constexpr int alphabet = 26;
    const int place = (character[2] & 0x3f) * 64 + (character[3] & 0x3f) - 0x400;
    if (place < 0 || place >= 6 * alphabet) {
        return std::nullopt;
    }
    return static_cast<char>((place / alphabet % 2 == 0 ? 'A' : 'a') + place % alphabet);
}

class Tokeniser {
public:
    explicit Tokeniser(std::string_view text)
        : text_(withoutLayout(text)), rest_(text_), isPlain_(text_ == text) {}

    Token next() {
        while (skipAny(blanks) || skipRareBlank()) {
        }
        const std::size_t begin = text_.size() - rest_.size();
        const int column = column_;
        Token token = rest_.empty() ? Token{.isVersion1 = isPlain_} : read();
        token.text = text_.substr(begin, text_.size() - rest_.size() - begin);
        token.begin = begin;
        token.column = column;
        return token;
    }

private:
    char peek(std::size_t at) const { return at < rest_.size() ? rest_[at] : '\0'; }

    /// How far the characters from `from` on pass a test.
    std::size_t runEnd(bool (*test)(char), std::size_t from = 0) const {
        while (test(peek(from))) {
            ++from;
        }
        return from;
    }

    std::string_view take(std::size_t bytes) {
        const std::string_view taken = rest_.substr(0, bytes);
        column_ +=
            static_cast<int>(std::ssize(taken) - std::ranges::count_if(taken, continuesCharacter));
        rest_.remove_prefix(bytes);
        return taken;
    }

    bool skip(std::string_view text) {
        const bool found = rest_.starts_with(text);
        take(found ? text.size() : 0);
        return found;
    }

    bool skipAny(std::span<const std::string_view> texts) {
        return std::ranges::any_of(texts, [this](std::string_view text) { return skip(text); });
    }

    bool skipRareBlank() {
        const bool found = skipAny(rareBlanks);
        isPlain_ = isPlain_ && !found;
        return found;
    }

    std::string readDigits(const Digits& digits) {
        std::string plain;
        for (;;) {
            const auto* const digit =
                std::ranges::find_if(digits, [this](std::string_view text) { return skip(text); });
            if (digit == digits.end()) {
                return plain;
            }
            plain += static_cast<char>('0' + (digit - digits.begin()));
        }
    }

    Token read() {
        if (isDecimalDigit(peek(0)) || (peek(0) == '.' && isDecimalDigit(peek(1)))) {
            return readNumber();
        }
        if (isLatinLetter(peek(0))) {
            return readLetters();
        }
        if (const std::size_t end = runEnd(isLatinLetter, 1);
            peek(0) == '"' && end > 1 && peek(end) == '"') {
            return {TokenKind::Symbol, std::string(take(end + 1).substr(1, end - 1))};
        }
        if (const std::optional<double> index = parseNumber(readDigits(loweredDigits))) {
            return {TokenKind::Subscript, {}, *index};
        }
        if (peek(0) == '\\' && isLatinLetter(peek(1))) {
            const std::string_view command = take(runEnd(isLatinLetter, 1));
            Token token = withSubscript(
                commandToken(command.substr(1))
                    .value_or(unreadable(fmt::format("“{}” is not a known command", command))));
            token.isVersion1 = false;
            return token;
        }
        if (const std::optional<Token> sign = signToken(rest_)) {
            take(sign->text.size());
            return *sign;
        }
        const bool isNegative = skip("⁻");
        if (const std::optional<double> size = parseNumber(readDigits(raisedDigits))) {
            return {TokenKind::Superscript, {}, isNegative ? -*size : *size, true};
        }
        return isNegative || rest_.empty() ? unreadable("this is no usable exponent")
                                           : readCharacter();
    }

    Token readCharacter() {
        const std::string_view character =
            take(std::min<std::size_t>(runEnd(continuesCharacter, 1), 4));
        if (const std::optional<char> letter = plainLetter(character)) {
            Token token = letterToken(std::string(1, *letter));
            token.isVersion1 = false;
            return token;
        }
        if (character.size() == 2 && character >= "Α" && character <= "ω") {
            return letterToken(std::string(character));
        }
        const bool printable = character.size() > 1 || (character[0] > ' ' && character[0] <= '~');
        return unreadable(printable ? fmt::format("“{}” has no meaning in a formula", character)
                                    : "this character has no meaning in a formula");
    }

    Token letterToken(const std::string& letter) {
        return letter == "e" ? Token{TokenKind::Constant, letter, std::numbers::e, true}
                             : withSubscript({TokenKind::Symbol, letter, 0, true});
    }

    /// The length of [2] or (2) at a place, or zero.
    std::size_t bracketedIndexAt(std::size_t at) const {
        const std::size_t end = runEnd(isDecimalDigit, at + 1);
        const bool isClosed =
            (peek(at) == '[' && peek(end) == ']') || (peek(at) == '(' && peek(end) == ')');
        return isClosed && end > at + 1 ? end + 1 - at : 0;
    }

    /// Reads the _1, _{max} or ₁ that may follow.
    std::string readSubscript() {
        if (peek(0) != '_') {
            return skip("ᵢ") ? "i" : (skip("ⱼ") ? "j" : readDigits(loweredDigits));
        }
        const bool isBraced = peek(1) == '{';
        const std::size_t first = isBraced ? runEnd([](char c) { return c == ' '; }, 2) : 1;
        std::size_t last =
            runEnd(isDecimalDigit(peek(first)) ? isDecimalDigit : isLatinLetter, first);
        // The last letter of c_jx_j has a subscript of its own.
        last -= peek(last) == '_' && last > first + 1 && isLatinLetter(peek(first)) ? 1 : 0;
        const std::size_t end = isBraced ? runEnd([](char c) { return c == ' '; }, last) : last;
        if (last == first || (isBraced && peek(end) != '}')) {
            return {};
        }
        return std::string(take(isBraced ? end + 1 : end).substr(first, last - first));
    }

    /// Adds its index to a symbol, or its base to a logarithm.
    Token withSubscript(Token token) {
        const bool isLogarithm = token.kind == TokenKind::Function && token.name == "log";
        if (token.kind != TokenKind::Symbol && !isLogarithm) {
            return token;
        }
        std::string index = readSubscript();
        if (index.empty() && !isLogarithm) {
            const std::size_t length = bracketedIndexAt(0);
            index = length > 0 ? take(length).substr(1, length - 2) : take(runEnd(isDecimalDigit));
        }
        if (index.empty()) {
            return token;
        }
        if (!isLogarithm) {
            return {TokenKind::Symbol, token.name + "_" + index};
        }
        const double base = index == "e" ? std::numbers::e : parseNumber(index).value_or(0);
        return base > 1 ? Token{TokenKind::Function, "log", base}
                        : unreadable("the base of a logarithm must be a number above 1");
    }

    /// A run of letters is a known word, a product such as 2axy or xexp(y), or a name of its own.
    Token readLetters() {
        if (piecesLeft_ == 0) {
            isPlain_ = !skipAny(modules) && isPlain_;
            if (std::optional<Token> whole = readWholeWord()) {
                return *whole;
            }
            piecesLeft_ = runEnd(isLatinLetter);
        }
        const std::string_view piece = take(firstPiece(rest_.substr(0, piecesLeft_)).size());
        piecesLeft_ -= piece.size();
        return piece.size() == 1 ? letterToken(std::string(piece))
                                 : withSubscript(*wordToken(piece));
    }

    std::optional<Token> readWholeWord() {
        constexpr std::size_t longestName = 40;
        const std::size_t length = runEnd(isLatinLetter);
        if (length == 0) {
            return unreadable("a function's name must follow");
        }
        const auto isInName = [](char c) { return isLatinLetter(c) || isDecimalDigit(c); };
        const std::size_t joined = peek(length) == '_' ? runEnd(isLatinLetter, length + 1) : length;
        for (const std::size_t end : {joined > length ? joined : runEnd(isInName), length}) {
            if (const auto known =
                    end <= longestName ? wordToken(rest_.substr(0, end)) : std::nullopt) {
                take(end);
                return withSubscript(*known);
            }
        }
        int strangers = 0;
        bool holdsFunction = false;
        for (std::string_view letters = rest_.substr(0, length); !letters.empty();) {
            const std::string_view piece = firstPiece(letters);
            strangers += piece.size() == 1 && piece != "x" && piece != "y" ? 1 : 0;
            holdsFunction = holdsFunction || (piece.size() > 1 && piece != "pi");
            letters.remove_prefix(piece.size());
        }
        const char after = peek(runEnd([](char c) { return c == ' '; }, length));
        const bool isIndexed = peek(length - 1) == 'x' && bracketedIndexAt(length) > 0;
        const bool isCalled = (after == '(' || after == '[' || after == '{') && !isIndexed;
        if (length > 1 && strangers > 0 && isCalled) {
            return unreadable(fmt::format(
                "“{}” is not a known function; for a product, put * between the letters",
                take(length).substr(0, longestName)));
        }
        if (strangers >= (holdsFunction ? 2 : 3)) {
            return withSubscript({TokenKind::Symbol, std::string(take(length))});
        }
        return std::nullopt;
    }

    Token readNumber() {
        std::string digits(take(runEnd([](char c) { return isDecimalDigit(c) || c == '.'; })));
        if (peek(0) == 'e' || peek(0) == 'E') {
            const std::size_t pastedMinus =
                rest_.substr(1).starts_with("−") ? std::string_view("−").size() : 0;
            const std::size_t first = 1 + (peek(1) == '-' || peek(1) == '+' ? 1 : pastedMinus);
            if (isDecimalDigit(peek(first))) {
                digits += pastedMinus > 0 || peek(1) == '-' ? "e-" : "e";
                digits += take(runEnd(isDecimalDigit, first)).substr(first);
            }
        }
        const std::optional<double> number = parseNumber(digits);
        return number
                   ? Token{TokenKind::Number, {}, *number, true}
                   : unreadable(fmt::format("“{}” is not a usable number", digits.substr(0, 40)));
    }

    std::string text_;
    std::string_view rest_;
    bool isPlain_; ///< Whether nothing has been passed over that version 1 would stop at.
    int column_ = 1;
    std::size_t piecesLeft_ = 0; ///< The letters still to come of a run that is a product.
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

std::string inLowerCase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

} // namespace lambdascope
