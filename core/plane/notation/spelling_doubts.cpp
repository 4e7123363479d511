#include "core/plane/notation/spelling_doubts.h"

#include "core/plane/formula/tokens.h"

#include <fmt/format.h>

#include <set>

namespace lambdascope {
namespace {

/// A run of letters that is no command, subscript, module or part of a number.
struct LetterRun {
    std::size_t begin = 0;
    std::string letters;
    char before = ' '; ///< The nearest characters but blanks, or a comma at either end.
    char after = ' ';
};

std::vector<LetterRun> letterRunsOf(const std::string& text) {
    std::vector<LetterRun> runs;
    for (std::size_t at = 0; at < text.size(); ++at) {
        std::size_t end = at;
        while (isLatinLetter(text[end])) {
            ++end;
        }
        const char lead = at == 0 ? ' ' : text[at - 1];
        const bool isExponent = end == at + 1 && isDecimalDigit(lead) && (text[at] | ' ') == 'e' &&
                                (text[end] == '+' || text[end] == '-') &&
                                isDecimalDigit(text[end + 1]);
        if (end > at && !isExponent && lead != '\\' && lead != '_' && lead != '"' &&
            text[end] != '_' && !isDecimalDigit(text[end])) {
            const std::size_t before =
                at == 0 ? std::string::npos : text.find_last_not_of(' ', at - 1);
            const std::size_t after = text.find_first_not_of(' ', end);
            const bool followsAnd = before != std::string::npos && before > 3 &&
                                    text.compare(before - 3, 4, " and") == 0;
            runs.push_back({at, text.substr(at, end - at),
                            before == std::string::npos || followsAnd ? ',' : text[before],
                            after == std::string::npos ? ' ' : text[after]});
        }
        at = end;
    }
    return runs;
}

/// The runs that the tokeniser would take for a product, a constant or a function, but which the
/// text treats as names.
std::set<std::string> namesAmong(const std::vector<LetterRun>& runs) {
    std::map<std::string, int> counts;
    for (const LetterRun& run : runs) {
        ++counts[run.letters];
    }
    std::set<std::string> names;
    std::set<std::string> subscripted;
    std::set<char> letters; // The variables, if every run were a product.
    for (const LetterRun& run : runs) {
        const std::string& word = run.letters;
        const Token token = tokenise(word).front();
        const bool isWhole = token.text == word;
        const bool isKept =
            isWhole && word != "e" &&
            (token.kind != Token::Kind::Symbol || token.name != word || word.size() == 1);
        // Were it a product, its letters would be expected to stand alone somewhere.
        const bool hasOwnLetter =
            isWhole || std::ranges::any_of(word, [&counts](char c) {
                return c != 'x' && c != 'y' && !counts.contains(std::string(1, c));
            });
        if (!isWhole || word.size() == 1) {
            letters.insert(word.begin(), word.end());
        }
        if (isKept || !hasOwnLetter) {
            continue;
        }
        const bool isCompared = std::string_view("<>\\\xe2").find(run.after) != std::string::npos;
        const bool isListed = run.before == ',' && (run.after == ',' || isCompared);
        const bool isGivenValue = run.before == ',' && run.after == '=';
        if (counts[word] > 1 &&
            (isGivenValue || (isListed && !isWhole) || (isListed && word == "e"))) {
            names.insert(word);
        }
        if (word.size() == 2 && (word[0] == 'x' || word[1] < 'a') &&
            !counts.contains(word.substr(0, 1)) && !counts.contains("x") && !counts.contains("y")) {
            subscripted.insert(word);
        }
    }
    if (subscripted.size() == 2 && subscripted.begin()->front() == subscripted.rbegin()->front()) {
        names.merge(subscripted);
    }
    for (const LetterRun& run : runs) {
        if (run.letters.size() == 1 && run.before == ',' && run.after == '=') {
            letters.erase(run.letters[0]);
        }
    }
    // In 2r² + rh with rh ≥ 3, two letters are all that there is.
    std::erase_if(names, [&letters](const std::string& word) {
        return letters.size() <= 2 && word != "e" && letters.contains(word[0]) &&
               letters.contains(word[1]);
    });
    return names;
}

/// xT and xC become x_T and x_C, and TV is put in quotes.
std::string withNamesMarked(std::string text, const std::set<std::string>& names) {
    const std::vector<LetterRun> runs = letterRunsOf(text);
    for (auto run = runs.rbegin(); run != runs.rend(); ++run) {
        const std::string& word = run->letters;
        if (!names.contains(word)) {
            continue;
        }
        const bool hasSibling = std::ranges::any_of(names, [&word](const std::string& other) {
            return other != word && other.size() == 2 && other[0] == word[0];
        });
        text.replace(run->begin, word.size(),
                     word.size() == 2 && hasSibling ? std::string{word[0], '_', word[1]}
                                                    : '"' + word + '"');
    }
    return text;
}

[[noreturn]] void refuseWithReadings(const Token& first, std::string_view written,
                                     std::string_view one, std::string_view other) {
    throw FormulaError(first.column, fmt::format("“{}” could mean {} or {}; write one of those",
                                                 written, one, other));
}

/// 5E+4I is a sum if E is a name, and x^TQ(…) has no function called TQ.
std::string withSignsParted(std::string text, const std::set<std::string>& symbols) {
    const std::vector<Token> tokens = tokenise(text);
    for (std::size_t i = tokens.size() - 1; i-- > 0;) {
        const Token& token = tokens[i];
        const Token& next = tokens[i + 1];
        if (token.kind == Token::Kind::Caret && next.text.starts_with('T') &&
            isLatinLetter(text[next.begin + 1])) {
            text.insert(next.begin + 1, " ");
        }
        const std::size_t mark =
            token.kind == Token::Kind::Number ? token.text.find_first_of("eE") : std::string::npos;
        if (mark == std::string::npos || isDecimalDigit(token.text[mark + 1])) {
            continue;
        }
        const bool leadsName = next.kind == Token::Kind::Symbol && next.begin == token.end();
        const bool hasLetterE = symbols.contains(token.text.substr(mark, 1));
        const bool couldBeName =
            symbols.size() < 2 && (token.text[mark] == 'E' || !Variables().has(next.name));
        if (hasLetterE && leadsName) {
            text.insert(token.begin + mark + 1, " ");
        } else if (hasLetterE || (leadsName && couldBeName)) {
            refuseWithReadings(token, token.text,
                               token.text.substr(0, mark + 1) + " " + token.text.substr(mark + 1),
                               fmt::format("{}", token.number));
        }
    }
    return text;
}

/// Powers and quotients whose reach a reader would have to guess.
void refuseLooseReach(const std::string& text) {
    using enum Token::Kind;
    const std::vector<Token> tokens = tokenise(text);
    const auto is = [&tokens](std::size_t at, Token::Kind kind) {
        return at < tokens.size() && tokens[at].kind == kind;
    };
    const auto touches = [&tokens](std::size_t at) {
        return tokens[at - 1].end() == tokens[at].begin;
    };
    const auto span = [&](std::size_t first, std::size_t last) {
        return text.substr(tokens[first].begin, tokens[last].end() - tokens[first].begin);
    };
    for (std::size_t i = 1; i + 2 < tokens.size(); ++i) {
        const std::size_t first = is(i + 1, Minus) ? i + 2 : i + 1;
        std::size_t last = 0;
        if (is(i, Caret) && is(first, Number) && is(first + 1, Over) && is(first + 2, Number)) {
            // x^2/4 is a quarter of x², but nobody writes L^1 or K^2/3 L for a quotient.
            const double top = tokens[first].number;
            const bool leadsFactor = is(first + 3, Symbol) && top < tokens[first + 2].number;
            last = top == 1 || leadsFactor ? first + 2 : 0;
        } else if (is(first + 1, Symbol) && touches(first + 1) && touches(i + 1)) {
            const bool isOfE = is(i, Caret) && is(i - 1, Constant) && tokens[i - 1].name == "e";
            const bool isQuotient = is(i, Over) && (is(first, Symbol) || !is(i - 1, Number));
            last =
                (isOfE || isQuotient) && (is(first, Number) || is(first, Symbol)) ? first + 1 : 0;
        }
        if (last > 0) {
            const std::string base = is(i - 1, Close) ? "(…)" : tokens[i - 1].text;
            refuseWithReadings(
                tokens[i], base + span(i, last),
                fmt::format("{}{}({})", base, tokens[i].text, span(i + 1, last)),
                fmt::format("({}{}){}", base, span(i, first), span(first + 1, last)));
        }
    }
}

} // namespace

void settleSpellings(ProblemStatements& problem, const std::string& name) {
    std::vector<Statement*> statements{&problem.objective};
    for (Statement& statement : problem.constraints) {
        statements.push_back(&statement);
    }
    std::vector<LetterRun> runs;
    std::set<std::string> symbols;
    for (const Statement* statement : statements) {
        std::vector<LetterRun> own = letterRunsOf(statement->text);
        if (statement == &problem.objective && !own.empty()) {
            own.front().before = ' '; // A heading gives no value.
        }
        std::ranges::move(own, std::back_inserter(runs));
        for (const Token& token : tokenise(statement->text)) {
            if (token.kind == Token::Kind::Symbol) {
                symbols.insert(token.name);
            }
        }
    }
    const std::set<std::string> names = namesAmong(runs);
    symbols.insert(names.begin(), names.end());
    for (Statement* statement : statements) {
        blamingStatement(*statement, name, [&] {
            statement->text = withNamesMarked(withSignsParted(statement->text, symbols), names);
            refuseLooseReach(statement->text);
        });
    }
}

} // namespace lambdascope
