#include "core/plane/formula/formula.h"
#include "core/plane/formula/spellings.h"

#include <fmt/format.h>

#include <cassert>
#include <numeric>
#include <utility>

namespace lambdascope {
namespace {

Program joinedSteps(std::initializer_list<Program> parts) {
    Program all;
    for (const Program& part : parts) {
        all.insert(all.end(), part.begin(), part.end());
    }
    return all;
}

/// Whether each step finds its operands, and one value is left at the end.
[[maybe_unused]] bool leavesOneValue(const Program& program) {
    int height = 0;
    for (const Instruction& step : program) {
        height += 1 - operandCount(step.operation);
        if (height < 1) {
            return false;
        }
    }
    return height == 1;
}

/// The steps that raise to a power. A negative base has a real power where the exponent is written
/// as a fraction with an odd denominator. A decimal such as 0.4 is not meant as one.
Program raisingTo(const Program& exponent) {
    Program unsignedSteps = exponent;
    std::erase_if(unsignedSteps,
                  [](const Instruction& step) { return step.operation == Operation::Negate; });
    const auto isWhole = [](const Instruction& step) {
        return step.operation == Operation::Number && step.number == std::round(step.number) &&
               step.number >= 1 && step.number < 1e6;
    };
    if (unsignedSteps.size() == 3 && isWhole(unsignedSteps[0]) && isWhole(unsignedSteps[1]) &&
        unsignedSteps[2].operation == Operation::Divide) {
        const auto top = static_cast<int>(unsignedSteps[0].number);
        const auto bottom = static_cast<int>(unsignedSteps[1].number);
        const int common = std::gcd(top, bottom);
        const double power = Expression(exponent).value({});
        if (bottom != common && bottom / common % 2 == 1) {
            return top / common % 2 == 1
                       ? Program{{Operation::OddPower, power}}
                       : Program{{Operation::Abs}, {Operation::FixedPower, power}};
        }
    }
    return joinedSteps({exponent, {{Operation::Power}}});
}

/// Recursive descent, writing the program and the pretty text as it goes.
///
///     condition = clause {"or" clause}
///     clause    = chain {"and" chain}
///     chain     = sum comparison sum {comparison sum} | sum "∈" bracketed sums
///     sum       = product {("+" | "-") product}
///     product   = signed {("*" | "/") signed | signed}
///     signed    = ("+" | "-" | "√") signed | atom {superscript} ["^" signed]
///     atom      = number | symbol | function arguments | fraction | "(" sum ")" | "|" sum "|"
class FormulaParser {
public:
    explicit FormulaParser(std::string_view text) : tokens_(tokenise(text)) {
        if (tokens_.back().column > maxFormulaLength) {
            throw FormulaError(
                maxFormulaLength + 1,
                fmt::format("a formula may have {} characters at most", maxFormulaLength));
        }
    }

    Formula function() {
        skipHeading();
        formula_.clauses = {{{stepsOf(&FormulaParser::sum)}}};
        return finish();
    }

    Formula constraint() {
        formula_.clauses = condition();
        return finish();
    }

private:
    using Kind = Token::Kind;

    const Token& next() const { return tokens_[position_]; }
    bool at(Kind kind) const { return next().kind == kind; }
    const Token& take() { return tokens_[position_++]; }
    void emit(Operation operation, double number = 0) { steps_.push_back({operation, number}); }
    void emit(const Program& steps) { steps_.insert(steps_.end(), steps.begin(), steps.end()); }
    void needsVersion2() { formula_.isVersion1 = false; }

    /// The steps that a rule writes, kept apart from those before.
    Program stepsOf(void (FormulaParser::*rule)()) {
        Program before = std::exchange(steps_, {});
        (this->*rule)();
        return std::exchange(steps_, std::move(before));
    }

    [[noreturn]] void fail(const std::string& cause) const {
        if (next().isOfVectors() && !at(Kind::Semicolon) && !at(Kind::Subscript)) {
            throw FormulaError(
                next().column,
                fmt::format("“{}” is read only in a whole problem, which starts with "
                            "“minimise” or “maximise”",
                            next().text));
        }
        throw FormulaError(next().column, at(Kind::Unreadable) ? next().name : cause);
    }

    std::string unexpected() const {
        if (at(Kind::Number)) {
            return fmt::format("an operator such as * or ^ is missing before “{}”", next().text);
        }
        if (at(Kind::Close)) {
            return fmt::format("“{}” closes no bracket", next().text);
        }
        if (at(Kind::Comma)) {
            return "a comma does not belong here; write numbers as 0.5 and 50000";
        }
        return fmt::format("“{}” does not belong here", next().text);
    }

    Formula finish() {
        if (!at(Kind::End)) {
            fail(unexpected());
        }
        if (!std::ranges::all_of(tokens_, &Token::isVersion1)) {
            needsVersion2();
        }
        assert(std::ranges::all_of(formula_.clauses, [](const Clause& each) {
            return std::ranges::all_of(each.functions, leavesOneValue) &&
                   (each.comparison != Comparison::Equal || each.functions.size() == 1);
        }));
        return std::move(formula_);
    }

    /// Passes over a leading "z =", "total cost:" or "U(K, L) =".
    void skipHeading() {
        const auto end = std::ranges::find_if(tokens_, [](const Token& token) {
            return token.kind == Kind::Equals || token.kind == Kind::Colon;
        });
        std::string heading;
        std::vector<std::string> names;
        bool inBrackets = false;
        for (const Token& token : std::span(tokens_.begin(), end)) {
            const bool isWord = token.kind == Kind::Symbol || token.kind == Kind::Constant ||
                                isLatinLetter(token.text[0]);
            inBrackets = inBrackets || (token.kind == Kind::Open && !heading.empty());
            if (!isWord &&
                !(inBrackets && token.text.find_first_not_of("()[],") == std::string::npos)) {
                return;
            }
            if (inBrackets && token.kind == Kind::Symbol) {
                names.push_back(token.name);
            }
            heading += token.text;
        }
        if (end == tokens_.end() || heading.empty() || heading == "x" || heading == "y") {
            return;
        }
        if (names.size() > 2) {
            fail(fmt::format("“{}” is a third variable, and the plane has room for two",
                             typedName(names[2])));
        }
        if (names.size() == 2 && names[0] != names[1]) {
            formula_.declared = {names[0], names[1]};
        }
        formula_.isVersion1 = heading == "f" || heading == "z" || heading == "f(x,y)";
        position_ = end - tokens_.begin() + 1;
    }

    std::vector<Clause> condition() {
        std::vector<Clause> clauses = clause();
        while (at(Kind::Or)) {
            take();
            formula_.pretty += " or ";
            std::ranges::move(clause(), std::back_inserter(clauses));
        }
        return clauses;
    }

    /// More than one only for a choice of values, as in x ∈ {0, 1}.
    std::vector<Clause> clause() {
        std::vector<Clause> first = chain();
        while (at(Kind::And)) {
            const int column = take().column;
            formula_.pretty += " and ";
            const Clause other = chain().front();
            if (first.front().comparison == Comparison::Equal ||
                other.comparison == Comparison::Equal) {
                throw FormulaError(column, "an equation must be a set of its own");
            }
            std::ranges::copy(other.functions, std::back_inserter(first.front().functions));
        }
        return first;
    }

    /// One side of a comparison. Nothing if it is `endless`, +∞ or −∞, which bounds nothing.
    std::optional<Program> side(double endless) {
        const std::size_t sign = at(Kind::Plus) || at(Kind::Minus) ? 1 : 0;
        if (tokens_[position_ + sign].kind != Kind::Infinity) {
            return stepsOf(&FormulaParser::sum);
        }
        if ((at(Kind::Minus) ? -1 : 1) != endless) {
            fail("no point lies beyond infinity");
        }
        formula_.pretty += endless < 0 ? "−∞" : "∞";
        position_ += sign + 1;
        return std::nullopt;
    }

    /// Adds left − right ≤ 0 or, with `isReversed`, its negative.
    static void compare(Clause& clause, const std::optional<Program>& left,
                        const std::optional<Program>& right, bool isReversed) {
        if (left && right) {
            clause.functions.push_back(joinedSteps({*left, *right, {{Operation::Subtract}}}));
            if (isReversed) {
                clause.functions.back().push_back({Operation::Negate});
            }
        }
    }

    std::vector<Clause> chain() {
        const auto comparison =
            std::ranges::find_if(tokens_.begin() + static_cast<std::ptrdiff_t>(position_),
                                 tokens_.end(), &Token::isComparison);
        const Kind relation = comparison == tokens_.end() ? Kind::End : comparison->kind;
        const double direction =
            relation == Kind::AtMost ? 1 : (relation == Kind::AtLeast ? -1 : 0);
        std::optional<Program> left = side(-direction);
        if (!next().isComparison()) {
            fail(at(Kind::End) ? "a constraint needs <=, >= or =" : unexpected());
        }
        if (at(Kind::In) && left) {
            return membership(*left);
        }
        Clause links{{}, at(Kind::Equals) ? Comparison::Equal : Comparison::AtMost};
        do {
            const bool isStrict = !take().name.empty();
            formula_.pretty += direction == 0 ? " = " : (direction > 0 ? " ≤ " : " ≥ ");
            std::optional<Program> right = side(direction);
            compare(links, left, right, direction < 0);
            left = std::move(right);
            isStrict_ = isStrict;
        } while (direction != 0 && at(relation));
        if (links.functions.size() > 2) {
            needsVersion2();
        }
        return {everywhereIfEmpty(std::move(links))};
    }

    static Clause everywhereIfEmpty(Clause clause) {
        if (clause.functions.empty()) {
            clause.functions = {{{Operation::Number, -1}}};
        }
        return clause;
    }

    /// ∈ [a, b], or ∈ {a, b, …}.
    std::vector<Clause> membership(const Program& member) {
        take();
        if (!at(Kind::Open)) {
            fail("an interval such as [0, 1] must follow");
        }
        const Token& open = take();
        const bool isList = open.name == "{";
        formula_.pretty += isList ? " ∈ \\{" : " ∈ [";
        std::vector<Clause> clauses{{{}, isList ? Comparison::Equal : Comparison::AtMost}};
        compare(clauses.back(), member, side(isList ? 0 : -1), !isList);
        do {
            comma("an interval needs two ends, with a comma between them");
            if (isList) {
                clauses.push_back({{}, Comparison::Equal});
            }
            compare(clauses.back(), member, side(isList ? 0 : 1), false);
        } while (isList && at(Kind::Comma));
        close(Kind::Close, open);
        formula_.pretty += isList ? "\\}" : "]";
        clauses.back() = everywhereIfEmpty(clauses.back());
        return clauses;
    }

    void sum() {
        product();
        while (at(Kind::Plus) || at(Kind::Minus)) {
            const bool adds = take().kind == Kind::Plus;
            formula_.pretty += adds ? " + " : " − ";
            product();
            emit(adds ? Operation::Add : Operation::Subtract);
        }
    }

    bool atImpliedFactor() const {
        return at(Kind::Symbol) || at(Kind::Constant) || at(Kind::Function) || at(Kind::Root) ||
               at(Kind::Fraction) || at(Kind::Open) || (at(Kind::Bar) && !insideBars_);
    }

    void product() {
        signedPower();
        bool hasDivided = false;
        while (at(Kind::Times) || at(Kind::Over) || atImpliedFactor()) {
            const bool divides = at(Kind::Over);
            position_ += atImpliedFactor() ? 0 : 1;
            if (divides) {
                formula_.pretty += "/";
            } else if (hasDivided || !atImpliedFactor()) {
                formula_.pretty += "·";
            } else if (at(Kind::Function) || (at(Kind::Symbol) && isWordName(next().name))) {
                formula_.pretty += " ";
            }
            hasDivided = hasDivided || divides;
            signedPower();
            emit(divides ? Operation::Divide : Operation::Multiply);
        }
    }

    void signedPower() {
        if (++depth_ > maxFormulaDepth) {
            fail(fmt::format("the formula is nested more than {} deep", maxFormulaDepth));
        }
        if (at(Kind::Plus)) {
            take();
            signedPower();
        } else if (at(Kind::Minus)) {
            take();
            formula_.pretty += "−";
            signedPower();
            emit(Operation::Negate);
        } else if (at(Kind::Root)) {
            root();
        } else {
            atom();
            emit(stepsOf(&FormulaParser::exponents));
        }
        --depth_;
    }

    /// √x, ∛x or \sqrt[n]{x}.
    void root() {
        const Token& sign = take();
        Program degree{{Operation::Number, sign.number}};
        if (sign.text == "\\sqrt" && at(Kind::Open) && next().name == "[") {
            // It is printed as a power, since x³√y would seem to cube x.
            const std::string before = std::exchange(formula_.pretty, {});
            const bool isOneToken =
                tokens_[std::min(position_ + 2, tokens_.size() - 1)].kind == Kind::Close;
            degree = stepsOf(&FormulaParser::group);
            const std::string printed = std::exchange(formula_.pretty, before);
            const std::size_t start = formula_.pretty.size();
            const std::size_t first = position_;
            signedPower();
            if (lastGroup_ != std::pair(first, position_)) {
                formula_.pretty.insert(start, "(").append(")");
            }
            formula_.pretty += fmt::format(
                "^{{1/{}}}", isOneToken ? printed.substr(1, printed.size() - 2) : printed);
        } else {
            formula_.pretty += sign.name;
            signedPower();
        }
        const bool isSquare = degree.size() == 1 && degree[0].number == 2;
        emit(isSquare ? Program{{Operation::Sqrt}}
                      : raisingTo(joinedSteps(
                            {{{Operation::Number, 1}}, degree, {{Operation::Divide}}})));
    }

    /// The steps of a rule, whose text is set as a superscript with no outer brackets.
    Program raised(void (FormulaParser::*rule)()) {
        const std::size_t first = position_;
        std::string base = std::exchange(formula_.pretty, {});
        Program steps = stepsOf(rule);
        std::string_view exponent = formula_.pretty;
        if (lastGroup_ == std::pair(first, position_)) {
            exponent = exponent.substr(1, exponent.size() - 2);
        }
        formula_.pretty = std::move(base.append("^{").append(exponent).append("}"));
        return steps;
    }

    void superscript() {
        const double exponent = take().number;
        formula_.pretty += fmt::format("^{{{}{}}}", exponent < 0 ? "−" : "", std::abs(exponent));
        emit(Operation::Number, exponent);
    }

    void exponents() {
        while (at(Kind::Superscript)) {
            superscript();
            emit(Operation::Power);
        }
        if (at(Kind::Caret)) {
            take();
            raiseTo(raised(&FormulaParser::signedPower));
        }
    }

    void raiseTo(const Program& exponent) {
        emit(raisingTo(exponent));
        if (steps_.back().operation != Operation::Power) {
            needsVersion2();
        }
    }

    void atom() {
        if (at(Kind::Number) || at(Kind::Constant)) {
            formula_.pretty += at(Kind::Number) ? next().text : next().name;
            emit(Operation::Number, take().number);
        } else if (at(Kind::Symbol)) {
            symbol(take());
        } else if (at(Kind::Function)) {
            call();
        } else if (at(Kind::Fraction)) {
            fraction();
        } else if (at(Kind::Open)) {
            group();
        } else if (at(Kind::Bar)) {
            bars();
        } else if (at(Kind::End)) {
            fail(position_ == 0 ? "the formula is empty" : "the formula ends too soon");
        } else {
            fail(
                fmt::format("a number, a letter or a bracket is missing before “{}”", next().text));
        }
    }

    void symbol(const Token& token) {
        formula_.pretty += nameMarkup(token.name);
        std::vector<Symbol>& symbols = formula_.symbols;
        const auto place = std::ranges::find(symbols, token.name, &Symbol::name) - symbols.begin();
        if (place == std::ssize(symbols)) {
            symbols.push_back({token.name, token.text, token.column});
        }
        steps_.push_back({Operation::Symbol, 0, static_cast<int>(place)});
    }

    /// \frac{a}{b}, or \frac12.
    void fraction() {
        take();
        formula_.pretty += "(";
        if (at(Kind::Number) && next().text.size() == 2 && next().number > 10) {
            const std::string& digits = take().text;
            formula_.pretty += {digits[0], '/', digits[1]};
            emit(Operation::Number, digits[0] - '0');
            emit(Operation::Number, digits[1] - '0');
        } else {
            fractionPart();
            formula_.pretty += "/";
            fractionPart();
        }
        formula_.pretty += ")";
        emit(Operation::Divide);
    }

    void fractionPart() {
        if (!at(Kind::Open)) {
            fail("\\frac needs two parts in braces, as in \\frac{x}{2}");
        }
        const std::size_t first = position_;
        const std::size_t bracket = formula_.pretty.size();
        group();
        if (position_ == first + 3) {
            formula_.pretty.erase(bracket, 1).pop_back();
        }
    }

    void call() {
        const Token& name = take();
        const FunctionInfo& function = *findFunction(name.name);
        formula_.pretty += name.name == "sqrt" ? "√" : name.name;
        if (name.number > 0) {
            formula_.pretty += fmt::format("_{{{:.3g}}}", name.number);
        }
        const Program power = stepsOf(&FormulaParser::powerOfFunction);
        if (at(Kind::Open)) {
            arguments(function);
        } else if (function.arguments == 1 && !at(Kind::End)) {
            bareArgument(name);
            emit(function.steps);
        } else {
            fail(fmt::format("{} needs brackets after it", name.text));
        }
        if (name.number > 0) {
            emit({{Operation::Number, std::log(name.number)}, {Operation::Divide}});
        }
        emit(power);
    }

    /// The 2 of sin²x or sin^2(x).
    void powerOfFunction() {
        const int column = next().column;
        if (at(Kind::Superscript)) {
            superscript();
        } else if (at(Kind::Caret)) {
            take();
            emit(raised(at(Kind::Open) ? &FormulaParser::group : &FormulaParser::plainNumber));
        } else {
            return;
        }
        if (steps_.size() != 1 || !(steps_[0].number > 0)) {
            throw FormulaError(column, "only a positive number may be a function's power; for an "
                                       "inverse, write asin, acos or atan");
        }
        needsVersion2();
        emit(Operation::Power);
    }

    void plainNumber() {
        if (!at(Kind::Number)) {
            fail("a function's power must be a number; for an inverse, write asin, acos or atan");
        }
        atom();
    }

    /// As on a blackboard: the 2πx of sin 2πx cos y. Where books differ, it asks for brackets.
    void bareArgument(const Token& name) {
        needsVersion2();
        formula_.pretty += "(";
        const bool isFromNumber = at(Kind::Number);
        const std::size_t first = position_;
        signedPower();
        while (at(Kind::Symbol) || at(Kind::Constant)) {
            signedPower();
            emit(Operation::Multiply);
        }
        const bool isLongRoot = name.name == "sqrt" && position_ > first + 1;
        if (at(Kind::Over) || isLongRoot ||
            (isFromNumber && position_ == first + 1 && at(Kind::Open))) {
            throw FormulaError(name.column,
                               fmt::format("put brackets around what {} applies to", name.text));
        }
        formula_.pretty += ")";
    }

    /// Whether the values stand in brackets of their own, as in max([a, b]).
    bool atList() const {
        int depth = 0;
        for (std::size_t i = position_; i < tokens_.size() && tokens_[position_ + 1].name == "[";
             ++i) {
            depth += tokens_[i].depthChange();
            if (i > position_ && depth < 2) {
                return tokens_[i + 1].kind == Kind::Close;
            }
        }
        return false;
    }

    void arguments(const FunctionInfo& function) {
        const std::string complaint =
            function.arguments == 0
                ? fmt::format("{} needs two or more values, with commas between them",
                              function.name)
                : fmt::format("{} needs {} values, with commas between them", function.name,
                              function.arguments);
        const bool isList = function.arguments == 0 && atList();
        const Token* const outer = isList ? &take() : nullptr;
        bracketed([&] { values(function, complaint); });
        if (outer != nullptr) {
            needsVersion2();
            close(Kind::Close, *outer);
        }
    }

    void values(const FunctionInfo& function, const std::string& complaint) {
        if (function.name == "if") {
            choice(complaint);
            return;
        }
        const Program square =
            function.name == "hypot" ? Program{{Operation::WholePower, 2}} : Program{};
        sum();
        emit(square);
        if (function.arguments == 1) {
            emit(function.steps);
            return;
        }
        do {
            comma(complaint);
            const Program value = stepsOf(&FormulaParser::sum);
            emit(function.name == "pow" ? raisingTo(value)
                                        : joinedSteps({value, square, function.steps}));
        } while (function.arguments == 0 && at(Kind::Comma));
        if (!square.empty()) {
            emit({{Operation::Add}, {Operation::Sqrt}});
        }
    }

    /// The inside of if(condition, then, otherwise). The condition becomes one function, which is
    /// at most zero where it holds.
    void choice(const std::string& complaint) {
        const std::vector<Clause> clauses = condition();
        for (const Clause& each : clauses) {
            for (const Program& function : each.functions) {
                emit(function);
                emit(&function == each.functions.data() ? Program{} : Program{{Operation::Max}});
            }
            emit(each.comparison == Comparison::Equal ? Program{{Operation::Abs}} : Program{});
            emit(&each == clauses.data() ? Program{} : Program{{Operation::Min}});
        }
        // A chain repeats its middle, so nested ones could double without end.
        if (std::ssize(steps_) > 8 * maxFormulaLength) {
            fail("the conditions are nested too deeply");
        }
        const Operation test = isStrict_ ? Operation::IfBelow : Operation::IfAtMost;
        for (int branch = 0; branch < 2; ++branch) {
            comma(complaint);
            sum();
        }
        emit(test);
    }

    void comma(const std::string& complaint) {
        if (!at(Kind::Comma)) {
            fail(complaint);
        }
        take();
        formula_.pretty += ", ";
    }

    template <typename Inside>
    void bracketed(const Inside& inside) {
        const std::size_t first = position_;
        const Token& open = take();
        const bool wasInsideBars = std::exchange(insideBars_, false);
        formula_.pretty += "(";
        inside();
        close(Kind::Close, open);
        formula_.pretty += ")";
        insideBars_ = wasInsideBars;
        lastGroup_ = {first, position_};
    }

    void group() {
        bracketed([this] { sum(); });
    }

    void bars() {
        const Token& open = take();
        const bool wasInsideBars = std::exchange(insideBars_, true);
        formula_.pretty += "|";
        sum();
        close(Kind::Bar, open);
        formula_.pretty += "|";
        insideBars_ = wasInsideBars;
        emit(Operation::Abs);
    }

    void close(Kind closer, const Token& open) {
        if (at(Kind::End)) {
            throw FormulaError(open.column, fmt::format("this “{}” is never closed", open.text));
        }
        if (!at(closer)) {
            fail(unexpected());
        }
        take();
    }

    std::vector<Token> tokens_;
    std::size_t position_ = 0;
    int depth_ = 0;
    bool insideBars_ = false; ///< Here a bar after a value closes; elsewhere it opens.
    bool isStrict_ = false;   ///< Whether the last comparison was < or >.
    std::pair<std::size_t, std::size_t> lastGroup_; ///< The tokens of the last brackets closed.
    Program steps_;
    Formula formula_;
};

} // namespace

Formula parseFormula(std::string_view text) {
    return FormulaParser(text).function();
}

Formula parseConstraintFormula(std::string_view text) {
    return FormulaParser(text).constraint();
}

} // namespace lambdascope
