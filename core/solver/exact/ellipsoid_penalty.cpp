#include "core/solver/exact/ellipsoid_penalty.h"

#include "core/base/root.h"
#include "core/solver/exact/tolerances.h"

namespace lambdascope {
namespace {

/// radius/‖c∘p‖ − 1, which rises almost linearly in t, and is positive where p is inside.
double depthOfNearest(Ball ball, double t, const Vector& x) {
    for (double& scale : ball.scales) {
        scale /= 1 + t * scale * scale;
    }
    return ball.radius / ball.norm(x) - 1;
}

} // namespace

EllipsoidPenalty::EllipsoidPenalty(const RowObjective& objective, const std::vector<Ball>& balls,
                                   const ColumnSizes& columns, double rho)
    : objective_(objective), balls_(balls), columns_(columns), rho_(rho), t_(balls.size()) {}

bool EllipsoidPenalty::minimiseWithRidges(const LinearConstraints& linear, Vector& x,
                                          const Progress& progress) {
    // A ridge is a ball of radius zero.
    std::vector<Ball> balls = balls_;
    Vector stiffnesses = Vector::Ones(linear.count() + std::ssize(balls));
    for (Index k = 0; k < std::ssize(balls); ++k) {
        if (!balls[k].isRound()) {
            balls[k].radius = 0;
            stiffnesses[linear.count() + k] = t_[k];
            for (double& scale : balls[k].scales) {
                scale /= std::sqrt(1 + t_[k] * scale * scale);
            }
        }
    }
    PenalisedNewton newton(objective_, linear, std::move(balls), columns_);
    newton.setStiffnesses(stiffnesses);
    newton.placeAt(x);
    newton.setPenalty(rho_, Vector::Zero(stiffnesses.size()));
    const bool converged = newton.minimise(progress);
    x = newton.x();
    residual_ = newton.residual();
    return converged;
}

bool EllipsoidPenalty::improve(const LinearConstraints& linear, Vector& x,
                               const Progress& progress) {
    constexpr int mostTries = 60;
    for (std::size_t k = 0; k < balls_.size(); ++k) {
        if (balls_[k].isRound()) {
            continue;
        }
        const auto depthAt = [&](double t) {
            t_[k] = t;
            minimiseWithRidges(linear, x, progress);
            return depthOfNearest(balls_[k], t, x);
        };
        // At this t the ridge begins to tell against f.
        const double first = std::min(1.0, columns_.typicalCurvature / rho_) /
                             std::pow(std::ranges::max(balls_[k].scales), 2);
        Sampled outside{0, depthAt(0)};
        Sampled inside = outside;
        for (int tries = 0; inside.value < 0 && tries < mostTries; ++tries) {
            outside = inside;
            inside.at = std::max(first, 8 * inside.at);
            inside.value = depthAt(inside.at);
        }
        if (inside.at > 0) {
            findRoot(depthAt, outside, inside, tolerance::optimum::onHyperplane, mostTries);
        }
    }
    return minimiseWithRidges(linear, x, progress);
}

} // namespace lambdascope
