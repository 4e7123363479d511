#include "core/plane/notation/expansion.h"

#include "core/base/numbers.h"
#include "core/plane/formula/spellings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cassert>
#include <utility>

namespace lambdascope {
namespace {

constexpr int deepestExpansion = 100;
constexpr int largestIndex = 1000;
constexpr std::size_t mostExpansionWork = 20'000'000; ///< In characters handled.

} // namespace

/// Recursive descent over the grammar of formulas, with matrices for values, and with
///
///     power = atom {transpose | "_" atom | superscript} ["^" signed]
///     atom  = … | "‖" sum "‖" ["_" atom] | "⟨" sum "," sum "⟩" | "[" row {";" row} "]"
///           | "∑" ["_" index ["=" sum]] ["^" atom] product | defined name [arguments]
class Expansion::Reader {
public:
    Reader(Expansion& owner, const std::string& text)
        : owner_(owner), glossary_(owner.glossary_), tokens_(vectorTokens(text)) {
        spend(text.size());
    }

    /// Runs a rule, and gives a place to any complaint about sizes.
    template <typename Rule>
    auto placing(const Rule& rule) {
        try {
            return rule();
        } catch (const FormulaError&) {
            throw;
        } catch (const InputError& error) {
            throw FormulaError(next().column, error.what());
        }
    }

    TermMatrix whole() {
        TermMatrix value = sum();
        expect(Kind::End);
        return value;
    }

    std::vector<std::string> constraints(const ListedConstraint& listed) {
        const bool isOverJ = listed.text.find("_i") == std::string::npos &&
                             listed.text.find("{i") == std::string::npos &&
                             listed.text.find("ᵢ") == std::string::npos;
        const std::string letter =
            listed.index.letter.empty() ? (isOverJ ? "j" : "i") : listed.index.letter;
        indices_[letter] = {.isAssumed = !listed.index.last};
        std::vector<std::string> all;
        repeat(letter, listed.index.first, listed.index.last, [&] {
            const std::vector<std::string> more = rows();
            if (all.empty() || indices_[letter].isUsed) {
                all.insert(all.end(), more.begin(), more.end());
            }
            expect(Kind::End);
        });
        return all;
    }

private:
    using Kind = Token::Kind;

    struct Index {
        int value = 1;
        int extent = 0; ///< How many entries there are in what it has indexed.
        bool isUsed = false;
        bool isAssumed =
            false; ///< Whether no text names it, so that it counts only as a subscript.
    };

    /// What ends a value where the reader stands.
    struct Surroundings {
        Kind closer = Kind::Close;
        bool partsAtBlanks = false;
    };

    const Token& next(std::size_t ahead = 0) const {
        return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
    }
    bool at(Kind kind) const { return next().kind == kind; }
    bool touches(std::size_t ahead = 0) const {
        return position_ + ahead > 0 && tokens_[position_ + ahead - 1].end() == next(ahead).begin;
    }
    const Token& take() { return at(Kind::End) ? next() : tokens_[position_++]; }
    bool skip(Kind kind) { return at(kind) && take().kind == kind; }

    [[noreturn]] void fail(const std::string& cause) const {
        throw FormulaError(next().column, cause);
    }

    [[noreturn]] void failAsUnexpected() const {
        if (at(Kind::Unreadable)) {
            fail(next().name);
        }
        fail(at(Kind::End) ? "the formula ends too soon"
                           : fmt::format("“{}” does not belong here", next().text));
    }

    void expect(Kind kind) {
        if (!skip(kind)) {
            failAsUnexpected();
        }
    }

    void spend(std::size_t work) {
        owner_.work_ += work;
        if (owner_.work_ > mostExpansionWork) {
            fail("this is too large to write out");
        }
    }

    void descend() {
        if (++owner_.depth_ > deepestExpansion) {
            fail(fmt::format("the formula is nested more than {} deep", deepestExpansion));
        }
    }

    Term scalar(const TermMatrix& value) const {
        if (!value.isScalar()) {
            fail(fmt::format("a number is needed here, not {}", value.description()));
        }
        return value.cells[0];
    }

    int wholeNumber(const TermMatrix& value) const {
        const double number = scalar(value).number().value_or(-1);
        if (number < 0 || number > largestIndex || number != std::round(number)) {
            fail(fmt::format("an index must be a whole number from 0 to {}", largestIndex));
        }
        return static_cast<int>(number);
    }

    /// A name in a scalar that has been given no value, and so may have been meant as a vector.
    std::optional<std::string> strangerIn(const TermMatrix& value) const {
        for (const Token& token : tokenise(value.isScalar() ? value.cells[0].text() : "")) {
            if (token.kind == Kind::Symbol && !glossary_.scalars.contains(token.name) &&
                (glossary_.vector.empty() || !glossary_.components.has(token.name))) {
                return token.text;
            }
        }
        return std::nullopt;
    }

    [[noreturn]] void failAsUndefined(const std::string& name) const {
        fail(fmt::format("“{0}” is used as a vector, a matrix or a function, but is not given; add "
                         "{0} = [1; 2], {0} = [1 0; 0 1] or {0}(x) = …, or {0} = 1 for a number",
                         name));
    }

    TermMatrix combined(const TermMatrix& a, const TermMatrix& b, const TermOperation& operation) {
        spend(a.size() * (a.isScalar() ? b.cells.size() : 1) +
              b.size() * (b.isScalar() ? a.cells.size() : 1));
        return entryByEntry(a, b, operation);
    }

    /// Before a number is added to every entry, or compared with each.
    void requireKnownIfSpread(const TermMatrix& a, const TermMatrix& b) const {
        if (a.isScalar() == b.isScalar() || glossary_.vector.empty()) {
            return;
        }
        if (const std::optional<std::string> name = strangerIn(a.isScalar() ? a : b)) {
            failAsUndefined(*name);
        }
    }

    /// The scalar constraints that one comparison, or a chain of them, stands for.
    std::vector<std::string> rows() {
        const TermMatrix first = sum();
        TermMatrix last = first;
        TermMatrix texts = first;
        bool hasAlternatives = false;
        while (next().isComparison() || at(Kind::Or) || at(Kind::And)) {
            hasAlternatives = hasAlternatives || at(Kind::Or);
            const Token& sign = take();
            const TermMatrix side = sign.kind == Kind::In ? sets() : sum();
            if (sign.kind != Kind::In) {
                requireKnownIfSpread(last, side);
            }
            const bool isNumbers = std::ranges::all_of(
                side.cells, [](const Term& cell) { return cell.number().has_value(); });
            if (first.isScalar() && !first.cells[0].number() && side.isVector() && isNumbers) {
                fail("a number is compared with a vector; write a decimal as 1.5");
            }
            last = side;
            texts = combined(texts, side, [&sign](const Term& left, const Term& right) {
                return Term::atom(fmt::format("{} {} {}", left.text(), sign.text, right.text()));
            });
        }
        if (texts.isMatrix() || (hasAlternatives && !texts.isScalar())) {
            fail(texts.isMatrix()
                     ? "matrices cannot be compared; write the condition on the entries"
                     : "“or” joins conditions on numbers, not on vectors");
        }
        std::vector<std::string> all;
        std::ranges::transform(texts.cells, std::back_inserter(all), &Term::text);
        return all;
    }

    /// [a, b] or {a, b, c}, or a product of them with one for each entry.
    TermMatrix sets() {
        std::vector<TermMatrix> factors;
        do {
            if (!at(Kind::Open)) {
                fail(fmt::format("an interval such as [0, 1] must follow, or a set that is given "
                                 "as {} = {{x : …}}",
                                 at(Kind::Symbol) ? next().text : "X"));
            }
            const bool isList = next().name == "{";
            std::vector<std::string> ends;
            for (const TermMatrix& end : arguments()) {
                ends.push_back(scalar(end).text());
            }
            factors.emplace_back(Term::atom(fmt::format(
                "{}{}{}", isList ? "{" : "[", fmt::join(ends, ", "), isList ? "}" : "]")));
        } while (skip(Kind::Times) || (next().text == "x" && skip(Kind::Symbol)));
        return stacked(factors);
    }

    /// In [1 -2] a blank starts another entry, and in [1 - 2] it does not.
    bool atNextEntry() const {
        const bool isSign = at(Kind::Plus) || at(Kind::Minus);
        return around_.partsAtBlanks && !touches() && (!isSign || touches(1));
    }

    TermMatrix sum() {
        TermMatrix total = product();
        while ((at(Kind::Plus) || at(Kind::Minus)) && !atNextEntry()) {
            const bool adds = take().kind == Kind::Plus;
            const TermMatrix other = product();
            requireKnownIfSpread(total, other);
            if ((total.isMatrix() && other.isScalar()) || (total.isScalar() && other.isMatrix())) {
                fail("a number cannot be added to a matrix; for the identity, write eye(2)");
            }
            total = combined(total, other, adds ? TermOperation(std::plus()) : std::minus());
        }
        return total;
    }

    bool atImpliedFactor() const {
        const bool opens = (at(Kind::Bar) || at(Kind::Norm)) && !at(around_.closer);
        return !atNextEntry() && (opens || at(Kind::Symbol) || at(Kind::Constant) ||
                                  at(Kind::Function) || at(Kind::VectorFunction) || at(Kind::Sum) ||
                                  at(Kind::Root) || at(Kind::Fraction) || at(Kind::Open));
    }

    /// Beside a transpose, 1 and e are the vector of ones.
    bool atOnes() const {
        return (next().text == "1" || next().text == "e") && next(1).kind != Kind::Caret &&
               next(1).kind != Kind::Over;
    }

    TermMatrix product() {
        TermMatrix total = signedPower();
        std::optional<std::string> stranger; // One that multiplies a vector.
        for (;;) {
            if (total.isVector() && tokens_[position_ - 1].kind == Kind::Transpose &&
                !atNextEntry() && atOnes()) {
                take();
                total = reduced(total.cells, "sum");
            }
            if (!at(Kind::Times) && !at(Kind::Over) && !atImpliedFactor()) {
                break;
            }
            const Token sign = atImpliedFactor() ? Token() : take();
            const TermMatrix other = signedPower();
            if (total.isScalar() != other.isScalar() && !glossary_.vector.empty()) {
                const std::optional<std::string> name =
                    strangerIn(total.isScalar() ? total : other);
                if (name && name->front() >= 'A' && name->front() <= 'Z') {
                    failAsUndefined(*name);
                }
                stranger = name ? name : stranger;
            }
            total = multiplied(total, sign, other);
        }
        if (stranger && !total.isScalar()) {
            failAsUndefined(*stranger);
        }
        return total;
    }

    TermMatrix multiplied(const TermMatrix& a, const Token& sign, const TermMatrix& b) {
        const bool isNumPys = glossary_.isNumPy && (sign.text == "*" || sign.text == "/");
        if (isNumPys && !a.isScalar() && !b.isScalar() && (a.isMatrix() || b.isMatrix())) {
            fail("this could be the matrix product or, as in NumPy, one entry by entry; write @ or "
                 ".*");
        }
        const bool isByEntry = isNumPys || sign.text == ".*" || sign.text == "./";
        if (sign.kind == Kind::Over) {
            return combined(a, isByEntry ? b : scalar(b), std::divides());
        }
        if (isByEntry || a.isScalar() || b.isScalar()) {
            return combined(a, b, std::multiplies());
        }
        spend(a.size() * b.size() / 16);
        return matrixProduct(a, b);
    }

    TermMatrix signedPower() {
        descend();
        TermMatrix value;
        if (at(Kind::Plus) || at(Kind::Minus)) {
            const Term sign(take().kind == Kind::Plus ? 1 : -1);
            value = combined(signedPower(), sign, std::multiplies());
        } else if (at(Kind::Root)) {
            const Token& sign = take();
            const bool hasDegree = sign.text == "\\sqrt" && next().name == "[";
            const Term degree = hasDegree ? scalar(atom()) : Term(sign.number);
            value = combined(signedPower(), degree, [](const Term& inside, const Term& n) {
                return n.number() == 2 ? Term::atom("sqrt(" + inside.text() + ")")
                                       : inside.raisedTo(Term(1) / n, true);
            });
        } else if (atOnes() && next(1).kind == Kind::Transpose) {
            position_ += next(2).kind == Kind::Times ? 3 : 2;
            const TermMatrix other = signedPower().asColumn();
            value = multiplied({1, other.rows, Term(1)}, {}, other);
        } else {
            value = withExponents(atom());
        }
        spend(value.size());
        --owner_.depth_;
        return value;
    }

    /// Text from a PDF has cT x, and some books write c^t x.
    bool skipLooseTranspose() {
        const std::size_t caret = at(Kind::Caret) ? 1 : 0;
        const std::string& name = next(caret).name;
        const bool isTranspose = (caret == 1 ? name == "t" : name == "T" && touches()) &&
                                 !glossary_.definitions.contains(name) &&
                                 (caret == 1 || !glossary_.scalars.contains(name));
        position_ += isTranspose ? caret + 1 : 0;
        return isTranspose;
    }

    TermMatrix withExponents(TermMatrix value) {
        for (;;) {
            if (!value.isScalar() && (skip(Kind::Transpose) || skipLooseTranspose())) {
                value = value.transposed();
            } else if (at(Kind::Transpose)) {
                value = powerOfT(value.cells[0]);
            } else if (!value.isScalar() && at(Kind::Subscript)) {
                value = value.part(wholeNumber(subscript()) - 1);
            } else if (!value.isScalar() && at(Kind::Open) && touches() &&
                       next(2).kind == Kind::Close && indices_.contains(next(1).name)) {
                fail("write an index as a subscript, as in x_i");
            } else if (at(Kind::Superscript) || at(Kind::Caret)) {
                value = raised(value);
            } else {
                return value;
            }
        }
    }

    /// A number has no use for a transpose.
    Term powerOfT(const Term& base) {
        const bool couldBePower = next().name == "T";
        if (couldBePower && glossary_.scalars.contains("T")) {
            take();
            return base.raisedTo(Term::atom("T"));
        }
        fail(fmt::format("“{0}” is transposed, but is no vector or matrix; give it as one, as in "
                         "{0} = [1; 2]{1}",
                         base.text().substr(0, 40),
                         couldBePower ? ", or for a power give T a value" : ""));
    }

    TermMatrix raised(const TermMatrix& base) {
        const Token& sign = take();
        const std::size_t first = position_;
        const Term exponent =
            sign.kind == Kind::Superscript ? Term(sign.number) : scalar(signedPower());
        if (base.isMatrix() && exponent.number() == -1) {
            return base.inverse();
        }
        if (!base.isScalar() && sign.text != ".^" && sign.text != "**") {
            fail("the power of a vector or a matrix could be a product, as in x'x, or be taken "
                 "entry by entry, as in x.^2; write one of those");
        }
        const bool isFraction = std::ranges::any_of(
            std::span(tokens_).subspan(first, position_ - first), [](const Token& token) {
                return token.kind == Kind::Over || token.kind == Kind::Fraction;
            });
        return combined(base, exponent, [isFraction](const Term& a, const Term& b) {
            return a.raisedTo(b, isFraction);
        });
    }

    TermMatrix subscript() {
        const Token& sign = take();
        return sign.text == "_" ? atom() : Term(sign.number);
    }

    TermMatrix atom() {
        descend();
        TermMatrix value = bareAtom();
        --owner_.depth_;
        return value;
    }

    TermMatrix bareAtom() {
        switch (next().kind) {
        case Kind::Number:
            return Term(take().number);
        case Kind::Constant:
        case Kind::Infinity:
            return Term::atom(take().name);
        case Kind::Symbol:
            return named();
        case Kind::Function:
            return next(1).kind == Kind::Subscript ? series() : call();
        case Kind::VectorFunction: {
            const std::string& name = take().name;
            const std::vector<TermMatrix> values = arguments();
            spend(values.front().size() * values.back().size() / 16);
            return vectorFunction(name, values);
        }
        case Kind::Sum:
            return series();
        case Kind::Fraction:
            return fraction();
        case Kind::Open:
            return next().name == "⟨" ? innerProduct() : bracketed();
        case Kind::Bar:
        case Kind::Norm:
            return magnitude();
        default:
            failAsUnexpected();
        }
    }

    TermMatrix innerProduct() {
        const std::vector<TermMatrix> values = arguments();
        for (const TermMatrix& value : values) {
            if (value.isScalar()) {
                failAsUndefined(value.cells[0].text().substr(0, 40));
            }
        }
        spend(values.front().size() * values.back().size() / 16);
        return vectorFunction("dot", values);
    }

    TermMatrix fraction() {
        take();
        if (at(Kind::Number) && next().text.size() == 2 && next().number > 10) {
            const std::string& digits = take().text;
            return Term(digits[0] - '0') / Term(digits[1] - '0');
        }
        const TermMatrix top = atom();
        return combined(top, scalar(atom()), std::divides());
    }

    TermMatrix magnitude() {
        const Kind bar = take().kind;
        const Surroundings outside = std::exchange(around_, {bar});
        const TermMatrix inside = sum();
        expect(bar);
        around_ = outside;
        if (bar == Kind::Bar && inside.isScalar()) {
            return inside.cells[0].absolute();
        }
        if (bar == Kind::Bar && !at(Kind::Subscript)) {
            fail("|…| of a vector could be its length or the size of each entry; write ||…|| or "
                 "abs(…)");
        }
        if (const auto name = strangerIn(inside); name && glossary_.definitions.empty()) {
            failAsUndefined(*name);
        }
        if (at(Kind::Superscript) && next(1).kind == Kind::Subscript) {
            const Term power(take().number);
            return normOf(inside, subscript()).raisedTo(power);
        }
        if (const std::size_t start = position_; skip(Kind::Caret)) {
            const bool isBraced = skip(Kind::Open);
            const Term power(next().number);
            if (skip(Kind::Number) && (!isBraced || skip(Kind::Close)) && at(Kind::Subscript)) {
                return normOf(inside, subscript()).raisedTo(power);
            }
            position_ = start;
        }
        // Text from a PDF sets subscripts and powers on the line.
        if (touches() && at(Kind::Number) && next().number != 1) {
            fail(fmt::format("the {0} after this norm could be a subscript or a power; write _2, "
                             "^2 or _2^2",
                             next().text));
        }
        if (touches() && (at(Kind::Number) || at(Kind::Infinity))) {
            return normOf(inside, atom());
        }
        return normOf(inside, at(Kind::Subscript) ? subscript() : Term(2));
    }

    /// Whether blanks part the entries of the row that starts here. They do not if commas do, nor
    /// in brackets that may only group, such as [2 x + 1].
    bool blanksPartRow(bool isMatrix) const {
        bool isPlain = true;
        int depth = 0;
        for (std::size_t i = position_; i + 1 < tokens_.size(); ++i) {
            const Kind kind = tokens_[i].kind;
            if (depth == 0 && (kind == Kind::Comma || kind == Kind::Semicolon)) {
                return kind == Kind::Semicolon;
            }
            depth += tokens_[i].depthChange();
            if (depth < 0) {
                // Brackets around a whole definition would group nothing.
                isMatrix = isMatrix || (position_ == 1 && i + 2 == tokens_.size());
                break;
            }
            const bool subtracts = kind == Kind::Minus && tokens_[i].end() != tokens_[i + 1].begin;
            isPlain = isPlain && !subtracts && kind != Kind::Plus && kind != Kind::Function &&
                      kind != Kind::Caret;
        }
        return isMatrix || isPlain;
    }

    /// A group, a list such as (1, 2), or a matrix.
    TermMatrix bracketed() {
        const bool isSquare = take().name == "[";
        const Surroundings outside = around_;
        std::vector<TermMatrix> lines;
        do {
            around_ = {Kind::Close, isSquare && blanksPartRow(!lines.empty())};
            std::vector<TermMatrix> entries;
            do {
                entries.push_back(sum().transposed());
            } while ((skip(Kind::Comma) || around_.partsAtBlanks) && !at(Kind::Close) &&
                     !at(Kind::Semicolon));
            // A list of lists gives the rows, as in NumPy.
            const bool isNested = entries.size() > 1 && entries[0].isVector() &&
                                  (entries[0].columns == 1 || !isSquare);
            for (TermMatrix& entry : isNested ? std::span(entries) : std::span<TermMatrix>()) {
                entry = entry.asColumn().transposed();
            }
            const bool isTuple =
                !isSquare && entries.size() > 1 && lines.empty() && at(Kind::Close);
            lines.push_back(isNested || isTuple ? stacked(entries) : stacked(entries).transposed());
            while (at(Kind::Semicolon) && next(1).kind == Kind::Comma) {
                position_ += 2; // LaTeX's last row may end with \\ too.
            }
        } while (skip(Kind::Semicolon) && !at(Kind::Close));
        expect(Kind::Close);
        around_ = outside;
        return stacked(lines);
    }

    std::vector<TermMatrix> arguments(bool startsWithCondition = false) {
        expect(Kind::Open);
        const Surroundings outside = std::exchange(around_, {});
        std::vector<TermMatrix> values;
        do {
            position_ += next(1).kind == Kind::Equals && next().text == "ord" ? 2 : 0;
            const bool isCondition = startsWithCondition && values.empty();
            values.push_back(isCondition ? Term::atom(fmt::format("{}", fmt::join(rows(), " and ")))
                                         : sum());
        } while (skip(Kind::Comma));
        expect(Kind::Close);
        around_ = outside;
        return values;
    }

    /// A scalar function, applied to each entry. min and max of one vector are over its entries.
    TermMatrix call() {
        const Token& function = take();
        Term power(1);
        if (at(Kind::Superscript) || skip(Kind::Caret)) {
            power = at(Kind::Superscript) ? Term(take().number) : scalar(atom());
        }
        if (!(power.number().value_or(0) > 0)) {
            fail("only a positive number may be a function's power");
        }
        const std::vector<TermMatrix> values =
            at(Kind::Open) ? arguments(function.name == "if") : std::vector{bareArgument(function)};
        if (findFunction(function.name)->arguments == 0 && values.size() == 1) {
            return reduced(values[0].cells, function.name).raisedTo(power);
        }
        TermMatrix inside = values[0];
        for (const TermMatrix& value : std::span(values).subspan(1)) {
            inside = combined(inside, value, [](const Term& a, const Term& b) {
                return Term::atom(a.text() + ", " + b.text());
            });
        }
        const Term divisor =
            function.number > 0 ? Term::atom(fmt::format("log({})", function.number)) : Term(1);
        return combined(inside, power, [&](const Term& argument, const Term& exponent) {
            const Term called = Term::atom(fmt::format("{}({})", function.name, argument.text()));
            return (called / divisor).raisedTo(exponent);
        });
    }

    TermMatrix bareArgument(const Token& function) {
        const std::size_t first = position_;
        TermMatrix value = signedPower();
        while ((at(Kind::Symbol) || at(Kind::Constant)) && !atNextEntry()) {
            value = multiplied(value, {}, signedPower());
        }
        const bool isLongRoot = function.name == "sqrt" && position_ > first + 1;
        if (at(Kind::Over) || isLongRoot || (at(Kind::Open) && value.cells[0].number())) {
            fail(fmt::format("put brackets around what {} applies to", function.text));
        }
        return value;
    }

    /// Reads what follows once for each value of an index. With no `last`, as far as what it
    /// indexes has entries.
    void repeat(const std::string& letter, int first, std::optional<int> last,
                const std::function<void()>& read) {
        const std::size_t start = position_;
        int value = first;
        do {
            position_ = start;
            indices_[letter].value = value;
            read();
        } while (++value <= last.value_or(indices_[letter].extent));
    }

    /// The letter of the next subscript that is not counting yet, for a sum that names none.
    std::string impliedIndex() const {
        const std::span<const Token> rest = std::span(tokens_).subspan(position_);
        const auto found = std::ranges::find_if(rest, isIndexedByLetter);
        return found == rest.end() ? "" : indexOfName(found->name);
    }

    /// A sum, a product, or a max or min over an index; or sum(v).
    TermMatrix series() {
        const std::string& how = take().name;
        std::string letter = impliedIndex();
        int first = 1;
        std::optional<int> last;
        if (letter.empty() && !at(Kind::Subscript) && !at(Kind::Caret)) {
            const TermMatrix list = at(Kind::Open) ? atom() : product();
            if (!list.isVector()) {
                fail(fmt::format("a {} is over a vector or an index, and this is {}",
                                 how == "sum" ? "sum" : "product", list.description()));
            }
            spend(list.size() * list.cells.size());
            return reduced(list.cells, how);
        }
        const bool isCall = at(Kind::Open) && touches();
        readLimits(letter, first, last);
        if (last && *last < first) {
            fail("the last value of an index is below its first");
        }
        const std::map<std::string, Index>::node_type outer = indices_.extract(letter);
        indices_[letter] = {};
        std::vector<Term> terms;
        repeat(letter, first, last, [&] {
            terms.push_back(scalar(isCall ? atom() : product()));
            spend(terms.size() * terms.back().size());
        });
        if (!last && indices_[letter].extent == 0) {
            fail(fmt::format("say how far {0} runs, as in \\sum_{{{0}=1}}^2", letter));
        }
        indices_.erase(letter);
        if (outer) {
            indices_[letter] = outer.mapped();
        }
        return reduced(terms, how);
    }

    /// Whether a name stands anywhere but above a ∑, as the n of 1/n does.
    bool isUsedAsNumber(const std::string& name) const {
        for (std::size_t i = 0; i < tokens_.size(); ++i) {
            const std::size_t back = i > 1 && tokens_[i - 1].name == "{" ? 2 : 1;
            if (tokens_[i].name == name && (i == 0 || tokens_[i - back].kind != Kind::Caret)) {
                return true;
            }
        }
        return false;
    }

    void readLimits(std::string& letter, int& first, std::optional<int>& last) {
        while (at(Kind::Subscript) || at(Kind::Caret)) {
            if (take().kind == Kind::Subscript) {
                const bool isBraced = skip(Kind::Open);
                letter = next().name;
                expect(Kind::Symbol);
                first = isBraced && skip(Kind::Equals) ? wholeNumber(sum()) : first;
                if (isBraced) {
                    expect(Kind::Close);
                }
                continue;
            }
            // A bare n with no value is the size of the data.
            const Term bound = scalar(atom());
            const std::vector<Token> name = tokenise(bound.text());
            if (name.size() != 2 || name[0].kind != Kind::Symbol) {
                last = wholeNumber(bound);
            } else if (const auto given = glossary_.scalars.find(name[0].name);
                       given != glossary_.scalars.end()) {
                last = wholeNumber(Term(given->second.value_or(-1)));
            } else if (isUsedAsNumber(name[0].name)) {
                fail(fmt::format("give {0} a value, as in “where {0} = 2”", name[0].text));
            }
        }
    }

    /// A vector, a matrix or an argument by its name, or null.
    const TermMatrix* find(const std::string& name) {
        if (const auto local = locals_.find(name); local != locals_.end()) {
            return &local->second;
        }
        if (!owner_.known_.contains(name)) {
            if (name == glossary_.vector) {
                owner_.known_[name] = stacked({Term::atom(typedName(glossary_.components.x)),
                                               Term::atom(typedName(glossary_.components.y))});
            } else if (glossary_.definitions.contains(name) && !owner_.open_.contains(name)) {
                owner_.known_[name] = defined(name, {});
            } else {
                return nullptr;
            }
        }
        return &owner_.known_[name];
    }

    TermMatrix defined(const std::string& name, std::vector<TermMatrix> values) {
        const Definition& definition = glossary_.definitions.at(name);
        const std::vector<std::string>& names = definition.arguments;
        if (values.size() == 1 && names.size() > 1 && values[0].isVector()) {
            values = std::vector<TermMatrix>(values[0].cells.begin(), values[0].cells.end());
        } else if (values.size() > 1 && names.size() == 1) {
            values = {stacked(values)};
        }
        if (!values.empty() && values.size() != names.size()) {
            fail(fmt::format("{} takes {} values", typedName(name), names.size()));
        }
        if (!owner_.open_.insert(name).second) {
            fail(fmt::format("{} is defined by itself", typedName(name)));
        }
        Reader body(owner_, definition.body);
        for (std::size_t i = 0; i < values.size(); ++i) {
            body.locals_[names[i]] = std::move(values[i]);
        }
        try {
            TermMatrix value = body.placing([&body] { return body.whole(); });
            owner_.open_.erase(name);
            return value;
        } catch (const FormulaError& error) {
            fail(fmt::format("in {}, {}", typedName(name), error.cause()));
        }
    }

    /// The vector or matrix that a name such as c_2 indexes. aᵢ is a row of A.
    const TermMatrix* indexed(const std::string& stem) {
        const TermMatrix* whole = find(stem);
        if (whole == nullptr && !capitalOf(stem).empty()) {
            whole = find(capitalOf(stem));
            return whole != nullptr && whole->isMatrix() ? whole : nullptr;
        }
        return whole != nullptr && !whole->isScalar() ? whole : nullptr;
    }

    bool isGiven(const std::string& name) const {
        return locals_.contains(name) || glossary_.definitions.contains(name) ||
               glossary_.scalars.contains(name);
    }

    /// The values of a subscript whose letters are all counting, as in x_i or a_ij.
    std::vector<int> countedPlaces(const std::string& stem, const std::string& letters) {
        const auto isCounting = [this](char c) { return indices_.contains(std::string(1, c)); };
        if (letters.size() > 2 || !std::ranges::all_of(letters, isCounting)) {
            return {};
        }
        const TermMatrix* const whole = indexed(stem);
        std::vector<int> places;
        for (const char letter : letters) {
            std::size_t extent = 0;
            while (isGiven(fmt::format("{}_{}", stem, extent + 1))) {
                ++extent;
            }
            if (whole != nullptr) {
                const std::size_t ofMatrix = places.empty() ? whole->rows : whole->columns;
                extent = whole->isMatrix() ? ofMatrix : whole->cells.size();
            }
            Index& index = indices_[std::string(1, letter)];
            if (extent == 0 && index.isAssumed) {
                failAsUndefined(stem);
            }
            // The longest counts, so that a shorter one is found wanting.
            index.extent = std::max(index.extent, static_cast<int>(extent));
            index.isUsed = true;
            places.push_back(index.value);
        }
        return places;
    }

    TermMatrix named() {
        const Token& token = take();
        std::string name = token.name;
        if (const auto index = indices_.find(name);
            index != indices_.end() && !index->second.isAssumed) {
            index->second.isUsed = true;
            return Term(index->second.value);
        }
        if (name == "I" && !isGiven(name) && !glossary_.vector.empty() && at(Kind::Close)) {
            return vectorFunction("eye", {Term(2)}); // As in (Q + tI)x.
        }
        const std::string stem = stemOfName(name);
        const std::string subscript = indexOfName(name);
        std::vector<int> places =
            isGiven(name) ? std::vector<int>() : countedPlaces(stem, subscript);
        const bool isCounted = !places.empty();
        if (isCounted) {
            name = fmt::format("{}_{}", stem, fmt::join(places, ""));
        } else if (const std::optional<double> number = parseNumber(subscript)) {
            places = {static_cast<int>(std::min<double>(*number, largestIndex))};
        }
        const auto definition = glossary_.definitions.find(name);
        if (definition != glossary_.definitions.end() && !definition->second.arguments.empty() &&
            at(Kind::Open) && !locals_.contains(name)) {
            return defined(name, arguments());
        }
        if (const TermMatrix* const value = find(name)) {
            owner_.hasUsedVector_ = owner_.hasUsedVector_ || name == glossary_.vector;
            return *value;
        }
        if (owner_.open_.contains(name)) {
            fail(fmt::format("{} is defined by itself", typedName(name)));
        }
        const TermMatrix* const whole = places.empty() || isGiven(name) ? nullptr : indexed(stem);
        if (whole == nullptr ||
            (stem == glossary_.vector && !isCounted && !locals_.contains(stem))) {
            refuseUnknownCall(name);
            const bool isQuoted = name == token.name && token.text[0] == '"';
            return Term::atom(isQuoted ? token.text : typedName(name));
        }
        return entryOf(*whole, token, places, isCounted);
    }

    TermMatrix entryOf(const TermMatrix& whole, const Token& token, std::vector<int> places,
                       bool isCounted) const {
        const bool isOfVariables = stemOfName(token.name) == glossary_.vector;
        const bool variablesStartAtZero = glossary_.components.x.ends_with("_0");
        const bool startsAtZero =
            !isCounted && (isOfVariables ? variablesStartAtZero
                                         : token.text.ends_with(']') &&
                                               (glossary_.isNumPy || variablesStartAtZero));
        if (!isCounted && whole.isMatrix() && places[0] > 10 && whole.rows < 10) {
            places = {places[0] / 10, places[0] % 10};
        }
        const int first = startsAtZero ? 0 : 1;
        const TermMatrix part = whole.part(places[0] - first);
        return places.size() == 1 ? part : part.part(places[1] - first);
    }

    /// g(x, y) is no multiple of the vector (x, y).
    void refuseUnknownCall(const std::string& name) const {
        if (!glossary_.scalars.contains(name) && next().name == "(" && touches() &&
            next(2).kind == Kind::Comma) {
            failAsUndefined(typedName(name));
        }
    }

    Expansion& owner_;
    const Glossary& glossary_;
    std::vector<Token> tokens_;
    std::size_t position_ = 0;
    Surroundings around_;
    std::map<std::string, TermMatrix> locals_; ///< A function's arguments.
    std::map<std::string, Index> indices_;
};

bool Expansion::isNeededFor(const std::string& text) const {
    const std::vector<Token> tokens = vectorTokens(text);
    const auto needsExpanding = [this](const Token& token) {
        if (token.kind != Token::Kind::Symbol) {
            return false;
        }
        const std::string stem = stemOfName(token.name);
        const std::string index = indexOfName(token.name);
        const auto& definitions = glossary_.definitions;
        if (definitions.contains(token.name) || token.name == glossary_.vector) {
            return true;
        }
        const bool isCounted = (index == "i" || index == "j") &&
                               !glossary_.components.has(token.name) &&
                               (stem == glossary_.vector || definitions.contains(stem + "_1"));
        return isCounted || (stem != glossary_.vector && !index.empty() &&
                             (definitions.contains(stem) || definitions.contains(capitalOf(stem))));
    };
    return hasVectorNotation(tokens, glossary_) || std::ranges::any_of(tokens, needsExpanding);
}

TermMatrix Expansion::value(const std::string& text) {
    Reader reader(*this, text);
    return reader.placing([&reader] { return reader.whole(); });
}

std::string Expansion::function(const std::string& text) {
    const TermMatrix result = value(text);
    if (!result.isScalar()) {
        throw FormulaError(1,
                           "the objective must be a number, and this is " + result.description());
    }
    assert(depth_ == 0 && open_.empty());
    return result.cells[0].text();
}

std::vector<std::string> Expansion::constraints(const ListedConstraint& constraint) {
    if (!isNeededFor(constraint.text)) {
        return {constraint.text};
    }
    Reader reader(*this, constraint.text);
    return reader.placing([&] { return reader.constraints(constraint); });
}

} // namespace lambdascope
