#pragma once

#include "core/plane/shapes/shape.h"

namespace lambdascope {

/// F = f + weight·h at one λ, for numbers and for jets. With no weight it is f, whatever h is.
struct PenalisedSum {
    double weight = 0;

    template <typename Value>
    Value operator()(const Value& f, const Value& h) const {
        return weight == 0 ? f : f + h * weight;
    }
};

/// A set as a penalty sees it: as a shape, and as the functions that state it.
struct StatedSet {
    ShapePtr shape;
    SetFunctions functions;
};

/// How the path comes to x*.
enum class Approach {
    FromOutside,
    Lands,      ///< At a finite λ. The term has a kink on the set's boundary.
    FromInside, ///< The term is infinite outside, and may be negative inside.
};

/// A way to charge for leaving the sets. h is the mean of one term for each set.
class Penalty {
public:
    struct Description {
        const char* name;    ///< In files and on the command line: "exact".
        const char* title;   ///< For menus: "Exact".
        const char* formula; ///< Of h, in markup.
        const char* help;    ///< One sentence of plain text.
        Approach approach;
    };

    explicit Penalty(const Description& description) : description_(description) {}
    virtual ~Penalty() = default;

    std::string name() const { return description_.name; }
    const char* title() const { return description_.title; }
    const char* formula() const { return description_.formula; }
    const char* help() const { return description_.help; }
    Approach approach() const { return description_.approach; }
    bool isBarrier() const { return approach() == Approach::FromInside; }
    /// Whether it is the squared distance, of which the theorems speak.
    bool isPapers() const;

    /// What is added to f, and the force that it exerts.
    const char* termName() const { return isBarrier() ? "h/λ" : "λh"; }
    const char* forceName() const { return isBarrier() ? "−∇h/λ" : "−λ∇h"; }

    /// λ = 0 stands for f alone.
    PenalisedSum at(double lambda) const {
        return {isBarrier() && lambda > 0 ? 1 / lambda : lambda};
    }
    double lambdaOf(PenalisedSum sum) const { return isBarrier() ? 1 / sum.weight : sum.weight; }
    /// Whether a point with this h lies in every set.
    bool isFeasible(double h) const { return isBarrier() ? std::isfinite(h) : h == 0; }

    /// Where the term is infinite, its gradient points further that way.
    virtual Jet term(const StatedSet& set, Point p) const = 0;
    /// A lower bound on the term in a box, at whose centre it is `atCentre`.
    virtual double leastTerm(const StatedSet& set, const Box& box, double atCentre) const = 0;
    /// Writes the sum of the sets' terms at each point of a row, well enough for a picture.
    virtual void sumTerms(std::span<const StatedSet> sets, PointRow row,
                          std::span<double> sums) const = 0;
    /// The derivative of the term by g, if it is a function of g: times λ/m, it estimates uⱼ.
    virtual std::optional<double> slopeByFunction(const StatedSet& /*set*/, Point /*p*/) const {
        return std::nullopt;
    }

private:
    Description description_;
};

// One line for each penalty, which its file in penalties/ defines, and an entry in `allPenalties`.
const Penalty& squaredPenalty();
const Penalty& classicPenalty();
const Penalty& exactPenalty();
const Penalty& barrierPenalty();

std::span<const Penalty* const> allPenalties();
std::vector<std::string> penaltyNames();
/// Null if no penalty has this name.
const Penalty* findPenalty(std::string_view name);

} // namespace lambdascope
