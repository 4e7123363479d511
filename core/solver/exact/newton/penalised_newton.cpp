#include "core/solver/exact/newton/penalised_newton.h"

#include "core/solver/exact/tolerances.h"
#include "core/solver/linalg/row_sweep.h"

#include <cassert>
#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

constexpr int mostNewtonSteps = 400;

} // namespace

PenalisedNewton::PenalisedNewton(const RowObjective& objective, const LinearConstraints& linear,
                                 std::vector<Ball> balls, ColumnSizes columns)
    : objective_(objective), features_(objective.data().features), sets_(linear, std::move(balls)),
      system_(objective.termCount(), objective.dimension()), columns_(std::move(columns)) {
    hessian_.losses.rows = &objective.data().features;
    hessian_.columns = &columns_;
    placeAt(Vector::Zero(objective.dimension()));
}

void PenalisedNewton::placeAt(const Vector& x) {
    assert(x.size() == objective_.dimension());
    x_ = x;
    multiply(features_, x_, scores_);
    objective_.differentiate(scores_, derivatives_);
    sets_.placeAt(x_);
    lossesAreCurrent_ = false;
}

bool PenalisedNewton::minimise(const Progress& progress) {
    using namespace tolerance::newton;
    double least = std::numeric_limits<double>::infinity();
    int idleSteps = 0;
    hessian_.isFarFromMinimum = false;
    for (int count = 0; count < mostNewtonSteps; ++count) {
        differentiate();
        const double decrement = system_.prepare(hessian_, gradient_, progress);
        const double error = relative(decrement);
        idleSteps = error < roundingDecrement && error > least / 4 ? idleSteps + 1 : 0;
        least = std::min(least, error);
        // Behind a huge entry the decrement idles for long, while that row's margin creeps up.
        const bool isDone = error <= convergedDecrement || idleSteps >= 3;
        if ((isDone && isGradientSmall()) || idleSteps == (columns_.areEven() ? 3 : 100)) {
            return true;
        }
        if (!std::isfinite(decrement)) {
            break;
        }
        // Quadratic convergence, but no further than the last step needs.
        const double wanted = std::max(error, 0.1 * convergedDecrement / error);
        const double target = decrement * std::clamp(wanted, tightestSolve, loosestSolve);
        // Where the decrement has converged, a line search would see only rounding error.
        step(system_.solve(hessian_, target, progress), error > convergedDecrement);
    }
    return false;
}

void PenalisedNewton::minimiseRoughly(const Progress& progress) {
    using namespace tolerance::newton;
    // New multipliers and a larger ρ push many a binding set just off its boundary. A step would
    // then ignore it, and those after would find each such set again in turn. So the sets are held
    // until the point has caught up, by a step that nothing cut short.
    sets_.holdBindingSets();
    hessian_.isFarFromMinimum = hessian_.isFarFromMinimum || x_.isZero(0);
    differentiate();
    for (int count = 0; count < mostNewtonSteps; ++count) {
        const double decrement = system_.prepare(hessian_, gradient_, progress);
        const double error = relative(decrement);
        const double target = decrement * std::clamp(error, tightestRoughSolve, loosestSolve);
        // A round that drags on may have a poor preconditioner.
        const double t = step(count < 20 ? system_.solveRoughly(hessian_, target, progress)
                                         : system_.solve(hessian_, target, progress));
        hessian_.isFarFromMinimum = steps_ < 10 && error > 0.05;
        const bool isFull = t > 0.7 || !(error > roundingDecrement);
        if (isFull) {
            sets_.release();
        }
        const Vector weightsBefore = hessian_.linearSets.weights;
        differentiate();
        const double enough =
            std::max(sets_.multiplierChange().squaredNorm(), roundingDecrement / relative(1));
        // The old Hessian is too stiff along a set that has let go, and would hide the error there.
        const bool hasLetGo = (hessian_.linearSets.weights.array() < weightsBefore.array()).any();
        if (isFull && !(system_.estimateDecrement(gradient_) > enough) &&
            !(hasLetGo && system_.prepare(hessian_, gradient_, progress) > enough)) {
            break;
        }
    }
    sets_.release();
}

double PenalisedNewton::relative(double decrement) const {
    return decrement / lossScale_;
}

bool PenalisedNewton::isGradientSmall() const {
    const Vector terms = measureColumns(objective_, x_, sizes_).gradientTerms;
    const Vector allowed = tolerance::newton::convergedGradient * terms +
                           tolerance::optimum::cancellingForces / 10 *
                               forceTerms(sets_.linear(), sets_.forces(), x_.size());
    return (gradient_.cwiseAbs().array() <= allowed.array()).all();
}

/// Works out the gradient and the Hessian at x.
void PenalisedNewton::differentiate() {
    const auto rows = static_cast<double>(objective_.termCount());
    if (!std::exchange(lossesAreCurrent_, true)) {
        sizes_ = derivatives_;
        objective_.loss().toSizes(scores_, sizes_.first, sizes_.second);
        lossScale_ = lossScale(objective_, x_, sizes_);
        lossGradient_.setZero(features_.cols());
        addTransposedProduct(features_, derivatives_.first, lossGradient_);
        hessian_.losses.weights = derivatives_.second * (1 / rows);
    }
    const Index ridged = objective_.ridgedCount();
    gradient_ = lossGradient_ / rows;
    gradient_.head(ridged) += objective_.l2() * x_.head(ridged);

    // Without regularisation H may be singular. Damping it leaves the minimisers where they are.
    hessian_.diagonal.setConstant(x_.size(), objective_.l2());
    if (objective_.l2() == 0) {
        const double flattening = sizes_.second.mean() / columns_.rowCurvature;
        const double damping = tolerance::newton::damping * columns_.typicalCurvature * flattening;
        hessian_.diagonal = damping * columns_.units.cwiseAbs2();
    } else if (ridged < x_.size()) {
        hessian_.diagonal[ridged] = tolerance::newton::damping * sizes_.second.mean();
    }
    sets_.differentiate(x_, gradient_, hessian_);
}

double PenalisedNewton::step(const Vector& direction, bool searches) {
    multiply(features_, direction, scoreRates_);
    sets_.aim(x_, direction);
    trialStep_ = std::numeric_limits<double>::quiet_NaN();
    const double t = searches ? searchLine(direction) : 1;
    assert(t >= 0);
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
    objective_.differentiate(trialScores_, derivatives_);
    LineDerivatives sum = sets_.along(t);
    const auto ridged = direction.head(objective_.ridgedCount());
    sum.derivative += derivatives_.first.dot(scoreRates_) / rows +
                      objective_.l2() * ridged.dot(x_.head(ridged.size()) + t * ridged);
    sum.curvature += derivatives_.second.dot(scoreRates_.cwiseAbs2()) / rows +
                     objective_.l2() * ridged.squaredNorm();
    return sum;
}

/// Finds where the derivative along the line vanishes, by Newton's method inside a bracket. It
/// looks at no value of the function, since near the minimiser those differ only by rounding error.
double PenalisedNewton::searchLine(const Vector& direction) {
    double longest = 16;
    if (!objective_.loss().greatestCurvature) {
        // Newton's method comes down an exponential by only 1 a step, so no score may go far up
        // one.
        longest = std::min(longest, 20 / scoreRates_.lpNorm<Eigen::Infinity>());
    }
    const double startDerivative = gradient_.dot(direction);
    if (!(startDerivative < 0)) {
        return 0;
    }
    double low = 0;
    double high = longest;
    double t = std::min(1.0, longest);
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
