#include "core/io/constraints/constraint_line.h"

#include "core/io/text/words.h"
#include "core/io/text/written_number.h"
#include "core/sets/nonlinear/integer_set.h"
#include "core/sets/nonlinear/norm_ball.h"
#include "core/sets/nonlinear/sparsity_set.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace lambdascope {
namespace {

constexpr int maxBracketDepth = 256;
constexpr std::size_t longestUnquotedName = 200;

/// Whether the text starts with a byte of a word: a letter of any script, a digit or an underscore.
bool startsWithWordByte(std::string_view text) {
    constexpr std::array<std::string_view, 13> symbols{"−", "–", "·", "×", "≤", "≥",     "⩽",
                                                       "⩾", "≠", "“", "”", "²", "\u00A0"};
    if (text.empty()) {
        return false;
    }
    const auto byte = static_cast<unsigned char>(text.front());
    if (byte >= 0x80) {
        return std::ranges::none_of(symbols, [&](auto symbol) { return text.starts_with(symbol); });
    }
    const auto lower = static_cast<unsigned char>(byte | 0x20U);
    return byte == '_' || isDigitCharacter(text.front()) || (lower >= 'a' && lower <= 'z');
}

std::string_view leadingWord(std::string_view text) {
    std::size_t size = 0;
    while (startsWithWordByte(text.substr(size))) {
        ++size;
    }
    return text.substr(0, size);
}

/// The digits, decimal marks and exponent at the start of the text.
std::string_view leadingNumber(std::string_view text) {
    const auto isDigitAt = [&](std::size_t at) {
        return at < text.size() && isDigitCharacter(text[at]);
    };
    std::size_t size = 0;
    while (isDigitAt(size) || (size < text.size() && text[size] == '.') ||
           (size > 0 && isDigitAt(size + 1) && text[size] == ',')) {
        ++size;
    }
    if (size > 0 && size + 1 < text.size() && (text[size] == 'e' || text[size] == 'E')) {
        std::size_t end = size + (text[size + 1] == '-' || text[size + 1] == '+' ? 2 : 1);
        while (isDigitAt(end)) {
            size = ++end;
        }
    }
    return text.substr(0, size);
}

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

class ConstraintLineParser {
public:
    ConstraintLineParser(std::string_view text, std::size_t line, const FeatureIndex& features,
                         ConstraintBuilder& builder)
        : text_(trimmed(text)), rest_(text_), line_(line), features_(features), builder_(builder) {}

    void read() {
        if (atEnd()) {
            return;
        }
        if (takeCall("integer")) {
            std::vector<Index> coordinates = featureList();
            requireEnd();
            builder_.addSet(std::make_shared<IntegerSet>(std::move(coordinates)), name());
        } else if (takeCall("norm")) {
            std::vector<Index> coordinates = featureList();
            const double radius = upperBound("norm");
            builder_.addSet(std::make_shared<NormBall>(std::move(coordinates), radius), name());
        } else if (takeCall("nonzeros")) {
            std::vector<Index> coordinates = featureList();
            const double most = upperBound("nonzeros");
            if (most != std::floor(most)) {
                throw LineFault("the bound on nonzeros(…) must be a whole number");
            }
            const auto count =
                std::llround(std::min(most, static_cast<double>(coordinates.size())));
            builder_.addSet(std::make_shared<SparsitySet>(std::move(coordinates), count), name());
        } else {
            readLinear();
        }
    }

private:
    std::string name() const {
        const std::string_view read(text_.begin(), rest_.begin());
        return fmt::format("line {}: {}", line_, printable(trimmed(read)));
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

    bool takeCall(std::string_view function) {
        const std::string_view word = leadingWord(rest_);
        const std::string_view after = trimmed(rest_.substr(word.size()));
        if (lowerCase(word) != function || !after.starts_with('(')) {
            return false;
        }
        rest_ = after.substr(1);
        return true;
    }

    std::optional<ComparisonSign> comparison() {
        rest_ = trimmed(rest_);
        return takeComparison(rest_);
    }

    void readLinear() {
        const LinearForm left = sum(0);
        const std::optional<ComparisonSign> first = comparison();
        if (!first) {
            throw expected("<=, >= or =");
        }
        const LinearForm middle = sum(0);
        const std::optional<ComparisonSign> second = comparison();
        const LinearForm right = second ? sum(0) : LinearForm();
        requireEnd();
        if (second && (second != first || first == ComparisonSign::Equal)) {
            throw LineFault("a range needs <= twice or >= twice, as in 0 <= x1 <= 1");
        }
        addDifference(left, *first, middle);
        if (second) {
            addDifference(middle, *second, right);
        }
    }

    void addDifference(LinearForm left, ComparisonSign relation, const LinearForm& right) {
        left.add(right, -1);
        builder_.addLinear(std::move(left.terms), relation, -left.constant, name());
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

    /// The features up to the closing bracket. A lone x stands for them all.
    std::vector<Index> featureList() {
        std::vector<Index> coordinates;
        if (!features_.find("x") && take({"x)"})) {
            coordinates.resize(features_.count());
            std::iota(coordinates.begin(), coordinates.end(), 0);
            return coordinates;
        }
        do {
            rest_ = trimmed(rest_);
            const std::optional<Index> feature = takeFeature();
            if (!feature) {
                throw unknownOr("a feature");
            }
            coordinates.push_back(*feature);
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
        if (const std::optional<Index> feature = takeFeature()) {
            return {{{*feature, sign}}, 0};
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
            return LineFault(fmt::format("{}(…) cannot stand here; a line may start with norm, "
                                         "integer or nonzeros",
                                         printable(word)));
        }
        return LineFault(features_.unknown(word));
    }

    std::optional<Index> takeFeature() {
        if (consumePrefix(rest_, "\"")) {
            return takeQuotedFeature("\"");
        }
        return consumePrefix(rest_, "“") ? takeQuotedFeature("”") : takeBareFeature();
    }

    Index takeQuotedFeature(std::string_view quote) {
        std::string quotedName;
        if (!takeQuoted(rest_, quote, quotedName)) {
            throw LineFault("a quote is never closed");
        }
        const std::optional<Index> feature = features_.find(quotedName);
        if (!feature) {
            throw LineFault(features_.unknown(quotedName));
        }
        return *feature;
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
};

} // namespace

void readConstraintLine(std::string_view text, std::size_t line, const FeatureIndex& features,
                        ConstraintBuilder& builder) {
    ConstraintLineParser(text, line, features, builder).read();
}

bool isPlainName(std::string_view name) {
    return !name.empty() && name.size() <= longestUnquotedName && leadingWord(name) == name &&
           !isDigitCharacter(name.front());
}

} // namespace lambdascope
