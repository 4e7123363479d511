#pragma once

#include <lambdascope/vector.h>

#include <optional>
#include <string_view>
#include <vector>

namespace lambdascope {

/// The losses. Each line names a function that one file defines.
#define LAMBDASCOPE_LOSSES(LOSS)                                                                   \
    LOSS(logisticLoss)                                                                             \
    LOSS(squaredLoss)                                                                              \
    LOSS(poissonLoss)                                                                              \
    LOSS(gammaLoss)

/// What a score t predicts.
enum class Link {
    Logit,     ///< The chance 1/(1 + e⁻ᵗ) that the target is +1 and not −1.
    Identity,  ///< t itself.
    Logarithm, ///< eᵗ.
};

struct LossFacts {
    std::string_view name;  ///< In flags and files.
    std::string_view title; ///< Of the regression that it makes.
    Link link = Link::Identity;
    /// The greatest ℓ″, where there is one.
    std::optional<double> greatestCurvature = {};
};

/// A convex loss ℓ(y, t) of one row, with the target y and the score t. Derivatives are in t.
/// A new one derives from LossOf.
class Loss : public LossFacts {
public:
    explicit Loss(const LossFacts& facts) : LossFacts(facts) {}
    virtual ~Loss() = default;

    bool hasClasses() const { return link == Link::Logit; }
    double prediction(double t) const;
    /// The inverse.
    double scoreOf(double prediction) const;
    /// The target as a prediction would have it: 1 or 0 for a class.
    double outcome(double y) const { return hasClasses() ? static_cast<double>(y > 0) : y; }
    /// What a target must be, such as "at least 0", if this one is not. Otherwise empty.
    virtual std::string_view unmetNeed(double /*y*/) const { return {}; }

    virtual double value(double y, double t) const = 0;
    virtual double derivative(double y, double t) const = 0;
    virtual double curvature(double y, double t) const = 0;
    /// ℓ(t + move) − ℓ(t) − ℓ′(t)·move, to full relative precision however short the move.
    virtual double divergence(double y, double t, double move) const = 0;
    /// +1 if ℓ falls for ever as t grows, −1 if it does as t falls, and 0 if it has a minimum.
    virtual int fallsTowards(double /*y*/) const { return 0; }

    /// Replaces each row's ℓ′ and ℓ″ by the sizes against which a solver judges their errors.
    virtual void toSizes(const Vector& scores, Vector& derivatives, Vector& curvatures) const;

    // The same for a run of rows. The first two write over the scores.
    virtual void toValues(const double* y, double* t, Index size) const = 0;
    virtual void toDerivatives(const double* y, double* t, Index size) const = 0;
    virtual void differentiate(const double* y, const double* t, double* derivatives,
                               double* curvatures, Index size) const = 0;
};

#define LAMBDASCOPE_DECLARE_LOSS(loss) const Loss& loss();
LAMBDASCOPE_LOSSES(LAMBDASCOPE_DECLARE_LOSS)
#undef LAMBDASCOPE_DECLARE_LOSS

std::vector<const Loss*> allLosses();

} // namespace lambdascope
