#pragma once

#include "core/solver/linalg/lazy_point.h"
#include "core/solver/stepping/method.h"

namespace lambdascope {

/// Where a call to advance ends: at whichever total is reached first.
struct StepLimit {
    std::int64_t steps = 0;
    std::int64_t gradients = 0;
};

/// What a step leaves behind, from which it can be explained.
struct StepRecord {
    static constexpr Index none = -1;

    StepKind kind = StepKind::OneSet;
    Index loss = none;
    Index set = none;
    double size = 0; ///< The multiple of the gradient of f that was taken from x.
};

/// The constants from which a method with this setup chooses its steps.
Curvature curvatureOf(const MethodSetup& setup);

/// The part of Method that is the same for all: limits, counts and explanations.
class Stepper : public Method {
public:
    explicit Stepper(const MethodSetup& setup);

    void advance(std::int64_t count, const Progress& progress, double passLimit) final;
    ExplainedStep explainStep(const Progress& progress) final;
    const Vector& x() final;
    std::optional<double> lambda() const override { return std::nullopt; }
    double passes() const final;

    virtual void run(const StepLimit& limit, const Progress& progress) = 0;
    virtual LazyPoint point() const = 0;
    virtual StepRecord lastStep() const = 0;
    /// The loss gradients so far.
    virtual std::int64_t gradients() const = 0;

protected:
    bool isWithin(const StepLimit& limit) const {
        return steps() < limit.steps && gradients() < limit.gradients;
    }

private:
    Problem problem_;
    Vector x_;
};

} // namespace lambdascope
