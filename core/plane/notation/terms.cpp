#include "core/plane/notation/terms.h"

#include "core/plane/formula/formula.h"
#include "core/plane/formula/tokens.h"

#include <fmt/format.h>

#include <cassert>
#include <cmath>

namespace lambdascope {
namespace {

/// p/q with a small q, if that is the number but for rounding.
std::optional<std::string> fractionText(double number) {
    for (int bottom = 2; bottom <= 1000 && std::abs(number) < 1e6; ++bottom) {
        const double top = std::round(number * bottom);
        if (std::abs(top / bottom - number) <= 4e-16 * std::abs(number)) {
            return fmt::format("{}/{}", top, bottom);
        }
    }
    return std::nullopt;
}

/// 3 × 0.1 is written 0.3, and a third 1/3.
std::string coefficientText(double number) {
    const std::string rounded = fmt::format("{:.15g}", number);
    return rounded == fmt::format("{:.11g}", number)
               ? rounded
               : fractionText(number).value_or(fmt::format("{}", number));
}

void requireFormulaSize(std::size_t size) {
    if (size > maxFormulaLength) {
        throw InputError(
            fmt::format("written out, this has more than {} characters", maxFormulaLength));
    }
}

} // namespace

bool Term::Factor::isName() const {
    return isAtom && !divides && text.find_first_of("(|") == std::string::npos;
}

void Term::Product::multiplyBy(const Product& other) {
    coefficient *= other.coefficient;
    for (const Factor& factor : other.factors) {
        const auto same = std::ranges::find_if(factors, [&factor](const Factor& own) {
            return own.text == factor.text && own.divides == factor.divides &&
                   own.power + factor.power <= 1000;
        });
        if (same == factors.end()) {
            factors.push_back(factor);
        } else {
            same->power += factor.power;
        }
    }
    // Plain letters, then x, y and numbered names in order, then the rest as they came, then
    // divisors.
    std::ranges::stable_sort(factors, {}, [](const Factor& factor) {
        const bool isLate =
            factor.isName() && (isDecimalDigit(factor.text.back()) || Variables().has(factor.text));
        return std::tuple(factor.divides, !factor.isName(), isLate ? factor.text : "");
    });
}

std::string Term::Product::unsignedText() const {
    const bool needsNumber = std::abs(coefficient) != 1 || factors.empty() || factors[0].divides;
    std::string text = needsNumber ? coefficientText(std::abs(coefficient)) : "";
    for (const Factor& factor : factors) {
        const bool followsNumber = needsNumber && &factor == factors.data();
        if (factor.divides) {
            text += "/";
        } else if (followsNumber && !isDecimalDigit(factor.text[0])) {
            const bool couldJoin =
                (text + factor.text[0]).find_first_of("/eE") != std::string::npos;
            text += couldJoin ? " " : "";
        } else if (!text.empty()) {
            const bool couldBeCall = factor.text[0] == '(' && text.back() != ')';
            text += couldBeCall || isDecimalDigit(factor.text[0]) ? "*" : " ";
        }
        text += factor.isAtom || factor.power == 1 ? factor.text : "(" + factor.text + ")";
        text += factor.power == 1 ? "" : fmt::format("^{}", factor.power);
    }
    return text;
}

Term::Term(double number) : Term(Product{number}) {}

Term Term::atom(std::string text) {
    assert(!text.empty());
    return Term(Product{1, {{std::move(text)}}});
}

std::optional<double> Term::number() const {
    if (parts_.empty()) {
        return 0;
    }
    const bool isNumber = parts_.size() == 1 && parts_[0].factors.empty();
    return isNumber ? std::optional(parts_[0].coefficient) : std::nullopt;
}

std::string Term::text() const {
    std::string text;
    for (const Product& part : parts_) {
        const bool isNegative = part.coefficient < 0;
        text += text.empty() ? (isNegative ? "-" : "") : (isNegative ? " - " : " + ");
        text += part.unsignedText();
    }
    return text.empty() ? "0" : text;
}

std::size_t Term::size() const {
    std::size_t size = 1;
    for (const Product& part : parts_) {
        size += 3;
        for (const Factor& factor : part.factors) {
            size += factor.text.size();
        }
    }
    return size;
}

void Term::add(Product product) {
    const auto like = std::ranges::find_if(parts_, [&product](const Product& part) {
        return std::ranges::is_permutation(part.factors, product.factors);
    });
    if (like != parts_.end()) {
        product.coefficient += like->coefficient;
    }
    if (!std::isfinite(product.coefficient)) {
        throw InputError("a number here is too large, or is divided by zero");
    }
    if (like == parts_.end()) {
        parts_.push_back(std::move(product));
    } else {
        like->coefficient = product.coefficient;
    }
    std::erase_if(parts_, [](const Product& part) { return part.coefficient == 0; });
    requireFormulaSize(size());
}

Term::Product Term::asProduct() const {
    if (parts_.size() > 1) {
        return {1, {{asAtom()}}};
    }
    return parts_.empty() ? Product{0} : parts_[0];
}

std::string Term::asAtom() const {
    const std::string plain = text();
    const bool isDigits = plain.find_first_not_of("0123456789.") == std::string::npos;
    const bool isAtom = parts_.size() == 1 && parts_[0].factors.size() == 1 &&
                        parts_[0].factors[0].isAtom && parts_[0].factors[0].text == plain;
    return isDigits || isAtom ? plain : "(" + plain + ")";
}

Term Term::operator+(const Term& other) const {
    Term sum = *this;
    sum.square_ = parts_.empty() ? other.square_ : nullptr;
    for (const Product& part : other.parts_) {
        sum.add(part);
    }
    return sum;
}

Term Term::operator*(const Term& other) const {
    const auto isPlain = [](const Term& term) {
        return term.parts_.size() == 1 &&
               std::ranges::all_of(term.parts_[0].factors, &Factor::isName);
    };
    const bool multipliesOut = isPlain(*this) || isPlain(other);
    Term result;
    for (const Product& left : multipliesOut ? parts_ : std::vector{asProduct()}) {
        for (const Product& right : multipliesOut ? other.parts_ : std::vector{other.asProduct()}) {
            Product product = left;
            product.multiplyBy(right);
            result.add(std::move(product));
        }
    }
    return result;
}

Term Term::operator/(const Term& other) const {
    if (const std::optional<double> divisor = other.number()) {
        Term quotient;
        for (Product part : parts_.empty() ? std::vector{Product{0}} : parts_) {
            part.coefficient /= *divisor;
            quotient.add(std::move(part));
        }
        return quotient;
    }
    Product quotient = asProduct();
    quotient.multiplyBy({1, {{.text = other.asAtom(), .divides = true}}});
    return Term(std::move(quotient));
}

Term Term::raisedTo(const Term& exponent, bool isFraction) const {
    const std::optional<double> power = exponent.number();
    const bool isWhole = power && *power == std::round(*power);
    if (const std::optional<double> base = number(); base && isWhole) {
        return Term(std::pow(*base, *power));
    }
    if (power == 1) {
        return *this;
    }
    if (power == 2 && square_) {
        return *square_;
    }
    if (isWhole && *power > 1 && *power <= 1000) {
        return Term(Product{1, {{.text = asAtom(), .power = static_cast<int>(*power)}}});
    }
    const std::optional<std::string> fraction =
        isFraction && power && !isWhole ? fractionText(*power) : std::nullopt;
    const std::string raised = fraction ? "(" + *fraction + ")" : exponent.asAtom();
    return Term(Product{1, {{.text = asAtom() + "^" + raised, .isAtom = false}}});
}

Term Term::absolute() const {
    if (const std::optional<double> value = number()) {
        return Term(std::abs(*value));
    }
    const std::string inside = text();
    return atom(inside.find('|') == std::string::npos ? "|" + inside + "|" : "abs(" + inside + ")");
}

Term Term::length() const {
    Term root = atom("sqrt(" + text() + ")");
    root.square_ = std::make_shared<const Term>(*this);
    return root;
}

} // namespace lambdascope
