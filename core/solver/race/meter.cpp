#include "core/solver/race/meter.h"

#include "core/solver/sets/dykstra_projector.h"
#include "core/solver/sets/tolerances.h"

#include <cassert>
#include <cmath>

namespace lambdascope {

Meter::Meter(Problem problem, Vector start, std::optional<RaceOptimum> optimum,
             Projecting projecting)
    : problem_(std::move(problem)), start_(std::move(start)), projecting_(projecting) {
    assert(start_.size() == problem_.objective->dimension());
    setOptimum(std::move(optimum));
}

void Meter::setOptimum(std::optional<RaceOptimum> optimum) {
    optimum_ = std::move(optimum);
    optimumNorm2_ = optimum_ ? optimum_->x.squaredNorm() : 0;
    isAwaiting_ = false;
}

bool Meter::reserveIterate() {
    constexpr Index mostKeptNumbers = 40'000'000;
    keptNumbers_ += start_.size();
    return keptNumbers_ <= mostKeptNumbers;
}

std::optional<double> Meter::distance2(const Vector& x) const {
    return optimum_ ? std::optional((x - optimum_->x).squaredNorm()) : std::nullopt;
}

double Meter::largestNorm() const {
    return 1e12 * (1 + start_.norm() + std::sqrt(optimumNorm2_));
}

Checkpoint Meter::measure(const Vector& x) const {
    Checkpoint point;
    point.f = problem_.objective->value(x);
    point.h = problem_.constraints->penalty(x);
    assert(!(point.h < 0));
    point.dist2Optimum = distance2(x);
    return point;
}

/// Dykstra's algorithm gains most from starting where the same run left it. The active-set solver
/// is too large for every run to have one.
std::shared_ptr<Projector> Meter::projectorForRun() {
    if (projecting_ == Projecting::No || (!optimum_ && !isAwaiting_)) {
        return nullptr;
    }
    if (areManyAndSparse(*problem_.constraints)) {
        return std::make_shared<DykstraProjector>(problem_.constraints, start_.size(),
                                                  tolerance::dykstra::plotting);
    }
    if (!sharedProjector_) {
        sharedProjector_ =
            makeProjector(problem_.constraints, start_.size(), ProjectionMethod::ActiveSet);
    }
    return sharedProjector_;
}

std::optional<Projection> Meter::project(const Vector& x, Projector& projector,
                                         const Progress& progress) const {
    Vector projected = x;
    if (!projector.project(projected, progress)) {
        return std::nullopt;
    }
    return Projection{(x - projected).squaredNorm(), problem_.objective->value(projected)};
}

} // namespace lambdascope
