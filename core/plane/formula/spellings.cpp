#include "core/plane/formula/spellings.h"

#include <algorithm>
#include <array>
#include <limits>
#include <numbers>

namespace lambdascope {
namespace {

using SpeltKind = Token::Kind;

/// Spellings, parted by spaces, and what they all mean.
struct Spelling {
    std::string_view texts;
    SpeltKind kind;
    std::string_view name = {};
    double number = 0;

    Token token() const { return {kind, std::string(name), number}; }
};

constexpr double endless = std::numeric_limits<double>::infinity();

constexpr std::string_view version1Words =
    "sinh cosh tanh sin cos tan atan arctan exp log ln sqrt abs min max pi";
constexpr std::string_view version1Signs =
    "π √ + - − – ** ^ * · ⋅ × ∗ / ÷ ( [ { ) ] } | , <= < ≤ ⩽ >= > ≥ ⩾ == = ½ ¼";

constexpr auto wordSpellings = std::to_array<Spelling>({
    {"arcsin", SpeltKind::Function, "asin"},
    {"arccos", SpeltKind::Function, "acos"},
    {"arctan arctg", SpeltKind::Function, "atan"},
    {"arctan2", SpeltKind::Function, "atan2"},
    {"arcsinh arsinh", SpeltKind::Function, "asinh"},
    {"arccosh arcosh", SpeltKind::Function, "acosh"},
    {"arctanh artanh", SpeltKind::Function, "atanh"},
    {"tg", SpeltKind::Function, "tan"},
    {"ctg cotg", SpeltKind::Function, "cot"},
    {"cosec", SpeltKind::Function, "csc"},
    {"fabs absolute", SpeltKind::Function, "abs"},
    {"minimum fmin", SpeltKind::Function, "min"},
    {"maximum fmax", SpeltKind::Function, "max"},
    {"power", SpeltKind::Function, "pow"},
    {"where ifelse", SpeltKind::Function, "if"},
    {"sgn", SpeltKind::Function, "sign"},
    {"lg", SpeltKind::Unreadable, "“lg” has two meanings; write log10 or log2"},
    {"pi", SpeltKind::Constant, "π", std::numbers::pi},
    {"inf infty infinity", SpeltKind::Infinity, "∞", endless},
    {"sum", SpeltKind::Sum, "sum"},
    {"prod", SpeltKind::Sum, "prod"},
    {"norm norm2", SpeltKind::VectorFunction, "norm"},
    {"norm1", SpeltKind::VectorFunction, "norm1"},
    {"norm_inf", SpeltKind::VectorFunction, "norm_inf"},
    {"sum_squares sum_square", SpeltKind::VectorFunction, "sum_squares"},
    {"quad_form", SpeltKind::VectorFunction, "quad_form"},
    {"dot inner", SpeltKind::VectorFunction, "dot"},
    {"array asarray", SpeltKind::VectorFunction, "array"},
    {"transpose", SpeltKind::VectorFunction, "transpose"},
    {"inv", SpeltKind::VectorFunction, "inv"},
    {"diag", SpeltKind::VectorFunction, "diag"},
    {"eye identity", SpeltKind::VectorFunction, "eye"},
    {"ones", SpeltKind::VectorFunction, "ones"},
    {"zeros", SpeltKind::VectorFunction, "zeros"},
    {"and", SpeltKind::And},
    {"or", SpeltKind::Or},
    {"in", SpeltKind::In},
    {"alpha", SpeltKind::Symbol, "α"},
    {"beta", SpeltKind::Symbol, "β"},
    {"gamma", SpeltKind::Symbol, "γ"},
    {"delta", SpeltKind::Symbol, "δ"},
    {"epsilon varepsilon", SpeltKind::Symbol, "ε"},
    {"zeta", SpeltKind::Symbol, "ζ"},
    {"eta", SpeltKind::Symbol, "η"},
    {"theta vartheta", SpeltKind::Symbol, "θ"},
    {"kappa", SpeltKind::Symbol, "κ"},
    {"lambda", SpeltKind::Symbol, "λ"},
    {"rho", SpeltKind::Symbol, "ρ"},
    {"sigma", SpeltKind::Symbol, "σ"},
    {"tau", SpeltKind::Symbol, "τ"},
    {"phi varphi", SpeltKind::Symbol, "φ"},
    {"psi", SpeltKind::Symbol, "ψ"},
    {"omega", SpeltKind::Symbol, "ω"},
});

constexpr auto commandSpellings = std::to_array<Spelling>({
    {"frac dfrac tfrac", SpeltKind::Fraction},
    {"sqrt", SpeltKind::Root, "√", 2},
    {"cdot times ast", SpeltKind::Times},
    {"div", SpeltKind::Over},
    {"le leq leqslant leqq preceq", SpeltKind::AtMost},
    {"lt prec", SpeltKind::AtMost, "<"},
    {"ge geq geqslant geqq succeq", SpeltKind::AtLeast},
    {"gt succ", SpeltKind::AtLeast, ">"},
    {"vert lvert rvert", SpeltKind::Bar},
    {"Vert lVert rVert", SpeltKind::Norm},
    {"top intercal prime", SpeltKind::Transpose},
    {"land wedge", SpeltKind::And},
    {"lor vee", SpeltKind::Or},
    {"Sigma", SpeltKind::Symbol, "Σ"},
    {"mu", SpeltKind::Symbol, "μ"},
    {"nu", SpeltKind::Symbol, "ν"},
    {"xi", SpeltKind::Symbol, "ξ"},
    {"ell", SpeltKind::Symbol, "l"},
});

/// Where one sign begins another, the longer comes first.
constexpr auto signSpellings = std::to_array<Spelling>({
    {"!= ~= <> ≠", SpeltKind::Unreadable, "“≠” makes no closed set; use <= or >="},
    {"π 𝜋", SpeltKind::Constant, "π", std::numbers::pi},
    {"∞", SpeltKind::Infinity, "∞", endless},
    {"√", SpeltKind::Root, "√", 2},
    {"∛", SpeltKind::Root, "∛", 3},
    {"' .' .T ′ ’ ᵀ ⊤ ⊺", SpeltKind::Transpose},
    {"‖ ∥ \\|", SpeltKind::Norm},
    {"∑", SpeltKind::Sum, "sum"},
    {"∏", SpeltKind::Sum, "prod"},
    {"_", SpeltKind::Subscript},
    {";", SpeltKind::Semicolon},
    {"+", SpeltKind::Plus},
    {"- − – — ‐", SpeltKind::Minus},
    {"** ^ .^ ˆ", SpeltKind::Caret},
    {"* .* · ⋅ × ∗ ∙ @", SpeltKind::Times},
    {"/ ./ ÷ ∕ ⁄", SpeltKind::Over},
    {"(", SpeltKind::Open, "("},
    {"[", SpeltKind::Open, "["},
    {"{ \\{", SpeltKind::Open, "{"},
    {"⟨", SpeltKind::Open, "⟨"},
    {") ] } \\} ⟩", SpeltKind::Close},
    {"| ∣", SpeltKind::Bar},
    {",", SpeltKind::Comma},
    {"<= =< ≤ ⩽ ≦ ⪯ ≼", SpeltKind::AtMost},
    {"< ≺", SpeltKind::AtMost, "<"},
    {">= => ≥ ⩾ ≧ ⪰ ≽", SpeltKind::AtLeast},
    {"> ≻", SpeltKind::AtLeast, ">"},
    {"== = :=", SpeltKind::Equals},
    {":", SpeltKind::Colon},
    {"∈", SpeltKind::In},
    {"&& & ∧", SpeltKind::And},
    {"∨", SpeltKind::Or},
    {"ℝ", SpeltKind::Symbol, "R"},
    {"ℤ", SpeltKind::Symbol, "Z"},
    {"½", SpeltKind::Number, {}, 0.5},
    {"¼", SpeltKind::Number, {}, 0.25},
    {"¾", SpeltKind::Number, {}, 0.75},
    {"⅓", SpeltKind::Number, {}, 1.0 / 3},
    {"⅔", SpeltKind::Number, {}, 2.0 / 3},
});

/// The first of the spellings in `texts` that passes a test, or nothing.
template <typename Test>
std::string_view firstSpelling(std::string_view texts, const Test& test) {
    while (!texts.empty()) {
        const std::string_view text = texts.substr(0, texts.find(' '));
        if (test(text)) {
            return text;
        }
        texts.remove_prefix(std::min(text.size() + 1, texts.size()));
    }
    return {};
}

bool isAmong(std::string_view texts, std::string_view wanted) {
    return !firstSpelling(texts, [wanted](std::string_view text) {
                return text == wanted;
            }).empty();
}

const std::vector<FunctionInfo>& allFunctions() {
    using enum Operation;
    constexpr Instruction inverse{WholePower, -1};
    static const std::vector<FunctionInfo> functions{
        {"sin", 1, {{Sin}}},
        {"cos", 1, {{Cos}}},
        {"tan", 1, {{Tan}}},
        {"sec", 1, {{Cos}, inverse}},
        {"csc", 1, {{Sin}, inverse}},
        {"cot", 1, {{Tan}, inverse}},
        {"asin", 1, {{Asin}}},
        {"acos", 1, {{Acos}}},
        {"atan", 1, {{Atan}}},
        {"atan2", 2, {{Atan2}}},
        {"sinh", 1, {{Sinh}}},
        {"cosh", 1, {{Cosh}}},
        {"tanh", 1, {{Tanh}}},
        {"sech", 1, {{Cosh}, inverse}},
        {"coth", 1, {{Tanh}, inverse}},
        {"asinh", 1, {{Asinh}}},
        {"acosh", 1, {{Acosh}}},
        {"atanh", 1, {{Atanh}}},
        {"exp", 1, {{Exp}}},
        {"expm1", 1, {{Exp}, {Number, 1}, {Subtract}}},
        {"log", 1, {{Log}}},
        {"ln", 1, {{Log}}},
        {"log2", 1, {{Log}, {Number, std::numbers::ln2}, {Divide}}},
        {"log10", 1, {{Log}, {Number, std::numbers::ln10}, {Divide}}},
        {"log1p", 1, {{Number, 1}, {Add}, {Log}}},
        {"sqrt", 1, {{Sqrt}}},
        {"cbrt", 1, {{OddPower, 1.0 / 3}}},
        {"square", 1, {{WholePower, 2}}},
        {"abs", 1, {{Abs}}},
        {"sign", 1, {{Sign}}},
        {"min", 0, {{Min}}},
        {"max", 0, {{Max}}},
        {"hypot", 2, {}},
        {"pow", 2, {}},
        {"if", 3, {}},
    };
    return functions;
}

} // namespace

const FunctionInfo* findFunction(std::string_view name) {
    const auto found = std::ranges::find(allFunctions(), name, &FunctionInfo::name);
    return found == allFunctions().end() ? nullptr : &*found;
}

std::optional<Token> wordToken(std::string_view word) {
    const std::string lower = inLowerCase(word);
    const auto* const spelling = std::ranges::find_if(
        wordSpellings, [&](const Spelling& row) { return isAmong(row.texts, lower); });
    if (spelling == wordSpellings.end() && findFunction(lower) == nullptr) {
        return std::nullopt;
    }
    Token token =
        spelling == wordSpellings.end() ? Token{SpeltKind::Function, lower} : spelling->token();
    token.isVersion1 = isAmong(version1Words, word);
    return token;
}

std::optional<Token> commandToken(std::string_view command) {
    for (const Spelling& spelling : commandSpellings) {
        if (isAmong(spelling.texts, command)) {
            return spelling.token();
        }
    }
    // \Delta is not \delta.
    return command == inLowerCase(command) ? wordToken(command) : std::nullopt;
}

std::optional<Token> signToken(std::string_view text) {
    for (const Spelling& spelling : signSpellings) {
        const std::string_view sign = firstSpelling(
            spelling.texts, [text](std::string_view each) { return text.starts_with(each); });
        if (!sign.empty()) {
            Token token = spelling.token();
            token.text = sign;
            token.isVersion1 = isAmong(version1Signs, sign);
            return token;
        }
    }
    return std::nullopt;
}

std::string_view firstPiece(std::string_view letters) {
    const std::string_view name = firstSpelling(
        version1Words, [letters](std::string_view word) { return letters.starts_with(word); });
    return letters.substr(0, std::max<std::size_t>(name.size(), 1));
}

bool beginsFunctionName(std::string_view letters) {
    const auto goesOn = [lower = inLowerCase(letters)](std::string_view name) {
        return name.size() > lower.size() && name.starts_with(lower);
    };
    return std::ranges::any_of(allFunctions(), goesOn, &FunctionInfo::name) ||
           !firstSpelling("pi arcsin arccos arctan", goesOn).empty();
}

} // namespace lambdascope
