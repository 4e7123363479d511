#include "core/exact/newton/penalised_newton.h"

#include "core/exact/tolerances.h"
#include "core/linalg/row_sweep.h"

#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

constexpr int mostNewtonSteps = 400;

} // namespace

PenalisedNewton::PenalisedNewton(const LogisticObjective& objective,
                                 const LinearConstraints& linear, std::vector<Ball> balls)
    : objective_(objective), features_(objective.data().features), sets_(linear, std::move(balls)),
      system_(objective.termCount(), objective.dimension()) {
    hessian_.losses.rows = &objective.data().features;
    measureColumns();
    placeAt(Vector::Zero(objective.dimension()));
}

void PenalisedNewton::measureColumns() {
    // A sample of the rows is enough, as these only set scales.
    const Index every = 1 + features_.rows() / 500;
    Vector squares = Vector::Zero(features_.cols());
    for (Index i = 0; i < features_.rows(); i += every) {
        const Row row = features_.row(i);
        for (Index k = 0; k < row.size(); ++k) {
            squares[row.column(k)] += row.values[k] * row.values[k];
        }
    }
    squares *= static_cast<double>(every) / static_cast<double>(features_.rows());
    hessian_.squaredLossEntries = squares.sum() * static_cast<double>(features_.rows());
    gradientScale_ = std::sqrt(std::max(squares.maxCoeff(), 1.0));

    auto* const used = std::remove(squares.data(), squares.data() + squares.size(), 0.0);
    auto* const median = squares.data() + (used - squares.data()) / 2;
    std::nth_element(squares.data(), median, used);
    typicalCurvature_ = (median == used ? 1 : *median / 4) + objective_.l2();
}

void PenalisedNewton::placeAt(const Vector& x) {
    x_ = x;
    multiply(features_, x_, scores_);
    logisticDerivatives(objective_.data().labels, scores_, derivatives_, curvatures_);
    sets_.placeAt(x_);
    lossesAreCurrent_ = false;
}

bool PenalisedNewton::minimise(const Progress& progress) {
    double least = std::numeric_limits<double>::infinity();
    int idleSteps = 0;
    hessian_.isFarFromMinimum = false;
    for (int count = 0; count < mostNewtonSteps; ++count) {
        differentiate();
        const double decrement = system_.prepare(hessian_, gradient_, progress);
        const double relative = decrement / lossScale();
        idleSteps = relative < tolerance::newton::roundingDecrement && relative > least / 4
                        ? idleSteps + 1
                        : 0;
        least = std::min(least, relative);
        if ((relative <= tolerance::newton::convergedDecrement &&
             residual() <= tolerance::newton::convergedGradient * gradientScale_) ||
            idleSteps == 3) {
            return true;
        }
        if (!std::isfinite(decrement)) {
            break;
        }
        // Quadratic convergence, but no further than the last step needs.
        const double wanted =
            std::max(relative, 0.1 * tolerance::newton::convergedDecrement / relative);
        step(system_.solve(hessian_,
                           decrement * std::clamp(wanted, tolerance::newton::tightestSolve,
                                                  tolerance::newton::loosestSolve),
                           progress));
    }
    return false;
}

void PenalisedNewton::minimiseRoughly(const Progress& progress) {
    // New multipliers and a larger ρ push many a binding set just off its boundary. A step would
    // then ignore it, and those after would find each such set again in turn. So the sets are held
    // until the point has caught up, by a step that nothing cut short.
    sets_.holdBindingSets();
    hessian_.isFarFromMinimum = hessian_.isFarFromMinimum || x_.isZero(0);
    differentiate();
    for (int count = 0; count < mostNewtonSteps; ++count) {
        const double decrement = system_.prepare(hessian_, gradient_, progress);
        const double relative = decrement / lossScale();
        const double target =
            decrement * std::clamp(relative, tolerance::newton::tightestRoughSolve,
                                   tolerance::newton::loosestSolve);
        // A round that drags on may have a poor preconditioner.
        const double t = step(count < 20 ? system_.solveRoughly(hessian_, target, progress)
                                         : system_.solve(hessian_, target, progress));
        hessian_.isFarFromMinimum = steps_ < 10 && relative > 0.05;
        const bool isFull = t > 0.7 || !(relative > tolerance::newton::roundingDecrement);
        if (isFull) {
            sets_.release();
        }
        const Vector weightsBefore = hessian_.linearSets.weights;
        differentiate();
        const double change = (sets_.forces() - sets_.multipliers()).squaredNorm() / sets_.rho();
        const double enough = std::max(change, tolerance::newton::roundingDecrement * lossScale());
        // The old Hessian is too stiff along a set that has let go, and would hide the error there.
        const bool hasLetGo = (hessian_.linearSets.weights.array() < weightsBefore.array()).any();
        if (isFull && !(system_.estimateDecrement(gradient_) > enough) &&
            !(hasLetGo && system_.prepare(hessian_, gradient_, progress) > enough)) {
            break;
        }
    }
    sets_.release();
}

/// The mean of |ℓ′|, which is about the mean loss where that is small, and never above one.
double PenalisedNewton::lossScale() const {
    return meanDerivative_ + objective_.l2() * x_.squaredNorm() + 1e-100;
}

/// Works out the gradient and the Hessian at x.
void PenalisedNewton::differentiate() {
    const auto rows = static_cast<double>(objective_.termCount());
    if (!std::exchange(lossesAreCurrent_, true)) {
        meanDerivative_ = derivatives_.cwiseAbs().mean();
        lossGradient_.setZero(features_.cols());
        addTransposedProduct(features_, derivatives_, lossGradient_);
        hessian_.losses.weights = curvatures_ * (1 / rows);
    }
    gradient_ = lossGradient_ / rows + objective_.l2() * x_;
    // Without regularisation H may be singular. Damping it leaves the minimisers where they are.
    const double damping =
        tolerance::newton::damping * typicalCurvature_ * std::min(lossScale(), 1.0);
    hessian_.diagonal.setConstant(x_.size(), objective_.l2() > 0 ? objective_.l2() : damping);
    sets_.differentiate(x_, gradient_, hessian_);
}

double PenalisedNewton::step(const Vector& direction) {
    multiply(features_, direction, scoreRates_);
    sets_.aim(x_, direction);
    trialStep_ = std::numeric_limits<double>::quiet_NaN();
    const double t = searchLine(direction);
    if (t != trialStep_) {
        along(direction, t);
    }
    x_ += t * direction;
    scores_.swap(trialScores_);
    sets_.advance(t);
    lossesAreCurrent_ = false;
    ++steps_;
    return t;
}

LineDerivatives PenalisedNewton::along(const Vector& direction, double t) {
    const auto rows = static_cast<double>(objective_.termCount());
    trialStep_ = t;
    trialScores_ = scores_ + t * scoreRates_;
    logisticDerivatives(objective_.data().labels, trialScores_, derivatives_, curvatures_);
    LineDerivatives sum = sets_.along(t);
    sum.derivative +=
        derivatives_.dot(scoreRates_) / rows + objective_.l2() * direction.dot(x_ + t * direction);
    sum.curvature +=
        curvatures_.dot(scoreRates_.cwiseAbs2()) / rows + objective_.l2() * direction.squaredNorm();
    return sum;
}

/// Finds where the derivative along the line vanishes, by Newton's method inside a bracket. It
/// looks at no value of the function, since near the minimiser those differ only by rounding error.
double PenalisedNewton::searchLine(const Vector& direction) {
    constexpr double longest = 16;
    const double startDerivative = gradient_.dot(direction);
    if (!(startDerivative < 0)) {
        return 0;
    }
    double low = 0;
    double high = longest;
    double t = 1;
    for (int count = 0; count < 60; ++count) {
        const LineDerivatives here = along(direction, t);
        if (std::abs(here.derivative) <= -tolerance::newton::lineDerivative * startDerivative) {
            return t;
        }
        (here.derivative < 0 ? low : high) = t;
        if (high - low <= tolerance::newton::lineBracket * high) {
            return high;
        }
        const double next = t - here.derivative / here.curvature;
        t = next > low && next < high ? next : std::min((low + high) / 2, 2 * t);
    }
    return low;
}

} // namespace lambdascope
