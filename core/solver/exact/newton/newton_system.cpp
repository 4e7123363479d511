#include "core/solver/exact/newton/newton_system.h"

#include "core/solver/linalg/row_sweep.h"

namespace lambdascope {

NewtonSystem::NewtonSystem(Index rows, Index dimension)
    : isDense_(dimension <= std::clamp<Index>(2 * rows, 1000, 3000)),
      preconditioner_(isDense_ ? makeDensePreconditioner() : makeLowRankPreconditioner()) {}

double NewtonSystem::prepare(const PenalisedHessian& hessian, const Vector& gradient,
                             const Progress& progress) {
    preconditioner_->update(hessian, std::exchange(lastIterations_, 0), progress);
    return estimateDecrement(gradient);
}

double NewtonSystem::estimateDecrement(const Vector& gradient) {
    residual_ = -gradient;
    preconditioned_ = residual_;
    preconditioner_->apply(preconditioned_);
    return std::abs(residual_.dot(preconditioned_));
}

const Vector& NewtonSystem::solveRoughly(const PenalisedHessian& hessian, double target,
                                         const Progress& progress) {
    return isDense_ ? preconditioned_ : solve(hessian, target, progress);
}

const Vector& NewtonSystem::solve(const PenalisedHessian& hessian, double target,
                                  const Progress& progress) {
    constexpr int mostIterations = 1000;
    step_.setZero(residual_.size());
    direction_ = preconditioned_;
    double size = residual_.dot(preconditioned_);
    do {
        progress.check();
        image_ = hessian.diagonal.cwiseProduct(direction_);
        for (const WeightedGram* gram : {&hessian.losses, &hessian.linearSets, &hessian.balls}) {
            if (gram->weights.size() > 0) {
                addGramProduct(*gram->rows, gram->weights, direction_, image_);
            }
        }
        const double curvature = direction_.dot(image_);
        if (!(curvature > 0)) {
            break;
        }
        step_ += size / curvature * direction_;
        residual_ -= size / curvature * image_;
        preconditioned_ = residual_;
        preconditioner_->apply(preconditioned_);
        const double previous = std::exchange(size, residual_.dot(preconditioned_));
        direction_ = preconditioned_ + size / previous * direction_;
    } while (++lastIterations_ < mostIterations && size > target);
    return step_;
}

} // namespace lambdascope
