#include "core/plane/notation/scene_statements.h"

#include "core/plane/formula/constraint_list.h"
#include "core/plane/formula/tokens.h"
#include "core/plane/notation/scene_text.h"
#include "core/plane/notation/wording.h"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace lambdascope {
namespace {

constexpr std::string_view textBlanks = " \t\r\n";

std::string_view withoutOuterBlanks(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(textBlanks), text.size()));
    return text.substr(0, text.find_last_not_of(textBlanks) + 1);
}

/// The optidef package's \begin{mini}{x}{f}{}{} and \addConstraint{g}{≤ 0}, in plain words.
std::string withoutOptidef(std::string_view written) {
    std::string text(written);
    // Blanks the braces of the next groups but the first, and all of those after the second.
    const auto unwrap = [&text](std::size_t at, bool keepsFirstBraces) {
        for (int group = 0; group < 4; ++group) {
            at = text.find_first_not_of(" \t\r\n", at);
            const std::size_t close = at == std::string::npos ? at : closingBrace(text, at, 20000);
            if (close == std::string::npos) {
                return;
            }
            if (group >= (keepsFirstBraces ? 2 : 3)) {
                std::fill_n(&text[at], close + 1 - at, ' ');
            } else if (group > 0 || !keepsFirstBraces) {
                text[at] = text[close] = ' ';
            }
            at = close + 1;
        }
    };
    for (const std::string_view opening : {"\\begin{mini", "\\begin{maxi", "\\begin{argmini"}) {
        const std::size_t at = text.find(opening);
        const std::size_t group =
            at == std::string::npos ? at : text.find('{', at + opening.size());
        if (group != std::string::npos) {
            std::fill_n(&text[at], group - at, ' ');
            text.replace(group - 5, 5, opening.ends_with("maxi") ? ";max_" : ";min_");
            unwrap(group, true);
        }
    }
    constexpr std::string_view command = "\\addConstraint";
    for (std::size_t at = text.find(command); at != std::string::npos;
         at = text.find(command, at)) {
        text.replace(at, command.size(), fmt::format("{:{}}", "; s.t.", command.size()));
        unwrap(at + command.size(), false);
    }
    return text;
}

/// The text with blanks for its comments and layout. It has as many lines as before: a line break
/// of LaTeX's becomes a carriage return.
std::string withoutComments(std::string_view written) {
    const std::string text = withoutOptidef(written);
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

/// As after "with variables" or "with respect to", which ask nothing of them.
bool onlyListsNames(const std::string& text) {
    return std::ranges::all_of(tokenise(withoutTrailingLabel(text)), [](const Token& token) {
        using enum Token::Kind;
        const bool isName = token.kind == Symbol && !isWordName(token.name);
        return isName || token.kind == Comma || token.kind == And || token.kind == End;
    });
}

class StatementCutter {
public:
    StatementCutter(std::string_view text, const std::string& name)
        : text_(withoutComments(text)), name_(name) {}

    ProblemStatements run() {
        const std::optional<Opening> opening = openingOf(text_);
        if (!opening) {
            throw InputError(name_, "this is neither a scene, which starts with {, nor a problem, "
                                    "which has “minimise” or “maximise”");
        }
        readUpTo(opening->begin);
        endStatement();
        readSense(*opening);
        readUpTo(text_.size());
        endStatement();
        if (problem_.objective.text.empty()) {
            throw InputError(name_, line_, "the objective is missing");
        }
        refuseDoubtfulLabels();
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

    void readUpTo(std::size_t end) {
        end_ = end;
        while (at_ < end_) {
            step();
        }
    }

    std::string_view rest() const { return std::string_view(text_).substr(0, end_).substr(at_); }

    void readSense(const Opening& opening) {
        if (opening.isBoth) {
            throw InputError(name_, line_,
                             "this asks for both the minimum and the maximum; keep one of them");
        }
        problem_.sense = opening.sense;
        isLeading_ = isAside_ = isParted_ = false;
        moveTo(opening.end);
        skipAnyOf(" ");
        if (text_[at_] == '_') {
            readSubscript();
        }
        skipAnyOf(text_.compare(at_, 2, ". ") == 0 ? ". :\r\n" : " :\r\n");
        // Text from a PDF has what stood under "min" on the line: x∈R2.
        const std::size_t blank = std::min(text_.find_first_of(textBlanks, at_), text_.size());
        if (const std::string under = text_.substr(at_, blank - at_);
            under.find("∈") != std::string::npos && under.find('{') == std::string::npos) {
            underSense_.push_back({under, line_});
            moveTo(blank);
            skipAnyOf(textBlanks);
        }
        openSetBuilder();
    }

    /// Makes "f ; conditions" of {f : conditions}.
    void openSetBuilder() {
        const std::size_t open = text_[at_] == '\\' ? at_ + 1 : at_;
        const std::size_t close = closingBrace(text_, open, text_.size());
        if (close == std::string::npos) {
            return;
        }
        if (const auto mark = setBuilderMark(std::string_view(text_).substr(at_, close - at_))) {
            text_.replace(at_ + mark->begin, mark->text.size(), mark->text.size(), ';');
            text_[at_] = text_[open] = text_[close] = ' ';
            text_[close - 1] = text_[close - 1] == '\\' ? ' ' : text_[close - 1];
        }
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
        if (std::ranges::count(tokens, Token::Kind::Comma, &Token::kind) == 0) {
            names.clear();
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

    bool isInObjective() const { return !isLeading_ && problem_.objective.text.empty(); }

    /// Whether the statement so far runs on into the next line.
    bool continues() const {
        const std::vector<Token> own = tokenise(current_.text);
        const std::size_t start = std::min(text_.find_first_not_of(textBlanks, at_), text_.size());
        const std::vector<Token> next = tokenise(
            std::string_view(text_).substr(start, text_.find_first_of("\r\n;", start) - start));
        if (own.size() == 1 || next.size() == 1 || start >= end_) {
            return false;
        }
        if (depth_ > 0 || own[own.size() - 2].isOperator()) {
            return true;
        }
        const bool startsWithSign =
            next[0].kind == Token::Kind::Plus || next[0].kind == Token::Kind::Minus;
        const bool standsAlone = std::ranges::any_of(next, &Token::isComparison) &&
                                 (isInObjective() || compares(current_.text));
        return next[0].isOperator() && !(startsWithSign && standsAlone);
    }

    /// A word such as "subject to" at the present place.
    std::optional<Parting> parting() const {
        const std::optional<Parting> word = partingAt(text_, at_);
        if (!word || (word->isAside && depth_ > 0)) {
            return std::nullopt;
        }
        const std::string_view after = std::string_view(text_).substr(at_ + word->length, 80);
        if (word->isAside && !isInObjective() && !current_.text.empty() && endsLabel(after) &&
            !compares(current_.text)) {
            return std::nullopt; // Hours on lathe: …
        }
        if (inLowerCase(rest().substr(0, word->length)) != "st") {
            return word;
        }
        // It may also be s·t.
        const std::vector<Token> own = tokenise(current_.text);
        const Token next = tokenise(after.substr(0, 8)).front();
        const bool followsValue = own.size() == 1
                                      ? !isInObjective()
                                      : !own[own.size() - 2].isOperator() && text_[at_ - 1] == ' ';
        const bool isOperand = next.isOperator() && next.kind != Token::Kind::Minus;
        return !isParted_ && followsValue && !isOperand ? word : std::nullopt;
    }

    /// Passes over a label, or words that say nothing of the problem.
    bool skipLeadIn() {
        if (const std::size_t length = isInObjective() ? 0 : listLabelLength(rest()); length > 0) {
            if (isDecimalDigit(text_[at_]) && text_[at_ + length - 1] == '.' && !isLeading_) {
                dottedLabels_.push_back({text_.substr(at_, length), line_});
            }
            moveTo(at_ + length);
            return true;
        }
        const std::size_t length = fillerLength(rest());
        moveTo(at_ + length);
        return length > 0;
    }

    bool skipProse() {
        std::size_t length = 0;
        try {
            length = proseLength(rest(), isLeading_);
        } catch (const InputError& error) {
            throw InputError(name_, line_, error.what());
        }
        if (length > 0 && awaitsCondition_ && rest()[length - 1] != ':' &&
            !tellsAnswer(rest().substr(0, length))) {
            throw InputError(name_, line_,
                             fmt::format("write “{}” as a formula", rest().substr(0, length)));
        }
        if (length > 0) {
            endStatement();
            if (const std::string_view words = rest().substr(0, length);
                std::ranges::any_of(words, isLatinLetter)) {
                problem_.prose.emplace_back(withoutOuterBlanks(words));
            }
            moveTo(at_ + length);
        }
        return length > 0;
    }

    /// "2. x" is a label among others, and alone it may be a product. So with "- x".
    void refuseDoubtfulLabels() const {
        if (dottedLabels_.size() == 1 && dottedLabels_[0].text != "1.") {
            throw InputError(name_, dottedLabels_[0].line,
                             fmt::format("“{}” could be a label or a factor; remove it, or write *",
                                         dottedLabels_[0].text));
        }
        const auto isDashed = [](const Statement& each) { return each.text.starts_with("- "); };
        if (problem_.constraints.size() > 1 &&
            std::ranges::all_of(problem_.constraints, isDashed)) {
            throw InputError(name_, problem_.constraints[0].line,
                             "the “- ” before each constraint could be a bullet or a minus; remove "
                             "it, or close it up as in -x");
        }
    }

    /// Deals with a word or a label at the present place, if it is no part of a formula.
    bool takeWords() {
        const std::size_t last = current_.text.find_last_not_of(' ');
        const bool isFirst = last == std::string::npos;
        const bool followsComma = !isFirst && depth_ == 0 && current_.text[last] == ',';
        if (const std::optional<Parting> word = parting()) {
            endStatement();
            isParted_ = true;
            isAside_ = word->isAside;
            awaitsCondition_ = !isLeading_ && wordLengthAt(text_, at_, "where") == 0 &&
                               wordLengthAt(text_, at_, "end") == 0;
            moveTo(at_ + word->length);
            skipAnyOf(" :");
            return true;
        }
        if (wordLengthAt(text_, at_, "domain") > 0) {
            endStatement();
            isDomain_ = true;
            moveTo(at_ + std::string_view("domain").size());
            skipAnyOf(" :=");
            return true;
        }
        if (isFirst && isInObjective()) {
            return skipLeadIn();
        }
        const bool followsAnd = !isFirst && depth_ == 0 && current_.text.ends_with(" and ");
        if (isFirst || followsAnd || (followsComma && text_[at_ - 1] == ' ')) {
            return skipLeadIn() || skipProse();
        }
        return depth_ == 0 && startsClause(text_, at_) && skipProse();
    }

    /// Whether a line break parts two rows of numbers, as in MATLAB.
    bool endsRow() const {
        const std::string& own = current_.text;
        const std::size_t next = text_.find_first_not_of(textBlanks, at_);
        const std::size_t open = own.find_last_not_of("0123456789.,;-/ ");
        return open != std::string::npos && own[open] == '[' && next != std::string::npos &&
               isDecimalDigit(own[own.find_last_not_of(' ')]) &&
               isDecimalDigit(text_[text_[next] == '-' ? next + 1 : next]);
    }

    /// Adds the present character to the statement. The < and > of <c, x> become angle brackets.
    void takeCharacter() {
        const char c = text_[at_];
        std::string piece(1, c == '\n' || c == '\r' ? (endsRow() ? ';' : ' ') : c);
        const std::size_t last = current_.text.find_last_not_of(' ');
        const bool wantsValue =
            last == std::string::npos ||
            std::string_view("+-*(=").find(current_.text[last]) != std::string_view::npos;
        const bool opensAngle = c == '<' && text_[at_ + 1] != '=' && wantsValue &&
                                (last == std::string::npos || text_[at_ - 1] != '=');
        if (opensAngle || (c == '>' && isInAngle_)) {
            piece = opensAngle ? "⟨" : "⟩";
            isInAngle_ = opensAngle;
        }
        const bool opens =
            c == '(' || c == '[' || c == '{' || opensAngle || rest().starts_with("⟨");
        const bool closes =
            c == ')' || c == ']' || c == '}' || piece == "⟩" || rest().starts_with("⟩");
        depth_ += opens ? 1 : (closes ? -1 : 0);
        awaitsCondition_ = awaitsCondition_ && piece == " ";
        current_.line = current_.text.empty() ? line_ : current_.line;
        current_.text += piece == " " && current_.text.empty() ? "" : piece;
        moveTo(at_ + 1);
        if (std::ssize(current_.text) > 4 * maxFormulaLength) {
            throw InputError(name_, current_.line, "this line is too long for a formula");
        }
    }

    void step() {
        const char c = text_[at_];
        const bool isInNumber =
            at_ > 0 && isDecimalDigit(text_[at_ - 1]) && isDecimalDigit(text_[at_ + 1]);
        const bool endsObjective = c == ',' && depth_ == 0 && isInObjective() && !isInNumber;
        const bool breaksLine = c == '\n' || c == '\r';
        if (c != ' ' && !breaksLine && takeWords()) {
            return;
        }
        if ((depth_ <= 0 && (c == ';' || endsSentence(text_, at_))) || endsObjective ||
            (breaksLine && !continues())) {
            endStatement();
            moveTo(at_ + 1);
            return;
        }
        takeCharacter();
        if (breaksLine) {
            skipAnyOf(textBlanks);
        }
    }

    void endStatement() {
        Statement statement = std::exchange(current_, {});
        statement.text = withoutOuterBlanks(statement.text);
        statement.isAside = isAside_;
        depth_ = 0;
        isInAngle_ = false;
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
        } else if (!statement.text.empty() && !(isAside_ && onlyListsNames(statement.text))) {
            problem_.constraints.push_back(std::move(statement));
        }
    }

    std::string text_;
    const std::string& name_;
    std::size_t at_ = 0;
    std::size_t end_ = 0;
    std::size_t line_ = 1;
    int depth_ = 0;
    bool isParted_ = false; ///< Whether a word such as "subject to" has gone by.
    bool isLeading_ = true; ///< Whether "minimise" is still to come.
    bool isAside_ = true;
    bool awaitsCondition_ =
        false; ///< Whether nothing has yet followed a word such as "subject to".
    bool isDomain_ = false;
    bool isInAngle_ = false;
    std::vector<Statement> dottedLabels_;
    Statement current_;
    std::vector<Statement> underSense_;
    ProblemStatements problem_;
};

} // namespace

bool startsLikeProblem(std::string_view text) {
    const std::optional<Opening> opening = openingOf(withoutComments(text));
    return opening && opening->isPlain;
}

void blamingStatement(const Statement& statement, const std::string& name,
                      const std::function<void()>& work) {
    try {
        work();
    } catch (const FormulaError& error) {
        constexpr std::size_t longestQuote = 70;
        const std::string place =
            statement.text.size() <= longestQuote
                ? fmt::format("in “{}”", statement.text)
                : fmt::format("{} characters into the formula", error.column());
        throw InputError(name, statement.line, fmt::format("{}: {}", place, error.cause()));
    }
}

ProblemStatements statementsOf(std::string_view text, const std::string& name) {
    return StatementCutter(text, name).run();
}

} // namespace lambdascope
