#include "core/solver/sets/nonlinear/norm_ball.h"

#include <cmath>

namespace lambdascope {

// The nearest point is xₖ/(1 + t·sₖ²) for the t ≥ 0 that puts it on the surface. The reciprocal of
// its norm is concave in t, so Newton's method rises to the root (Moré and Sorensen, 1983).
void NormBall::projectOnEllipsoid(Vector& x) const {
    const auto scale = Eigen::ArrayXd::Map(scales().data(), std::ssize(scales()));
    const Eigen::ArrayXd given = x(coordinates()).array();
    if (radius_ == 0) {
        x(coordinates()).setZero();
        return;
    }
    double t = 0;
    for (double previous = -1; t > previous;) {
        const Eigen::ArrayXd shrink = 1 / (1 + t * scale.square());
        const Eigen::ArrayXd squares = (scale * given * shrink).square();
        const double norm = std::sqrt(squares.sum());
        x(coordinates()) = (given * shrink).matrix();
        previous = t;
        if (norm > radius_) {
            t += (norm / radius_ - 1) * squares.sum() / (squares * scale.square() * shrink).sum();
        }
    }
}

void NormBall::project(Vector& x) const {
    if (!scales().empty()) {
        projectOnEllipsoid(x);
        return;
    }
    double squares = 0;
    for (const Index k : coordinates()) {
        squares += x[k] * x[k];
    }
    double norm = std::sqrt(squares);
    if (std::isinf(norm)) { // The squares overflowed, which the norm need not.
        norm = 0;
        for (const Index k : coordinates()) {
            norm = std::hypot(norm, x[k]);
        }
    }
    if (norm > radius_) {
        const double shrink = radius_ / norm;
        for (const Index k : coordinates()) {
            x[k] *= shrink;
        }
    }
}

} // namespace lambdascope
