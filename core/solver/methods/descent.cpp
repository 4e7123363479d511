#include "core/solver/methods/descent.h"

#include <cassert>

namespace lambdascope {

std::vector<OptionInfo> Estimator::options(bool penalised) const {
    const std::string unit = penalised ? "1/(" + smoothness + " + λ)" : "1/" + smoothness;
    std::vector<OptionInfo> all = ownOptions;
    all.insert(all.begin(), stepOption(unit, defaultStep));
    return all;
}

Descent::Descent(const DescentSetup& setup, Memory memory, double Curvature::*smoothness)
    : TermStepper(setup.method, {memory, memory}, setup.progress), lambda_(setup.lambda),
      smoothness_(curvatureOf(setup.method).*smoothness),
      stepScale_(numberOf(setup.options, stepKey)) {
    chooseStepSize();
}

void Descent::chooseStepSize() {
    assert(lambda_ >= 0);
    setWeight_ = lambda_ * sets_.poolShare();
    stepSize_ = stepScale_ / (smoothness_ + setWeight_);
}

void Descent::restart(const Vector& x, double lambda) {
    x_.settle() = x;
    lambda_ = lambda;
    stepsLeft_ = 0;
    hasFullGradient_ = false;
    chooseStepSize();
}

void Descent::takeFullGradient(const Progress& progress) {
    const Vector& x = x_.settle();
    sets_.refreshPool(x, progress);
    chooseStepSize();
    Vector& gradient = x_.meanGradient();
    gradient.setZero();
    losses_.addMeanGradient(x, 1, gradient, progress);
    sets_.addMeanGradient(x, setWeight_, gradient, progress);
}

void Descent::beginEpoch(std::int64_t steps, const Progress& progress) {
    assert(steps >= 1);
    if (!std::exchange(hasFullGradient_, false)) {
        takeFullGradient(progress);
    }
    x_.descend(stepSize_);
    last_ = {.kind = StepKind::EverySet, .size = stepSize_};
    stepsLeft_ = steps;
}

double Descent::derivativeAlong(const Vector& direction, const Progress& progress) {
    takeFullGradient(progress);
    stepsLeft_ = 0;
    hasFullGradient_ = true;
    return derivativeWithRidge(direction, x_.meanGradient(), x_.settle());
}

void Descent::penaltyGradient(const Vector& x, Vector& out, const Progress& progress) {
    sets_.refreshPool(x, progress);
    out.setZero();
    sets_.addMeanGradient(x, sets_.poolShare(), out, progress);
    stepsLeft_ = 0;
    hasFullGradient_ = false;
}

} // namespace lambdascope
