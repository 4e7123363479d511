#include "core/solver/stepping/stepper.h"

#include "core/solver/stepping/options.h"

#include <cassert>
#include <cmath>

namespace lambdascope {
namespace {

constexpr std::int64_t noCountLimit = std::numeric_limits<std::int64_t>::max();

/// The least count of gradients whose quotient by n, as rounded, reaches the limit.
std::int64_t gradientsFor(double passLimit, double n) {
    if (passLimit * n >= 0x1p53) {
        return noCountLimit;
    }
    double count = std::floor(passLimit * n) - 1;
    while (count / n < passLimit) {
        ++count;
    }
    return static_cast<std::int64_t>(count);
}

} // namespace

Curvature curvatureOf(const MethodSetup& setup) {
    return setup.curvature ? *setup.curvature : curvatureOf(setup.problem);
}

Stepper::Stepper(const MethodSetup& setup) : problem_(setup.problem), x_(setup.start) {
    assert(x_.size() == problem_.objective->dimension());
}

void Stepper::advance(std::int64_t count, const Progress& progress, double passLimit) {
    assert(count >= 0);
    const auto n = static_cast<double>(problem_.objective->termCount());
    run({.steps = steps() + std::min(count, noCountLimit - steps()),
         .gradients = gradientsFor(std::max(passLimit, 0.0), n)},
        progress);
}

ExplainedStep Stepper::explainStep(const Progress& progress) {
    ExplainedStep step;
    step.from = x();
    advance(1, progress, noPassLimit);
    step.to = x();

    const StepRecord record = lastStep();
    step.kind = record.kind;
    step.size = record.size;
    if (record.set != StepRecord::none && problem_.constraints->count() > 0) {
        step.set = record.set;
    }
    Vector gradient = Vector::Zero(step.from.size());
    if (record.loss != StepRecord::none) {
        step.loss = record.loss;
        problem_.objective->termGradient(record.loss, step.from, gradient);
    } else if (record.size != 0) {
        problem_.objective->gradient(step.from, gradient);
    }
    step.objectiveMove = -record.size * gradient;
    step.constraintMove = step.to - step.from - step.objectiveMove;
    return step;
}

const Vector& Stepper::x() {
    point().writeTo(x_);
    return x_;
}

double Stepper::passes() const {
    return static_cast<double>(gradients()) / static_cast<double>(problem_.objective->termCount());
}

} // namespace lambdascope
