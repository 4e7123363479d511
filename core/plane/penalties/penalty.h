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
    Point shift = {}; ///< A round of the method of multipliers moves the shape by −shift.
};

/// A charge, with its first two derivatives by the violation.
struct Charge {
    double value = 0;
    double slope = 0;
    double bend = 0;
};

/// A convex price φ on a violation, which is a distance or the value of a g.
class Tariff {
public:
    virtual ~Tariff() = default;

    /// For an inequality it never falls as the violation rises. For an equation it is least at 0.
    virtual Charge charge(double violation, bool isEquation) const = 0;
    /// Where the tangent with this slope meets the axis: φ(v) ≥ slope·v + intercept for every v.
    virtual double intercept(double slope) const = 0;
};

/// A way to charge for leaving the sets. h is the mean, or the sum, of one term for each set. The
/// defaults are those of a smooth term that is zero on its set.
class Penalty : public Tariff {
public:
    struct Description {
        const char* name;  ///< In files and on the command line: "exact".
        const char* title; ///< For menus: "Exact".
        const char* help;  ///< One sentence of plain text.
        /// In markup: what a set adds, less the factor; and the same for an equation, if it
        /// differs.
        const char* term;
        const char* equationTerm = nullptr;
        const char* meanFactor = "mean "; ///< What stands before the term in h.
        const char* sumFactor = "+ λ ";   ///< What stands before the sum in F.
    };

    explicit Penalty(const Description& description) : description_(description) {}

    std::string name() const { return description_.name; }
    const char* title() const { return description_.title; }
    const char* help() const { return description_.help; }
    /// Markup for h as a mean over these sets: "mean ½ dist(x, C_{j})^{2}".
    std::string meanFormula(std::span<const StatedSet> sets) const;
    /// Markup for what F adds to f as a sum over them: "+ (λ/2) Σ [g_{j}]_{+}^{2}".
    std::string sumFormula(std::span<const StatedSet> sets) const;

    /// What is added to f, and the force that it exerts.
    virtual const char* termName() const { return "λh"; }
    virtual const char* forceName() const { return "−λ∇h"; }

    /// λ = 0 stands for f alone.
    virtual PenalisedSum at(double lambda) const { return {lambda}; }
    virtual double lambdaOf(PenalisedSum sum) const { return sum.weight; }
    /// Whether a point with this h lies in every set.
    virtual bool isFeasible(double h) const { return h == 0; }

    /// Whether the violation is the distance to the set, and not the value of its g.
    virtual bool measuresDistance() const = 0;
    /// Whether the paper's theorems and methods are about it.
    virtual bool hasTheorems() const { return false; }
    /// Whether the method of multipliers can shift it.
    virtual bool hasRounds() const { return false; }
    /// The set as the next round charges for it, after one that charged for `last` has ended at x.
    virtual StatedSet afterRound(const StatedSet& original, const StatedSet& /*last*/,
                                 Point /*x*/) const {
        return original;
    }
    /// Whether a term has a kink on its set's boundary, so that the path lands at a finite λ.
    virtual bool hasKinks() const { return false; }
    /// The least that a term can be.
    virtual double floor() const { return 0; }
    /// If not, a term is finite only inside its set, and pushes at any distance from the boundary.
    bool vanishesOnSets() const { return floor() == 0; }
    /// The rounding in a term where it is near zero, in units of that in 1.
    virtual double noise() const { return 0; }
    /// The most that a term can curve, where that is known beforehand.
    virtual std::optional<double> greatestBend() const { return std::nullopt; }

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

/// ½[v]₊², or ½v² for an equation.
inline Charge halfSquareCharge(double violation, bool isEquation) {
    return violation > 0 || isEquation ? Charge{violation * violation / 2, violation, 1} : Charge{};
}

/// [v]₊, or |v| for an equation.
inline Charge linearCharge(double violation, bool isEquation) {
    const bool isCharged = violation > 0 || (isEquation && violation < 0);
    return isCharged ? Charge{std::abs(violation), std::copysign(1.0, violation)} : Charge{};
}

// One line for each penalty, which its file in penalties/ defines, and an entry in `allPenalties`.
const Penalty& squaredPenalty();
const Penalty& classicPenalty();
const Penalty& exactPenalty();
const Penalty& barrierPenalty();
const Penalty& l1Penalty();

std::span<const Penalty* const> allPenalties();
std::vector<std::string> penaltyNames();
/// Null if no penalty has this name.
const Penalty* findPenalty(std::string_view name);

} // namespace lambdascope
