#include "core/data/constraints/constraint_line.h"

#include "core/data/constraints/constraint_words.h"
#include "core/data/constraints/shape_rules.h"
#include "core/solver/sets/nonlinear/integer_set.h"
#include "core/solver/sets/nonlinear/norm_ball.h"
#include "core/solver/sets/nonlinear/sparsity_set.h"
#include "core/text/words.h"
#include "core/text/written_number.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace lambdascope {
namespace {

constexpr int maxBracketDepth = 256;

/// In a term, it stands for each feature of the line's group in turn.
constexpr Index eachOfGroup = -1;

/// Σ terms + constant.
struct LinearForm {
    std::vector<LinearTerm> terms;
    double constant = 0;

    void add(const LinearForm& other, double sign) {
        for (const LinearTerm& term : other.terms) {
            terms.push_back({term.feature, sign * term.coefficient});
        }
        constant += sign * other.constant;
    }

    void scale(double multiplier, double divisor = 1) {
        for (LinearTerm& term : terms) {
            term.coefficient = term.coefficient * multiplier / divisor;
        }
        constant = constant * multiplier / divisor;
    }
};

/// What a name stands for.
struct Named {
    std::vector<Index> features;
    bool isGroup = false;
};

class ConstraintLineParser {
public:
    ConstraintLineParser(std::string_view text, std::size_t line, const FeatureIndex& features,
                         ConstraintBuilder& builder)
        : text_(trimmed(text)), rest_(text_), line_(line), features_(features), builder_(builder) {}

    void read() {
        if (atEnd()) {
            return;
        }
        if (takeCall(rest_, "integer")) {
            const std::vector<Index> coordinates = featureList(builder_.mixesIntercept());
            requireEnd();
            builder_.addSet(
                std::make_shared<IntegerSet>(coordinates, builder_.scalesOf(coordinates)), name());
        } else if (takeCall(rest_, "norm")) {
            const std::vector<Index> coordinates = featureList(builder_.mixesIntercept());
            const double radius = upperBound("norm");
            builder_.addSet(
                std::make_shared<NormBall>(coordinates, radius, builder_.scalesOf(coordinates)),
                name());
        } else if (takeCall(rest_, "nonzeros")) {
            readSparsity();
        } else if (takeCall(rest_, "increasing")) {
            readShape("increasing", addMonotone, 1);
        } else if (takeCall(rest_, "decreasing")) {
            readShape("decreasing", addMonotone, -1);
        } else if (takeCall(rest_, "convex")) {
            readShape("convex", addBends, 1);
        } else if (takeCall(rest_, "concave")) {
            readShape("concave", addBends, -1);
        } else if (takeCall(rest_, "fair")) {
            const std::vector<std::string> columns = takeColumnList(rest_);
            const double gap = upperBound("fair");
            for (const std::string& column : columns) {
                addFairness(column, gap, named(fmt::format("fair({}) <= {}", column, gap)),
                            features_, builder_);
            }
        } else {
            readChain();
        }
    }

private:
    std::string named(std::string_view written) const {
        return fmt::format("line {}: {}", line_, printable(trimmed(written), 120));
    }

    /// By what has been read of the line.
    std::string name() const { return named({text_.begin(), rest_.begin()}); }

    void readSparsity() {
        const std::vector<Index> coordinates = featureList(builder_.mixesIntercept());
        const double most = upperBound("nonzeros");
        if (most != std::floor(most)) {
            throw LineFault("the bound on nonzeros(…) must be a whole number");
        }
        builder_.scalesOf(coordinates); // It may refuse the intercept. A zero is one in any units.
        const auto count = std::llround(std::min(most, static_cast<double>(coordinates.size())));
        builder_.addSet(std::make_shared<SparsitySet>(coordinates, count), name());
    }

    void readShape(std::string_view function, decltype(addMonotone) add, int direction) {
        const std::vector<std::string> columns = takeColumnList(rest_);
        requireEnd();
        for (const std::string& column : columns) {
            add(column, direction, named(fmt::format("{}({})", function, column)), features_,
                builder_);
        }
    }

    bool atEnd() {
        rest_ = trimmed(rest_);
        return rest_.empty() || rest_.starts_with('#');
    }

    bool take(std::initializer_list<std::string_view> spellings) {
        rest_ = trimmed(rest_);
        return consumeAnyPrefix(rest_, spellings);
    }

    LineFault expected(std::string_view what) {
        return LineFault(atEnd() ? fmt::format("expected {} at the end of the line", what)
                                 : fmt::format("expected {} at {}", what, inQuotes(rest_)));
    }

    /// A spreadsheet pads a line with its delimiter.
    void requireEnd() {
        while (take({";", ","})) {
        }
        if (!atEnd()) {
            throw expected("the end of the line");
        }
    }

    std::optional<ComparisonSign> comparison() {
        rest_ = trimmed(rest_);
        return takeComparison(rest_);
    }

    /// Each link is a constraint of its own, named by its own text.
    void readChain() {
        std::string_view link = rest_;
        LinearForm left = sum(0);
        std::optional<ComparisonSign> sign = comparison();
        if (!sign) {
            throw expected("<=, >= or =");
        }
        for (ComparisonSign direction = *sign; sign; sign = comparison()) {
            direction = direction == ComparisonSign::Equal ? *sign : direction;
            if (sign != ComparisonSign::Equal && sign != direction) {
                throw LineFault("a range needs <= throughout or >= throughout, as in 0 <= x1 <= 1");
            }
            const std::string_view next = rest_;
            LinearForm right = sum(0);
            left.add(right, -1);
            addComparedWithZero(left, *sign, named({link.begin(), rest_.begin()}));
            left = std::move(right);
            link = next;
        }
        requireEnd();
    }

    void addComparedWithZero(const LinearForm& form, ComparisonSign sign,
                             const std::string& linkName) {
        if (std::isinf(form.constant) && !form.terms.empty()) {
            if (sign != (form.constant < 0 ? ComparisonSign::AtMost : ComparisonSign::AtLeast)) {
                throw LineFault("no weight can meet this infinite bound");
            }
            return;
        }
        if (std::ranges::count(form.terms, eachOfGroup, &LinearTerm::feature) == 0) {
            builder_.addLinear(form.terms, sign, -form.constant, linkName);
            return;
        }
        for (const Index member : group_) {
            std::vector<LinearTerm> terms = form.terms;
            for (LinearTerm& term : terms) {
                term.feature = term.feature == eachOfGroup ? member : term.feature;
            }
            builder_.addLinear(std::move(terms), sign, -form.constant,
                               linkName + ", for " +
                                   printable(builder_.data().featureName(member)));
        }
    }

    double upperBound(std::string_view function) {
        if (comparison() != ComparisonSign::AtMost) {
            throw LineFault(fmt::format("{}(…) must be followed by <= and a number", function));
        }
        const LinearForm bound = sum(0);
        requireEnd();
        if (!bound.terms.empty() || !std::isfinite(bound.constant) || bound.constant < 0) {
            throw LineFault(fmt::format("the bound on {}(…) must be a number from 0", function));
        }
        return bound.constant;
    }

    /// The features and groups up to the closing bracket.
    std::vector<Index> featureList(bool groupsSkipIntercept = false) {
        std::vector<Index> coordinates;
        do {
            rest_ = trimmed(rest_);
            std::optional<Named> found = takeNamed();
            if (!found) {
                throw unknownOr("a feature");
            }
            if (found->isGroup && groupsSkipIntercept) {
                std::erase(found->features, *builder_.data().intercept);
            }
            coordinates.insert(coordinates.end(), found->features.begin(), found->features.end());
        } while (take({",", ";"}));
        if (!take({")"})) {
            throw expected("a comma or )");
        }
        std::ranges::sort(coordinates);
        if (std::ranges::adjacent_find(coordinates) != coordinates.end()) {
            throw LineFault("a feature is listed twice");
        }
        return coordinates;
    }

    LinearForm sum(int depth) {
        LinearForm total = product(depth);
        while (true) {
            const bool isPlus = take({"+"});
            if (!isPlus && !take({"-", "−", "–"})) {
                return total;
            }
            total.add(product(depth), isPlus ? 1 : -1);
        }
    }

    LinearForm product(int depth) {
        LinearForm result = factor(depth);
        while (!atEnd()) {
            // 2x1 and 2(x1 + x2) are products, but 2 3 is a slip.
            const bool isImplied = result.terms.empty() && leadingNumber(rest_).empty() &&
                                   (startsWithWordByte(rest_) || rest_.find_first_of("(\"") == 0);
            const bool divides = take({"/"});
            if (!divides && !take({"*", "·", "×"}) && !isImplied) {
                break;
            }
            LinearForm next = factor(depth);
            if (!divides && result.terms.empty()) {
                std::swap(result, next);
            }
            if (!next.terms.empty()) {
                throw LineFault(
                    "this is not linear: only a number can multiply or divide a feature");
            }
            if (divides && next.constant == 0) {
                throw LineFault("this divides by zero");
            }
            result.scale(divides ? 1 : next.constant, divides ? next.constant : 1);
        }
        if (take({"^", "²"})) {
            throw LineFault("this is not linear; for a ball write norm(a, b) <= r");
        }
        return result;
    }

    LinearForm factor(int depth) {
        double sign = 1;
        for (bool isMinus = false; (isMinus = take({"-", "−", "–"})) || take({"+"});) {
            sign = isMinus ? -sign : sign;
        }
        if (takeCall(rest_, "sum")) {
            LinearForm total;
            for (const Index feature : featureList()) {
                total.terms.push_back({feature, sign});
            }
            return total;
        }
        if (const std::optional<Named> found = takeNamed()) {
            return {
                {{found->isGroup ? enterGroup(found->features) : found->features.front(), sign}},
                0};
        }
        if (takeInfinity()) {
            return {{}, sign * std::numeric_limits<double>::infinity()};
        }
        if (const std::string_view digits = leadingNumber(rest_); !digits.empty()) {
            rest_.remove_prefix(digits.size());
            return {{}, sign * number(digits)};
        }
        if (!take({"("})) {
            throw unknownOr("a number or a feature");
        }
        if (depth == maxBracketDepth) {
            throw LineFault(fmt::format("brackets nest deeper than the limit of {}", depth));
        }
        LinearForm inner = sum(depth + 1);
        if (!take({")"})) {
            throw expected(")");
        }
        inner.scale(sign);
        return inner;
    }

    Index enterGroup(const std::vector<Index>& members) {
        if (!group_.empty() && group_ != members) {
            throw LineFault(
                "a line may compare only one group, each weight in turn; sum(…) adds a group up");
        }
        group_ = members;
        return eachOfGroup;
    }

    bool takeInfinity() {
        const std::string word = lowerCase(leadingWord(rest_));
        const bool isInfinity = word == "inf" || word == "infinity" || word == "∞";
        rest_.remove_prefix(isInfinity ? word.size() : 0);
        return isInfinity;
    }

    static double number(std::string_view digits) {
        const std::optional<double> withPoint = parseWrittenNumber(digits, '.');
        const std::optional<double> withComma = parseWrittenNumber(digits, ',');
        if (withPoint && withComma && digits.find(',') != std::string_view::npos) {
            throw LineFault(fmt::format("the comma in {} is ambiguous; write {} or {}",
                                        inQuotes(digits), *withComma, *withPoint));
        }
        if (!withPoint && !withComma) {
            throw LineFault(inQuotes(digits) + " is not a finite number");
        }
        return withPoint ? *withPoint : *withComma;
    }

    LineFault unknownOr(std::string_view what) {
        const std::string_view word = leadingWord(rest_);
        if (word.empty()) {
            return expected(what);
        }
        if (rest_.substr(word.size()).starts_with('(')) {
            const std::vector<std::string> forms{"increasing", "decreasing", "convex",  "concave",
                                                 "fair",       "norm",       "integer", "nonzeros"};
            const std::vector<std::string> nearest = nearestNames(word, forms);
            return LineFault(fmt::format("{}(…) cannot stand here; a line may start with {}",
                                         printable(word),
                                         listInQuotes(nearest.empty() ? forms : nearest)));
        }
        return LineFault(features_.unknown(word));
    }

    /// A feature, or a group. A feature's own name comes first, even if it is x or has a *.
    std::optional<Named> takeNamed() {
        std::optional<std::string> pattern = takeQuotedName(rest_);
        const std::string_view word = leadingWord(rest_);
        if (!pattern && !word.empty() && rest_.substr(word.size()).starts_with("=*")) {
            pattern = rest_.substr(0, word.size() + 2);
            rest_.remove_prefix(pattern->size());
        }
        if (const std::optional<Index> feature =
                pattern ? features_.find(*pattern) : takeBareFeature()) {
            return Named{{*feature}};
        }
        if (pattern) {
            Named group{features_.matching(*pattern), true};
            if (group.features.empty()) {
                throw LineFault(features_.unknown(pattern->substr(0, pattern->rfind("=*"))));
            }
            return group;
        }
        if (word != "x") {
            return std::nullopt;
        }
        rest_.remove_prefix(1);
        Named all{std::vector<Index>(features_.count()), true};
        std::iota(all.features.begin(), all.features.end(), 0);
        return all;
    }

    /// The longest name that starts here and does not end inside a word, so that `sex=male` and
    /// `concave points` need no quotes. A name that is all a number does need them.
    std::optional<Index> takeBareFeature() {
        const std::size_t most =
            std::min({rest_.size(), features_.longestName(), longestUnquotedName});
        const std::size_t numberSize = leadingNumber(rest_).size();
        std::optional<Index> longest;
        std::size_t longestSize = 0;
        for (std::size_t size = most; size > numberSize; --size) {
            const bool splitsWord = startsWithWordByte(rest_.substr(size - 1)) &&
                                    startsWithWordByte(rest_.substr(size));
            const auto feature = splitsWord ? std::nullopt : features_.find(rest_.substr(0, size));
            if (feature && !longest) {
                longest = feature;
                longestSize = size;
            } else if (feature && trimmed(rest_.substr(size)).find_first_of("+-*/") == 0) {
                throw LineFault(fmt::format("{} could be one feature or a formula; put each name "
                                            "in double quotes",
                                            inQuotes(rest_.substr(0, longestSize))));
            }
        }
        rest_.remove_prefix(longestSize);
        return longest;
    }

    std::string_view text_;
    std::string_view rest_;
    std::size_t line_;
    const FeatureIndex& features_;
    ConstraintBuilder& builder_;
    std::vector<Index> group_;
};

} // namespace

void readConstraintLine(std::string_view text, std::size_t line, const FeatureIndex& features,
                        ConstraintBuilder& builder) {
    ConstraintLineParser(text, line, features, builder).read();
}

} // namespace lambdascope
