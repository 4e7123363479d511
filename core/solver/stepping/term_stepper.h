#pragma once

#include "core/base/vectorised.h"
#include "core/solver/stepping/stepper.h"
#include "core/solver/stepping/terms.h"

namespace lambdascope {

/// A method that works on the losses fᵢ and the sets Xⱼ one by one. It has only to write its step.
class TermStepper : public Stepper {
public:
    std::int64_t steps() const final { return steps_; }
    std::int64_t gradients() const override { return losses_.evaluations(); }
    double projections() const final {
        return static_cast<double>(sets_.evaluations()) + sets_.rowsScanned();
    }
    LazyPoint point() const final { return x_.now(); }
    StepRecord lastStep() const final { return last_; }

protected:
    struct Memories {
        Memory ofLosses = Memory::None;
        Memory ofSets = Memory::None;
    };

    struct Draw {
        const Losses::Term& loss;
        const Sets::Term& set;
    };

    TermStepper(const MethodSetup& setup, Memories memories, const Progress& progress)
        : Stepper(setup), losses_(setup, memories.ofLosses, progress),
          sets_(setup, memories.ofSets, progress),
          x_(setup.start, ridge(), losses_.family().exemptRidge()) {}

    /// μ, where every loss has the term (μ/2)‖x‖² that `losses_` leaves out.
    double ridge() const { return losses_.family().ridge(); }

    /// direction·(gradient + the ridge's gradient at x).
    double derivativeWithRidge(const Vector& direction, const Vector& gradient,
                               const Vector& x) const {
        return direction.dot(gradient + ridge() * x) - exemptPull(x) * direction.tail<1>()[0];
    }

    /// What μx overstates the ridge's gradient by, in its last entry.
    double exemptPull(const Vector& x) const {
        return losses_.family().exemptRidge() * x.tail<1>()[0];
    }

    /// One loss i and one set j, independently, for a step of the size η.
    Draw draw(double eta) {
        const Draw drawn{losses_.draw(), sets_.draw()};
        last_ = {.loss = drawn.loss.index, .set = drawn.set.index, .size = eta};
        return drawn;
    }

    /// Calls step() up to the limit. Each method gets a loop of its own, with all that it calls
    /// inlined: in one loop for all, GCC runs out of registers.
    template <typename Step>
    void repeat(StepLimit limit, const Step& step) {
        runVectorised([this, limit, &step] {
            for (; steps_ < limit.steps && losses_.evaluations() < limit.gradients; ++steps_) {
                step();
            }
        });
    }

    Losses losses_;
    Sets sets_;
    Iterate x_;
    StepRecord last_;

private:
    std::int64_t steps_ = 0;
};

} // namespace lambdascope
