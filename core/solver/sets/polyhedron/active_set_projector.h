#pragma once

#include "core/solver/sets/polyhedron/active_rows.h"
#include "core/solver/sets/polyhedron/violation_scan.h"
#include "core/solver/sets/projector.h"

namespace lambdascope {

/// Π onto the linear sets, by the dual active-set method of Goldfarb and Idnani (1983).
///
/// It keeps Πx = x − Nᵀu for independent active rows N, all met with equality, and multipliers u
/// that are not negative on inequalities. It brings in one violated row at a time, dropping those
/// whose multipliers reach zero on the way. The next call starts from the same rows and factor.
class ActiveSetProjector final : public Projector {
public:
    ActiveSetProjector(std::shared_ptr<const Constraints> constraints, Index dimension);

    bool project(Vector& x, const Progress& progress) override;
    double singleProjections() const override;

    /// After a failure, rows that cannot all hold, in order; empty if it failed for another reason.
    const std::vector<Index>& conflict() const { return conflict_; }

private:
    /// How far the entering multiplier can grow before an active inequality's reaches zero.
    struct Blocking {
        double step;
        Index position;
    };

    bool isInequality(Index position) const;
    double residual(Index j, const Vector& x);
    double roundingError() const;

    void resumeFromActiveRows(const Progress& progress);
    void placePoint();
    void refine();
    bool enterCandidates(const Progress& progress);
    bool enter(Index j, double excess);
    Blocking firstBlocking(const ActiveRows::Split& split, double sign) const;
    void drop(Index position);
    void recordConflict(Index j, const ActiveRows::Split& split);

    std::shared_ptr<const Constraints> owner_;
    const LinearConstraints& constraints_;
    ActiveRows active_;
    ViolationScan scan_;
    Vector source_;
    Vector point_;
    double scale_ = 0; // The size of the numbers whose rounding error is in a residual.
    Vector multipliers_;
    Vector scratch_;
    Vector allowances_; // For a redundant row, the residual that is put down to rounding.
    std::vector<Violation> candidates_;
    std::vector<Index> conflict_;
    Index entriesLeft_ = 0;
    double rowsRead_ = 0;
};

} // namespace lambdascope
