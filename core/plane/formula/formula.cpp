#include "core/plane/formula/formula.h"

#include "core/plane/formula/tokens.h"

#include <fmt/format.h>

#include <cassert>

namespace lambdascope {
namespace {

/// "(x)" or "(x ± number)" around the letter at `index`, or else the bare letter.
struct ShiftedLetter {
    std::size_t first = 0;
    std::size_t last = 0;
    double addend = 0;
};

ShiftedLetter shiftedLetterAt(const std::vector<Token>& tokens, std::size_t index) {
    const auto is = [&](std::size_t at, Token::Kind kind) {
        return at < tokens.size() && tokens[at].kind == kind;
    };
    if (index > 0 && tokens[index - 1].name == "(") {
        if (is(index + 1, Token::Kind::Close)) {
            return {index - 1, index + 1};
        }
        const bool adds = is(index + 1, Token::Kind::Plus);
        if ((adds || is(index + 1, Token::Kind::Minus)) && is(index + 2, Token::Kind::Number) &&
            is(index + 3, Token::Kind::Close)) {
            return {index - 1, index + 3, (adds ? 1 : -1) * tokens[index + 2].number};
        }
    }
    return {index, index};
}

Instruction boundSymbol(const std::string& name, const Bindings& bindings) {
    if (bindings.variables.has(name)) {
        return {name == bindings.variables.x ? Operation::X : Operation::Y};
    }
    const auto given = bindings.values.find(name);
    return {Operation::Number,
            given == bindings.values.end() ? defaultParameterValue : given->second};
}

void replaceEach(std::string& text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos;
         at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
}

} // namespace

FormulaError::FormulaError(int column, const std::string& cause)
    : InputError(fmt::format("column {}: {}", column, cause)), column_(column), cause_(cause) {}

Expression Formula::bind(std::span<const Program> functions, const Bindings& bindings) const {
    Program bound;
    for (const Program& function : functions) {
        std::ranges::transform(function, std::back_inserter(bound), [&](const Instruction& step) {
            return step.operation == Operation::Symbol
                       ? boundSymbol(symbols[step.symbol].name, bindings)
                       : step;
        });
        if (&function != functions.data()) {
            bound.push_back({Operation::Max});
        }
    }
    return Expression(bound);
}

std::string shiftedFormula(std::string_view text, Point offset, const Variables& variables) {
    const std::vector<Token> tokens = tokenise(text);
    std::string shifted;
    std::size_t copied = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Token& token = tokens[i];
        const double shift = token.name == variables.x ? offset.x : offset.y;
        if (token.kind != Token::Kind::Symbol || !variables.has(token.name) || shift == 0) {
            continue;
        }
        const ShiftedLetter letter = shiftedLetterAt(tokens, i);
        const double addend = letter.addend - shift;
        shifted += text.substr(copied, tokens[letter.first].begin - copied);
        // Letters before a bracket would read as a function.
        const bool followsLetter =
            letter.first == i && i > 0 && tokens[i - 1].kind == Token::Kind::Symbol &&
            tokens[i - 1].text.size() == 1 && !variables.has(tokens[i - 1].name);
        shifted += followsLetter ? "*" : "";
        shifted += std::abs(addend) <= 1e-12 * std::abs(shift)
                       ? fmt::format("({})", token.text)
                       : fmt::format("({} {} {:.10g})", token.text, addend < 0 ? '-' : '+',
                                     std::abs(addend));
        copied = tokens[letter.last].end();
    }
    return shifted.append(text.substr(copied));
}

std::string renamedFormula(std::string_view text, const Variables& from, const Variables& to) {
    std::string renamed;
    std::size_t copied = 0;
    for (const Token& token : tokenise(text)) {
        if (token.kind != Token::Kind::Symbol || !from.has(token.name)) {
            continue;
        }
        renamed += text.substr(copied, token.begin - copied);
        copied = token.end();
        // The new name must not join its neighbours in a word.
        const bool followsLetter = !renamed.empty() && isLatinLetter(renamed.back());
        const bool leadsLetter = copied < text.size() && isLatinLetter(text[copied]);
        renamed += (followsLetter ? "*" : "") + typedName(token.name == from.x ? to.x : to.y) +
                   (leadsLetter ? "*" : "");
    }
    return renamed.append(text.substr(copied));
}

bool isWordName(std::string_view name) {
    return name.size() > 1 && isLatinLetter(name[0]) && isLatinLetter(name[1]);
}

std::string stemOfName(const std::string& name) {
    return name.substr(0, name.find('_'));
}

std::string indexOfName(const std::string& name) {
    return name.substr(std::min(stemOfName(name).size() + 1, name.size()));
}

std::string typedName(const std::string& name) {
    assert(!name.empty());
    if ((isWordName(name) || name == "e") && std::ranges::all_of(name, isLatinLetter)) {
        const Token bare = tokenise(name).front();
        return bare.kind == Token::Kind::Symbol && bare.name == name ? name : '"' + name + '"';
    }
    std::string typed = name;
    if (isDecimalDigit(name.back())) {
        std::erase(typed, '_');
    }
    return typed;
}

std::string nameMarkup(const std::string& name) {
    const std::size_t bar = name.find('_');
    return bar == std::string::npos
               ? name
               : fmt::format("{}_{{{}}}", name.substr(0, bar), name.substr(bar + 1));
}

std::string withoutMarkup(std::string markup) {
    for (const auto& [marked, plain] : {std::pair("^{2}", "²"),
                                        {"^{3}", "³"},
                                        {"^{4}", "⁴"},
                                        {"_{0}", "₀"},
                                        {"_{1}", "₁"},
                                        {"_{2}", "₂"},
                                        {"{", "("},
                                        {"}", ")"},
                                        {"\\(", "{"},
                                        {"\\)", "}"}}) {
        replaceEach(markup, marked, plain);
    }
    return markup;
}

} // namespace lambdascope
