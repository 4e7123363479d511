#pragma once

#include "core/solver/sets/projector.h"

namespace lambdascope {

/// Π by Dykstra's algorithm, which goes round the sets, giving each back what it took last time.
///
/// On convex sets that is coordinate ascent on the dual problem, so the corrections of one call are
/// a valid start for the next. On others it is a heuristic: the answer is feasible, but another
/// feasible point may be nearer.
class DykstraProjector final : public Projector {
public:
    /// It may stop once a sweep moves x by less than `precision` times its distance from the sets.
    DykstraProjector(std::shared_ptr<const Constraints> constraints, Index dimension,
                     double precision = 0);

    bool project(Vector& x, const Progress& progress) override;
    double singleProjections() const override { return projections_; }

private:
    bool converge(Vector& x, bool corrected, const Progress& progress);
    double sweep(Vector& x, const Progress& progress);
    void forget();

    std::shared_ptr<const Constraints> constraints_;
    bool convex_;
    double precision_;
    Vector linearCorrections_; // Each is this multiple of its normal.
    std::vector<Vector> otherCorrections_;
    Vector source_;
    Vector shifted_;
    double projections_ = 0;
};

} // namespace lambdascope
