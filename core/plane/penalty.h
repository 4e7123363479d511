#pragma once

#include "core/sets/shapes/shape.h"

namespace lambdascope {

/// F = f + weight·h at one λ, for numbers and for jets.
struct PenalisedSum {
    double weight = 0;

    template <typename Value>
    Value operator()(const Value& f, const Value& h) const {
        return f + h * weight;
    }
};

/// A way to charge for leaving the sets. h is the mean of one term for each set.
class Penalty {
public:
    virtual ~Penalty() = default;

    virtual Jet term(const Shape& set, Point p) const = 0;
    /// A lower bound on the term within `radius` of a point at which it is `atCentre`.
    virtual double leastTerm(double atCentre, double radius) const = 0;
    /// Writes the sum of the sets' terms at each point of a row, well enough for a picture.
    virtual void sumTerms(std::span<const ShapePtr> sets, PointRow row,
                          std::span<double> sums) const = 0;
    virtual PenalisedSum at(double lambda) const { return {lambda}; }
    /// Whether a point with this h lies in every set.
    virtual bool isFeasible(double h) const { return h == 0; }
};

// One line for each penalty, which the file of its name defines.
const Penalty& squaredPenalty();

} // namespace lambdascope
