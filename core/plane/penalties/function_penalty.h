#pragma once

#include "core/plane/penalties/penalty.h"

namespace lambdascope {

/// A penalty that charges for the value of each g. A set's term is the sum over the sides of its
/// cheapest alternative, and is infinite where no alternative is defined.
class FunctionPenalty : public Penalty {
public:
    using Penalty::Penalty;

    bool measuresDistance() const final { return false; }
    Jet term(const StatedSet& set, Point p) const final;
    double leastTerm(const StatedSet& set, const Box& box, double atCentre) const final;
    void sumTerms(std::span<const StatedSet> sets, PointRow row,
                  std::span<double> sums) const final;
    std::optional<double> slopeByFunction(const StatedSet& set, Point p) const final;

    /// The place of the alternative that costs least at p.
    std::size_t cheapestAlternative(const StatedSet& set, Point p) const;

protected:
    /// Adds the charge for each value of g, and infinity for one that is not finite.
    virtual void addCharges(std::span<const double> g, bool isEquation,
                            std::span<double> sums) const = 0;

private:
    struct Charged {
        Jet term;
        double slope = 0;
    };

    Charged chargeFor(const SetAlternative& alternative, Point p) const;
    Charged cheapest(const StatedSet& set, Point p) const;
};

} // namespace lambdascope
