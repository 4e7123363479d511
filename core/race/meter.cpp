#include "core/race/meter.h"

#include <cmath>

namespace lambdascope {

Meter::Meter(Problem problem, Vector start, std::optional<RaceOptimum> optimum)
    : problem_(std::move(problem)), start_(std::move(start)), optimum_(std::move(optimum)),
      optimumNorm2_(optimum_ ? optimum_->x.squaredNorm() : 0),
      largestNorm_(1e12 * (1 + start_.norm() + std::sqrt(optimumNorm2_))) {}

std::optional<double> Meter::distance2(const Vector& x) const {
    return optimum_ ? std::optional((x - optimum_->x).squaredNorm()) : std::nullopt;
}

Checkpoint Meter::measureWithoutProjecting(const Vector& x) const {
    Checkpoint point;
    point.f = problem_.objective->value(x);
    point.h = problem_.constraints->penalty(x);
    point.dist2Optimum = distance2(x);
    return point;
}

Checkpoint Meter::measure(const Vector& x, const Progress& progress) {
    Checkpoint point = measureWithoutProjecting(x);
    if (!optimum_) {
        return point;
    }
    if (!projector_) {
        projector_ = makeProjector(problem_.constraints, x.size(), ProjectionMethod::ActiveSet);
    }
    Vector projected = x;
    if (projector_->project(projected, progress)) {
        point.dist2Feasible = (x - projected).squaredNorm();
        point.gapProjected = problem_.objective->value(projected) - optimum_->f;
    }
    return point;
}

const Checkpoint& Meter::measureStart(const Progress& progress) {
    if (!atStart_) {
        atStart_ = measure(start_, progress);
    }
    return *atStart_;
}

} // namespace lambdascope
