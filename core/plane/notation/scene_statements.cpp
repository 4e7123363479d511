#include "core/plane/notation/scene_statements.h"

#include "core/plane/formula/constraint_list.h"
#include "core/plane/formula/tokens.h"
#include "core/plane/notation/scene_text.h"

#include <array>
#include <utility>

namespace lambdascope {
namespace {

constexpr auto senseWords =
    std::to_array<std::string_view>({"minimize", "minimise", "min", "maximize", "maximise", "max"});

/// Where one begins another, the longer comes first.
constexpr auto partingWords = std::to_array<std::string_view>(
    {"subject to the constraints", "subject to the constraint", "subject to", "such that",
     "subj. to", "s. t.", "s.t.", "s.t", "s/t", "st.", "st", "constraints", "bounds", "where",
     "with", "given", "end"});

constexpr std::string_view textBlanks = " \t\r\n";

std::string_view withoutOuterBlanks(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(textBlanks), text.size()));
    return text.substr(0, text.find_last_not_of(textBlanks) + 1);
}

/// The text with blanks for its comments and layout. It has as many lines as before: a line break
/// of LaTeX's becomes a carriage return.
std::string withoutComments(std::string_view text) {
    std::string plain = withoutLayout(text);
    for (std::size_t i = 0; i < plain.size(); ++i) {
        plain[i] = plain[i] == '\n' && text[i] != '\n' ? '\r' : plain[i];
    }
    for (const std::string_view wide : {"\u00a0", "\u2003", "\u2009", "\ufeff"}) {
        for (std::size_t at = plain.find(wide); at != std::string::npos;
             at = plain.find(wide, at)) {
            plain.replace(at, wide.size(), 1, ' ');
        }
    }
    // % and // are also operators, so they start a comment only where no formula could go on.
    bool isBetweenStatements = true;
    bool isInComment = false;
    for (std::size_t i = 0; i < plain.size(); ++i) {
        const bool mayStartComment = plain[i] == '%' || plain.compare(i, 2, "//") == 0;
        isInComment = plain[i] != '\n' &&
                      (isInComment || plain[i] == '#' || (isBetweenStatements && mayStartComment));
        plain[i] = isInComment || plain[i] == '\t' ? ' ' : plain[i];
        isBetweenStatements = plain[i] == '\n' || plain[i] == '\r' || plain[i] == ';' ||
                              (isBetweenStatements && plain[i] == ' ');
    }
    return plain;
}

/// The length of a word or phrase that stands at `at`, in any case and with any spacing. Zero if it
/// does not, or is only part of a longer one.
std::size_t wordLengthAt(std::string_view text, std::size_t at, std::string_view word) {
    if (at > 0 && (isLatinLetter(text[at - 1]) || text[at - 1] == '_')) {
        return 0;
    }
    std::size_t end = at;
    for (const char c : word) {
        if (end >= text.size() || inLowerCase(text.substr(end, 1))[0] != c) {
            return 0;
        }
        end = c == ' ' ? std::min(text.find_first_not_of(' ', end), text.size()) : end + 1;
    }
    return end == text.size() || word.ends_with('.') || !isLatinLetter(text[end]) ? end - at : 0;
}

bool hasWordAt(std::string_view text, std::size_t at, std::string_view word) {
    return wordLengthAt(text, at, word) > 0;
}

/// The opening word, as a view into the text.
std::optional<std::string_view> senseWordOf(std::string_view plain) {
    const std::size_t at = std::min(plain.find_first_not_of(" \r\n\\"), plain.size());
    const auto* const word = std::ranges::find_if(
        senseWords, [&](std::string_view each) { return hasWordAt(plain, at, each); });
    return word == senseWords.end() ? std::nullopt : std::optional(plain.substr(at, word->size()));
}

bool isOperatorToken(const Token& token) {
    using enum Token::Kind;
    return token.isComparison() || token.kind == Plus || token.kind == Minus ||
           token.kind == Times || token.kind == Over || token.kind == Caret || token.kind == Or;
}

class StatementCutter {
public:
    StatementCutter(std::string_view text, const std::string& name)
        : text_(withoutComments(text)), name_(name) {}

    ProblemStatements run() {
        readSense();
        while (at_ < text_.size()) {
            step();
        }
        endStatement();
        if (problem_.objective.text.empty()) {
            throw InputError(name_, line_, "the objective is missing");
        }
        std::ranges::move(underSense_, std::back_inserter(problem_.constraints));
        return std::move(problem_);
    }

private:
    void moveTo(std::size_t place) {
        line_ += std::count(text_.begin() + static_cast<std::ptrdiff_t>(at_),
                            text_.begin() + static_cast<std::ptrdiff_t>(place), '\n');
        at_ = place;
    }

    void skipAnyOf(std::string_view characters) {
        moveTo(std::min(text_.find_first_not_of(characters, at_), text_.size()));
    }

    void readSense() {
        const std::optional<std::string_view> word = senseWordOf(text_);
        if (!word) {
            throw InputError(name_, "this is neither a scene, which starts with {, nor a problem, "
                                    "which starts with “minimise” or “maximise”");
        }
        problem_.sense = inLowerCase(*word).starts_with("max") ? Sense::Maximise : Sense::Minimise;
        moveTo(word->data() + word->size() - text_.data());
        skipAnyOf(" ");
        if (text_[at_] == '_') {
            readSubscript();
        }
        skipAnyOf(text_.compare(at_, 2, ". ") == 0 ? ". :\r\n" : " :\r\n");
    }

    /// What stands under "min" names the variables, and may constrain them.
    void readSubscript() {
        const bool isBraced = text_[at_ + 1] == '{';
        const std::size_t first = at_ + (isBraced ? 2 : 1);
        std::size_t end = first;
        for (int depth = 1; end < text_.size(); ++end) {
            depth += text_[end] == '{' ? 1 : (text_[end] == '}' ? -1 : 0);
            if (isBraced ? depth == 0 : text_[end] == ' ') {
                break;
            }
        }
        const std::string under = text_.substr(std::min(first, text_.size()), end - first);
        const std::vector<Token> tokens = tokenise(under);
        std::vector<std::string> names;
        for (auto token = tokens.begin(); token != tokens.end() && !token->isComparison();
             ++token) {
            if (token->kind == Token::Kind::Symbol) {
                names.push_back(token->name);
            }
        }
        if (names.size() == 2 && names[0] != names[1]) {
            problem_.declared = {names[0], names[1]};
        } else if (names.size() > 2) {
            throw InputError(name_, line_,
                             "“" + typedName(names[2]) +
                                 "” is a third variable, and the plane has room for two");
        }
        if (std::ranges::any_of(tokens, &Token::isComparison)) {
            underSense_.push_back({under, line_});
        }
        moveTo(std::min(end + 1, text_.size()));
    }

    bool isInObjective() const { return problem_.objective.text.empty(); }

    /// Whether the statement so far runs on into the next line.
    bool continues() const {
        const std::vector<Token> own = tokenise(current_.text);
        const std::size_t start = std::min(text_.find_first_not_of(textBlanks, at_), text_.size());
        const std::vector<Token> next = tokenise(
            std::string_view(text_).substr(start, text_.find_first_of("\r\n;", start) - start));
        if (own.size() == 1 || next.size() == 1) {
            return false;
        }
        if (depth_ > 0 || isOperatorToken(own[own.size() - 2])) {
            return true;
        }
        const auto compares = [](const std::vector<Token>& tokens) {
            return std::ranges::any_of(tokens, &Token::isComparison);
        };
        const bool startsWithSign =
            next[0].kind == Token::Kind::Plus || next[0].kind == Token::Kind::Minus;
        const bool standsAlone = compares(next) && (isInObjective() || compares(own));
        return isOperatorToken(next[0]) && !(startsWithSign && standsAlone);
    }

    /// The length of a word such as "subject to" at the present place, or zero.
    std::size_t partingWord() const {
        const auto* const word = std::ranges::find_if(
            partingWords, [this](std::string_view each) { return hasWordAt(text_, at_, each); });
        if (word == partingWords.end() || (*word == "where" && text_[at_ + word->size()] == '(')) {
            return 0;
        }
        if (*word != "st") {
            return wordLengthAt(text_, at_, *word);
        }
        // It may also be s·t.
        const std::vector<Token> own = tokenise(current_.text);
        const std::vector<Token> next = tokenise(std::string_view(text_).substr(at_ + 2, 8));
        const bool followsValue =
            own.size() == 1 ? !isInObjective()
                            : !isOperatorToken(own[own.size() - 2]) && text_[at_ - 1] == ' ';
        const bool isOperand = isOperatorToken(next[0]) && next[0].kind != Token::Kind::Minus;
        return !isParted_ && followsValue && !isOperand ? 2 : 0;
    }

    void step() {
        const char c = text_[at_];
        const bool isInNumber =
            at_ > 0 && isDecimalDigit(text_[at_ - 1]) && isDecimalDigit(text_[at_ + 1]);
        const bool endsObjective = c == ',' && depth_ == 0 && isInObjective() && !isInNumber;
        const bool breaksLine = c == '\n' || c == '\r';
        if (const std::size_t length = isLatinLetter(c) ? partingWord() : 0; length > 0) {
            endStatement();
            isParted_ = true;
            moveTo(at_ + length);
            skipAnyOf(" :");
        } else if (hasWordAt(text_, at_, "domain")) {
            endStatement();
            isDomain_ = true;
            moveTo(at_ + std::string_view("domain").size());
            skipAnyOf(" :=");
        } else if (c == ';' || endsObjective || (breaksLine && !continues())) {
            endStatement();
            moveTo(at_ + 1);
        } else {
            depth_ +=
                c == '(' || c == '[' || c == '{' ? 1 : (c == ')' || c == ']' || c == '}' ? -1 : 0);
            current_.line = current_.text.empty() ? line_ : current_.line;
            if (!(c == ' ' && current_.text.empty())) {
                current_.text += breaksLine ? ' ' : c;
            }
            moveTo(at_ + 1);
            if (breaksLine) {
                skipAnyOf(textBlanks);
            }
            if (std::ssize(current_.text) > 4 * maxFormulaLength) {
                throw InputError(name_, current_.line, "this line is too long for a formula");
            }
        }
    }

    void endStatement() {
        Statement statement = std::exchange(current_, {});
        statement.text = withoutOuterBlanks(statement.text);
        depth_ = 0;
        if (std::exchange(isDomain_, false)) {
            if (problem_.domain) {
                throw InputError(name_, line_, "there is more than one domain");
            }
            problem_.domain = {statement.text, line_};
        } else if (isInObjective() && !isParted_) {
            statement.text = withoutTrailingLabel(statement.text);
            const auto areBlanks = [](char a, char b) { return a == ' ' && b == ' '; };
            statement.text.erase(
                std::unique(statement.text.begin(), statement.text.end(), areBlanks),
                statement.text.end());
            problem_.objective = std::move(statement);
        } else if (!statement.text.empty()) {
            problem_.constraints.push_back(std::move(statement));
        }
    }

    std::string text_;
    const std::string& name_;
    std::size_t at_ = 0;
    std::size_t line_ = 1;
    int depth_ = 0;
    bool isParted_ = false; ///< Whether a word such as "subject to" has gone by.
    bool isDomain_ = false;
    Statement current_;
    std::vector<Statement> underSense_;
    ProblemStatements problem_;
};

} // namespace

bool startsLikeProblem(std::string_view text) {
    return senseWordOf(withoutComments(text)).has_value();
}

ProblemStatements statementsOf(std::string_view text, const std::string& name) {
    return StatementCutter(text, name).run();
}

} // namespace lambdascope
