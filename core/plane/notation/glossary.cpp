#include "core/plane/notation/glossary.h"

namespace lambdascope {

bool isIndexedByLetter(const Token& token) {
    const std::string letter = indexOfName(token.name);
    return token.kind == Token::Kind::Symbol && (letter == "i" || letter == "j" || letter == "k");
}

std::string capitalOf(const std::string& name) {
    const bool isSmall = name.size() == 1 && name[0] >= 'a' && name[0] <= 'z';
    return isSmall ? std::string(1, static_cast<char>(name[0] - 'a' + 'A')) : "";
}

std::vector<Token> vectorTokens(std::string_view text) {
    using enum Token::Kind;
    const std::vector<Token> plain = tokenise(text);
    const auto is = [&plain](std::size_t at, Token::Kind kind) {
        return at < plain.size() && plain[at].kind == kind;
    };
    const auto isDoubleBar = [&](std::size_t at) {
        return is(at, Bar) && is(at + 1, Bar) && plain[at].end() == plain[at + 1].begin;
    };
    std::vector<Token> tokens;
    bool isAfterSingle = false;
    bool isInNorm = false;
    for (std::size_t i = 0; i < plain.size(); ++i) {
        Token token = plain[i];
        std::size_t last = i;
        if (isDoubleBar(i)) {
            // In ||x| − 1| and |x||y| the next bar is single.
            std::size_t closer = i + 2;
            while (closer < plain.size() && !is(closer, Bar)) {
                ++closer;
            }
            if (isInNorm || (isDoubleBar(closer) && !isAfterSingle)) {
                isInNorm = !isInNorm;
                token.kind = Norm;
                last = i + 1;
            }
        } else if (token.text.starts_with("Σ") &&
                   std::any_of(plain.begin() + static_cast<std::ptrdiff_t>(i), plain.end(),
                               isIndexedByLetter)) {
            token.kind = Sum; // Otherwise it is a matrix.
            token.name = "sum";
        } else if (is(i, Caret) && token.text != "**") {
            const std::size_t mark = is(i + 1, Open) && is(i + 3, Close) ? i + 2 : i + 1;
            if (is(mark, Transpose) || (is(mark, Symbol) && plain[mark].name == "T")) {
                token.kind = Transpose;
                token.name = plain[mark].name;
                last = mark == i + 1 ? mark : mark + 1;
            }
        }
        isAfterSingle = isAfterSingle != (token.kind == Bar);
        token.text = text.substr(token.begin, plain[last].end() - token.begin);
        tokens.push_back(std::move(token));
        i = last;
    }
    return tokens;
}

bool hasVectorNotation(const std::vector<Token>& tokens, const Glossary& glossary) {
    using enum Token::Kind;
    std::vector<bool> takesCommas; // For each open bracket.
    bool isInSet = false;
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        const Token& token = tokens[i];
        isInSet = isInSet || token.kind == In;
        if (token.kind == Open) {
            const bool isCall =
                i > 0 && (tokens[i - 1].kind == Function || tokens[i - 1].kind == Unreadable);
            const bool isListInCall = i > 1 && token.name == "[" && tokens[i - 2].kind == Function;
            takesCommas.push_back(isInSet || isCall || isListInCall);
        } else if (token.kind == Close && !takesCommas.empty()) {
            takesCommas.pop_back();
        }
        const bool isPowerT = token.name == "T" && glossary.scalars.contains("T");
        const bool isInList = !takesCommas.empty() && !takesCommas.back();
        const bool partsEntries =
            token.kind == Comma || (token.kind == Number && tokens[i + 1].kind == Number);
        if ((token.isOfVectors() && !isPowerT) || (isInList && partsEntries) ||
            (token.kind == Open && token.name == "⟨")) {
            return true;
        }
    }
    return false;
}

} // namespace lambdascope
