#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lambdascope {

/// A scalar formula on its way to being text: a sum of multiples of products, with like parts
/// collected, so that xᵀQx comes out as one would write it by hand. Its operations throw InputError
/// if it outgrows a formula.
class Term {
public:
    explicit Term(double number = 0);
    /// A name, a call, or anything else that needs no brackets under a power.
    static Term atom(std::string text);

    std::optional<double> number() const;
    std::string text() const;
    /// About the length of its text, and so the cost of working with it.
    std::size_t size() const;

    Term operator+(const Term& other) const;
    Term operator-() const { return *this * Term(-1); }
    Term operator-(const Term& other) const { return *this + -other; }
    /// A sum is multiplied out by a number or by names, and otherwise keeps its brackets.
    Term operator*(const Term& other) const;
    Term operator/(const Term& other) const;

    /// With `isFraction`, a number is written as p/q, which lets a negative base have a real power.
    Term raisedTo(const Term& exponent, bool isFraction = false) const;
    Term absolute() const;
    /// The square root of a sum of squares, which squaring undoes.
    Term length() const;

private:
    struct Factor {
        std::string text;
        bool isAtom = true;
        bool divides = false;
        int power = 1;

        bool operator==(const Factor&) const = default;
        bool isName() const;
    };

    struct Product {
        double coefficient = 1;
        std::vector<Factor> factors = {};

        void multiplyBy(const Product& other);
        std::string unsignedText() const;
    };

    explicit Term(Product product) { add(std::move(product)); }
    void add(Product product);
    Product asProduct() const;
    std::string asAtom() const;

    std::vector<Product> parts_;
    std::shared_ptr<const Term> square_;
};

} // namespace lambdascope
