#pragma once

#include "core/solver/linalg/lazy_point.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace lambdascope {

/// The gradient of one loss or one set, or a change in it: the vector weight·row.
///
/// Hot loops do not declare a local one const: GCC 12 would copy it through memory, and the stall
/// on reading it back costs a good part of a step.
struct TermGradient {
    Row row;
    double weight = 0;

    /// x ← x + factor·(this vector).
    void addTo(Vector& x, double factor) const { addScaledInStep(row, factor * weight, x); }
};

inline TermGradient operator*(double factor, const TermGradient& term) {
    return {term.row, factor * term.weight};
}

/// The x of a stochastic method, with the mean gradient g that the method holds: SVRG's full
/// gradient, the mean of SAGA's table, SARAH's running estimate, or zero for SGD.
///
/// Every step is x ← x − η(μx + g + a few rows), where μx is the ridge's gradient. μx and g touch
/// every feature, so x is kept lazily as scale·base + shift·g, and a step costs what its rows do.
/// For a free intercept xₖ, g also holds −μxₖ, which cancels the ridge there.
class Iterate {
public:
    /// Multiples of one row.
    struct Multiples {
        double toX = 0;
        double toMeanGradient = 0;
    };

    Iterate(const Vector& start, double ridge, double exemptRidge = 0)
        : base_(start), meanGradient_(Vector::Zero(start.size())), ridge_(ridge),
          exemptRidge_(exemptRidge) {}

    LazyPoint now() const { return {base_, meanGradient_, scale_, shift_}; }

    /// x before the last descend(η), which must be the last thing that was done to it.
    LazyPoint previous() const {
        assert(hasPrevious_);
        return {base_, meanGradient_, previousScale_, previousShift_};
    }

    void setRidge(double ridge) { ridge_ = ridge; }

    /// What g held for a free intercept in the last descend.
    double exemption() const { return exemption_; }

    /// x ← x − η(μx + g).
    void descend(double eta) {
        if (++lazySteps_ > std::max(base_.size(), fewestLazySteps) || std::abs(scale_) < leastScale)
            [[unlikely]] {
            settle();
        }
        if (exemptRidge_ != 0) [[unlikely]] {
            exemptIntercept();
        }
        previousScale_ = scale_;
        previousShift_ = shift_;
        const double decay = 1 - eta * ridge_;
        scale_ *= decay == 0 ? 1e-50 : decay; // It is divided by.
        shift_ = decay * shift_ - eta;
        hasPrevious_ = true;
    }

    /// x ← x − η(μx + g + loss + set).
    void descend(double eta, const TermGradient& loss, const TermGradient& set) {
        descend(eta);
        // The set goes first: the loss's weight waits on an exponential, and that work can overlap.
        addToX(set, -eta);
        addToX(loss, -eta);
    }

    /// x ← x + factor·term.
    void addToX(const TermGradient& term, double factor) {
        term.addTo(base_, factor / scale_);
        hasPrevious_ = false;
    }

    /// g ← g + term.
    void addToMeanGradient(const TermGradient& term) { add(term, {.toMeanGradient = 1}); }

    /// Adds to both x and g, for less than the two would cost apart.
    void add(const TermGradient& term, Multiples multiples) {
        addToX(term, multiples.toX - shift_ * multiples.toMeanGradient);
        term.addTo(meanGradient_, multiples.toMeanGradient);
    }

    /// x as a plain vector, which may be changed freely until the next descend.
    Vector& settle() {
        if (scale_ != 1 || shift_ != 0) {
            now().writeTo(base_);
        }
        scale_ = 1;
        shift_ = 0;
        lazySteps_ = 0;
        hasPrevious_ = false;
        return base_;
    }

    /// g, to be changed. x must be settled, or it would move too.
    Vector& meanGradient() {
        assert(shift_ == 0);
        meanGradient_.tail<1>()[0] -= std::exchange(exemption_, 0);
        return meanGradient_;
    }

private:
    /// Brings the exemption in g up to date, and leaves x where it is.
    void exemptIntercept() {
        double& base = base_.tail<1>()[0];
        double& gradient = meanGradient_.tail<1>()[0];
        const double change = -exemptRidge_ * (scale_ * base + shift_ * gradient) - exemption_;
        exemption_ += change;
        gradient += change;
        base -= shift_ * change / scale_;
    }

    // Settling costs d, so once in d steps is free, and bounds the rounding error.
    static constexpr Index fewestLazySteps = 1024;
    static constexpr double leastScale = 1e-3;

    Vector base_;
    Vector meanGradient_;
    double ridge_;
    double exemptRidge_;
    double exemption_ = 0;
    double scale_ = 1;
    double shift_ = 0;
    double previousScale_ = 1;
    double previousShift_ = 0;
    Index lazySteps_ = 0;
    bool hasPrevious_ = false;
};

} // namespace lambdascope
