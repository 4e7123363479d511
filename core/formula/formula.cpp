#include "core/formula/formula.h"

#include "core/formula/tokens.h"

#include <fmt/core.h>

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
    if (index > 0 && is(index - 1, Token::Kind::Open)) {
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

} // namespace

FormulaError::FormulaError(int column, const std::string& cause)
    : InputError(fmt::format("column {}: {}", column, cause)), column_(column), cause_(cause) {}

Expression Formula::bind(const ParameterValues& values) const {
    std::vector<Instruction> bound = program;
    for (Instruction& step : bound) {
        if (step.operation == Operation::Parameter) {
            const auto given = values.find(parameters[step.parameter]);
            step = {Operation::Number,
                    given == values.end() ? defaultParameterValue : given->second};
        }
    }
    return Expression(bound);
}

std::string shiftedFormula(std::string_view text, Point offset) {
    const std::vector<Token> tokens = tokenise(text);
    std::string shifted;
    const char* copied = text.data();
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string_view name = tokens[i].text;
        const double shift = name == "x" ? offset.x : name == "y" ? offset.y : 0;
        if (shift == 0) {
            continue;
        }
        const ShiftedLetter letter = shiftedLetterAt(tokens, i);
        const double addend = letter.addend - shift;
        shifted.append(copied, tokens[letter.first].text.data());
        shifted +=
            std::abs(addend) <= 1e-12 * std::abs(shift)
                ? fmt::format("({})", name)
                : fmt::format("({} {} {:.10g})", name, addend < 0 ? '-' : '+', std::abs(addend));
        copied = tokens[letter.last].text.data() + tokens[letter.last].text.size();
    }
    return shifted.append(copied, text.data() + text.size());
}

} // namespace lambdascope
