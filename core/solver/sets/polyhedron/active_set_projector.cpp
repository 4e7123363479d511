#include "core/solver/sets/polyhedron/active_set_projector.h"

#include "core/solver/sets/tolerances.h"

#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

constexpr double unboundedStep = std::numeric_limits<double>::infinity();

} // namespace

ActiveSetProjector::ActiveSetProjector(std::shared_ptr<const Constraints> constraints,
                                       Index dimension)
    : owner_(std::move(constraints)), constraints_(owner_->linear),
      active_(constraints_.normals, dimension), scan_(constraints_, dimension), source_(dimension),
      point_(dimension), multipliers_(active_.capacity()), scratch_(active_.capacity()),
      allowances_(Vector::Zero(constraints_.count())) {
    candidates_.reserve(constraints_.count());
}

bool ActiveSetProjector::project(Vector& x, const Progress& progress) {
    conflict_.clear();
    const double length = x.norm();
    if (!std::isfinite(length)) {
        return false;
    }
    source_ = x;
    scale_ = length;
    entriesLeft_ = 1000 + 200 * active_.capacity() + 10 * constraints_.count();
    resumeFromActiveRows(progress);
    while (true) {
        placePoint();
        scale_ = std::max(length, point_.norm());
        if (multipliers_.head(active_.size()).norm() > 10 * scale_) {
            refine();
        }
        scan_.find(point_, roundingError(), active_.membership(), candidates_, progress);
        std::erase_if(candidates_, [&](const Violation& violation) {
            return violation.distance <= allowances_[violation.row] * scale_;
        });
        const Index entriesBefore = entriesLeft_;
        if (!enterCandidates(progress)) {
            active_.clear();
            return false;
        }
        if (entriesLeft_ == entriesBefore) {
            x = point_;
            return true;
        }
    }
}

double ActiveSetProjector::singleProjections() const {
    // One projection is a product with a row and an update along it.
    const auto entries = static_cast<double>(constraints_.normals.storedEntries());
    const double rowsOfWork =
        entries == 0 ? 0 : active_.work() * static_cast<double>(constraints_.count()) / entries;
    return (rowsRead_ + scan_.rowsRead() + rowsOfWork) / 2;
}

bool ActiveSetProjector::isInequality(Index position) const {
    return constraints_.relations[active_[position]] == Relation::AtMost;
}

double ActiveSetProjector::residual(Index j, const Vector& x) {
    ++rowsRead_;
    return dot(constraints_.normals.row(j), x) - constraints_.offsets[j];
}

double ActiveSetProjector::roundingError() const {
    return tolerance::active_set::residual * (scale_ + multipliers_.head(active_.size()).norm());
}

/// Projects onto the rows that were active last time, less those that now pull the wrong way.
void ActiveSetProjector::resumeFromActiveRows(const Progress& progress) {
    for (Index k = 0; k < active_.size(); ++k) {
        scratch_[k] = residual(active_[k], source_);
    }
    for (Index before = -1; before != active_.size();) {
        before = active_.size();
        multipliers_.head(before) = scratch_.head(before);
        active_.solve(multipliers_);
        for (Index k = before - 1; k >= 0; --k) {
            if (multipliers_[k] < 0 && isInequality(k)) {
                progress.check();
                std::shift_left(scratch_.data() + k, scratch_.data() + active_.size(), 1);
                active_.remove(k);
            }
        }
    }
}

void ActiveSetProjector::placePoint() {
    point_ = source_;
    active_.subtractCombination(multipliers_, point_);
}

/// Nearly parallel rows have large multipliers that cancel. This wins back the digits lost.
void ActiveSetProjector::refine() {
    for (int round = 0; round < 2; ++round) {
        for (Index k = 0; k < active_.size(); ++k) {
            scratch_[k] = residual(active_[k], point_);
        }
        active_.solve(scratch_);
        active_.subtractCombination(scratch_, point_);
        multipliers_.head(active_.size()) += scratch_.head(active_.size());
    }
}

/// Brings in the worst of the violated rows, each only if it is still violated when its turn comes.
bool ActiveSetProjector::enterCandidates(const Progress& progress) {
    keepWorst(candidates_, 32 + 4 * active_.capacity());
    const bool isPartial = !active_.remembersProducts();
    Index entriesAtPoint = entriesLeft_;
    // Where a scan of all the rows is dear, the candidates are gone through until they all hold.
    for (Index entriesAtPass = -1; entriesAtPass != entriesLeft_;) {
        entriesAtPass = entriesLeft_;
        for (const Violation& candidate : candidates_) {
            const Index j = candidate.row;
            if (active_.contains(j)) {
                continue;
            }
            progress.check();
            if (isPartial && entriesAtPoint != entriesLeft_) {
                placePoint();
                entriesAtPoint = entriesLeft_;
            }
            double beyond = residual(j, entriesAtPoint == entriesLeft_ ? point_ : source_);
            if (entriesAtPoint != entriesLeft_) {
                beyond -= active_.productsWith(j).dot(multipliers_.head(active_.size()));
            }
            const double distance =
                constraints_.relations[j] == Relation::Equal ? std::abs(beyond) : beyond;
            if (distance > std::max(roundingError(), allowances_[j] * scale_) &&
                (!enter(j, beyond) || entriesLeft_ < 0)) {
                return false;
            }
        }
        if (!isPartial) {
            break;
        }
    }
    return true;
}

/// Raises row j's multiplier until the row holds. Returns false if nothing can make it hold.
bool ActiveSetProjector::enter(Index j, double excess) {
    const double sign = excess > 0 ? 1 : -1;
    double distance = std::abs(excess);
    double multiplier = 0;
    scale_ = std::max(scale_, std::abs(constraints_.offsets[j]));
    while (true) {
        const ActiveRows::Split split = active_.split(j);
        const Blocking blocking = firstBlocking(split, sign);
        const bool isBlocked = blocking.step < unboundedStep;
        if (split.distance2 == 0 && multiplier == 0) {
            const double size =
                (1 + split.weights.norm()) * roundingError() / tolerance::active_set::residual;
            if (distance <= (isBlocked ? tolerance::active_set::dependentResidual
                                       : tolerance::active_set::conflict) *
                                size) {
                allowances_[j] = 2 * distance / scale_;
                return true;
            }
        }
        if (split.distance2 == 0 && !isBlocked) {
            recordConflict(j, split);
            return false;
        }
        const double fullStep = split.distance2 > 0 ? distance / split.distance2 : unboundedStep;
        const double step = std::min(fullStep, blocking.step);
        multipliers_.head(active_.size()) -= sign * step * split.weights;
        multiplier += step;
        if (fullStep <= blocking.step) {
            multipliers_[active_.size()] = sign * multiplier;
            active_.append(j, split.distance2);
            --entriesLeft_;
            return true;
        }
        distance -= step * split.distance2;
        drop(blocking.position);
    }
}

ActiveSetProjector::Blocking ActiveSetProjector::firstBlocking(const ActiveRows::Split& split,
                                                               double sign) const {
    const double negligible =
        split.distance2 > 0 ? 0 : tolerance::active_set::blockingWeight * split.weights.norm();
    Blocking first{unboundedStep, 0};
    for (Index k = 0; k < active_.size(); ++k) {
        const double rate = sign * split.weights[k];
        if (rate > negligible && multipliers_[k] < first.step * rate && isInequality(k)) {
            first = {std::max(multipliers_[k], 0.0) / rate, k};
        }
    }
    return first;
}

void ActiveSetProjector::drop(Index position) {
    std::shift_left(multipliers_.data() + position, multipliers_.data() + active_.size(), 1);
    active_.remove(position);
}

/// Row j is a combination of active rows whose signs prove, by Farkas's lemma, that it cannot hold.
void ActiveSetProjector::recordConflict(Index j, const ActiveRows::Split& split) {
    const double negligible = tolerance::active_set::namedWeight * split.weights.norm();
    conflict_.push_back(j);
    for (Index k = 0; k < active_.size(); ++k) {
        if (std::abs(split.weights[k]) > negligible) {
            conflict_.push_back(active_[k]);
        }
    }
    std::ranges::sort(conflict_);
}

} // namespace lambdascope
