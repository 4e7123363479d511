#include "core/formula/formula.h"
#include "core/formula/tokens.h"

#include <fmt/core.h>

#include <utility>

namespace lambdascope {
namespace {

/// Recursive descent, writing the program and the pretty text as it goes.
///
///     sum     = product {("+" | "-") product}
///     product = signed {("*" | "/") signed | signed}
///     signed  = ("+" | "-" | "√") signed | atom {superscript} ["^" signed]
///     atom    = number | letter | function "(" sum {"," sum} ")" | "(" sum ")" | "|" sum "|"
class FormulaParser {
public:
    explicit FormulaParser(std::string_view text) : tokens_(tokenise(text)) {}

    Formula function() {
        skipName();
        sum();
        return finish();
    }

    Formula constraint() {
        sum();
        if (!atComparison()) {
            fail(at(Kind::End) ? "a constraint needs <=, >= or =" : unexpected());
        }
        const Kind relation = next().kind;
        const std::vector<Instruction> middle = comparedSide();
        if (relation != Kind::Equals && at(relation)) {
            // a ≤ b ≤ c is max(a − b, b − c) ≤ 0.
            formula_.program.insert(formula_.program.end(), middle.begin(), middle.end());
            comparedSide();
            emit(Operation::Max);
        }
        formula_.comparison = relation == Kind::Equals ? Comparison::Equal : Comparison::AtMost;
        return finish();
    }

private:
    using Kind = Token::Kind;

    const Token& next() const { return tokens_[position_]; }
    bool at(Kind kind) const { return next().kind == kind; }
    bool atComparison() const { return at(Kind::AtMost) || at(Kind::AtLeast) || at(Kind::Equals); }
    const Token& take() { return tokens_[position_++]; }
    void emit(Operation operation, double number = 0) {
        formula_.program.push_back({operation, number});
    }

    [[noreturn]] void fail(const std::string& cause) const {
        throw FormulaError(next().column, cause);
    }

    std::string unexpected() const {
        if (at(Kind::Number)) {
            return fmt::format("an operator such as * or ^ is missing before “{}”", next().text);
        }
        if (at(Kind::Close)) {
            return fmt::format("“{}” closes no bracket", next().text);
        }
        if (at(Kind::Comma)) {
            return "a comma belongs only in min and max; write decimals with a point";
        }
        return fmt::format("“{}” does not belong here", next().text);
    }

    Formula finish() {
        if (!at(Kind::End)) {
            fail(unexpected());
        }
        return std::move(formula_);
    }

    /// Passes over a leading "f =" or "f(x, y) =".
    void skipName() {
        std::string lead;
        for (std::size_t i = 0; i < std::min<std::size_t>(tokens_.size(), 7); ++i) {
            lead += tokens_[i].text;
            if (lead == "f=" || lead == "z=" || lead == "f(x,y)=") {
                position_ = i + 1;
                return;
            }
        }
    }

    /// Reads a comparison and the side after it, subtracts, and returns that side's program.
    std::vector<Instruction> comparedSide() {
        const Kind relation = take().kind;
        formula_.pretty += relation == Kind::Equals   ? " = "
                           : relation == Kind::AtMost ? " ≤ "
                                                      : " ≥ ";
        const auto start = std::ssize(formula_.program);
        sum();
        std::vector<Instruction> side(formula_.program.begin() + start, formula_.program.end());
        emit(Operation::Subtract);
        if (relation == Kind::AtLeast) {
            emit(Operation::Negate);
        }
        return side;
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
        return at(Kind::Letter) || at(Kind::Constant) || at(Kind::Function) || at(Kind::Root) ||
               at(Kind::Open) || (at(Kind::Bar) && !insideBars_);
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
            } else if (at(Kind::Function)) {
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
        } else if (at(Kind::Minus) || at(Kind::Root)) {
            const bool negates = take().kind == Kind::Minus;
            formula_.pretty += negates ? "−" : "√";
            signedPower();
            emit(negates ? Operation::Negate : Operation::Sqrt);
        } else {
            atom();
            exponents();
        }
        --depth_;
    }

    void exponents() {
        while (at(Kind::Superscript)) {
            const double exponent = take().number;
            formula_.pretty +=
                fmt::format("^{{{}{}}}", exponent < 0 ? "−" : "", std::abs(exponent));
            emit(Operation::Number, exponent);
            emit(Operation::Power);
        }
        if (!at(Kind::Caret)) {
            return;
        }
        take();
        const std::size_t first = position_;
        std::string base = std::exchange(formula_.pretty, {});
        signedPower();
        emit(Operation::Power);
        std::string_view exponent = formula_.pretty;
        if (lastGroup_ == std::pair(first, position_)) {
            exponent = exponent.substr(1, exponent.size() - 2);
        }
        formula_.pretty = std::move(base.append("^{").append(exponent).append("}"));
    }

    void atom() {
        if (at(Kind::Number) || at(Kind::Constant)) {
            formula_.pretty += next().text == "pi" ? "π" : next().text;
            emit(Operation::Number, take().number);
        } else if (at(Kind::Letter)) {
            letter(std::string(take().text));
        } else if (at(Kind::Function)) {
            call();
        } else if (at(Kind::Open)) {
            group(std::nullopt);
        } else if (at(Kind::Bar)) {
            bars();
        } else if (at(Kind::End)) {
            fail(position_ == 0 ? "the formula is empty" : "the formula ends too soon");
        } else {
            fail(
                fmt::format("a number, a letter or a bracket is missing before “{}”", next().text));
        }
    }

    void letter(const std::string& name) {
        formula_.pretty += name;
        if (name == "x" || name == "y") {
            emit(name == "x" ? Operation::X : Operation::Y);
            return;
        }
        std::vector<std::string>& names = formula_.parameters;
        const auto place = std::ranges::find(names, name) - names.begin();
        if (place == std::ssize(names)) {
            names.push_back(name);
        }
        formula_.program.push_back({Operation::Parameter, 0, static_cast<int>(place)});
    }

    void call() {
        const Token& name = take();
        if (!at(Kind::Open)) {
            fail(fmt::format("{0} needs brackets, as in {0}(x)", name.text));
        }
        formula_.pretty += name.function == Operation::Sqrt ? "√" : name.text;
        if (operandCount(name.function) == 2) {
            group(name.function);
        } else {
            group(std::nullopt);
            emit(name.function);
        }
    }

    /// Brackets around one sum or, where `joiner` is min or max, around two or more.
    void group(std::optional<Operation> joiner) {
        const std::size_t first = position_;
        const Token& open = take();
        const bool wasInsideBars = std::exchange(insideBars_, false);
        formula_.pretty += "(";
        sum();
        if (joiner && !at(Kind::Comma)) {
            fail("min and max need two or more values, with commas between them");
        }
        while (joiner && at(Kind::Comma)) {
            take();
            formula_.pretty += ", ";
            sum();
            emit(*joiner);
        }
        close(Kind::Close, open);
        formula_.pretty += ")";
        insideBars_ = wasInsideBars;
        lastGroup_ = {first, position_};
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
    std::pair<std::size_t, std::size_t> lastGroup_; ///< The tokens of the last brackets closed.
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
