#include "core/solver/sets/dykstra_projector.h"

#include "core/solver/linalg/sparse_row.h"
#include "core/solver/sets/tolerances.h"

#include <cmath>
#include <limits>

namespace lambdascope {

DykstraProjector::DykstraProjector(std::shared_ptr<const Constraints> constraints, Index dimension,
                                   double precision)
    : constraints_(std::move(constraints)), convex_(constraints_->areConvex()),
      precision_(precision), linearCorrections_(Vector::Zero(constraints_->linear.count())),
      otherCorrections_(constraints_->others.size(), Vector::Zero(dimension)), source_(dimension),
      shifted_(dimension) {}

bool DykstraProjector::project(Vector& x, const Progress& progress) {
    if (!x.allFinite()) {
        return false;
    }
    source_ = x;
    if (!convex_) {
        forget();
    }
    for (Index j = 0; j < linearCorrections_.size(); ++j) {
        if (linearCorrections_[j] != 0) {
            addScaled(constraints_->linear.normals.row(j), -linearCorrections_[j], x);
        }
    }
    for (const Vector& correction : otherCorrections_) {
        x -= correction;
    }
    // Corrections can make nonconvex sets cycle where plain alternating projections settle.
    if (converge(x, true, progress) || (!convex_ && converge(x, false, progress))) {
        return true;
    }
    forget();
    x = source_;
    return false;
}

/// Sweeps until nothing moves, or until a long run of sweeps brings no progress.
bool DykstraProjector::converge(Vector& x, bool corrected, const Progress& progress) {
    const int patience = convex_ ? 5000 : 100;
    double earlierMove = std::numeric_limits<double>::infinity();
    for (int count = 1;; ++count) {
        if (!corrected) {
            forget();
        }
        const double move = std::sqrt(sweep(x, progress));
        const double scale = std::max(x.norm(), source_.norm());
        if (move <= tolerance::dykstra::settled * scale ||
            move <= precision_ * (x - source_).norm()) {
            return true;
        }
        if (count % patience == 0) {
            if (!(move < 0.9 * earlierMove)) {
                return move <= tolerance::dykstra::stalled * scale;
            }
            earlierMove = move;
        }
    }
}

/// Visits each set once, and returns the sum of the squared moves.
double DykstraProjector::sweep(Vector& x, const Progress& progress) {
    const LinearConstraints& linear = constraints_->linear;
    double moved2 = 0;
    for (Index j = 0; j < linear.count(); ++j) {
        if (j % 256 == 0) {
            progress.check();
        }
        const Row normal = linear.normals.row(j);
        const double product = normal.isDense() ? dot(normal, x) : sparse::dot(normal, x.data());
        const double correction = linear.excess(j, product + linearCorrections_[j]);
        if (const double move = linearCorrections_[j] - correction; move != 0) {
            normal.isDense() ? addScaled(normal, move, x)
                             : sparse::addScaled(normal, move, x.data());
            linearCorrections_[j] = correction;
            moved2 += move * move;
        }
    }
    for (std::size_t k = 0; k < otherCorrections_.size(); ++k) {
        progress.check();
        shifted_ = x + otherCorrections_[k];
        x = shifted_;
        constraints_->others[k]->project(x);
        moved2 += (shifted_ - x - otherCorrections_[k]).squaredNorm();
        otherCorrections_[k] = shifted_ - x;
    }
    projections_ += static_cast<double>(constraints_->count());
    return moved2;
}

void DykstraProjector::forget() {
    linearCorrections_.setZero();
    for (Vector& correction : otherCorrections_) {
        correction.setZero();
    }
}

} // namespace lambdascope
