#include "core/sets/nonlinear/norm_ball.h"

#include <cmath>

namespace lambdascope {

void NormBall::project(Vector& x) const {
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
