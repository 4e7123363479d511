#pragma once

#include "core/plane/analysis/analysis.h"
#include "core/plane/proof/branch_and_bound.h"

namespace lambdascope {

/// By how much a proof lets a value be undercut: a ten-millionth of the scale of f, or of the
/// value itself where that is smaller.
double proofTolerance(double value, double fScale);

/// The domain, or else a region a thousand frames wide.
Box proofRegion(const CompiledScene& scene);

/// Branch and bound for the least of f over the feasible set.
class OptimumProof {
public:
    /// A feasible point, and the size of the box in which it was found.
    struct Sighting {
        Point x;
        double f = 0;
        double reach = 0;
    };

    OptimumProof(const CompiledScene& scene, double fScale, double work, const Progress& progress);

    /// Whether no feasible point of the region is lower than both `f` and `lowest`, but for the
    /// tolerance. With an infinite `f` and nothing found, f is defined at no feasible point.
    bool clears(const Box& region, double f);
    /// The lowest point that it has come across, if that beats the `f` that it was given.
    const std::optional<Sighting>& lowest() const { return lowest_; }

    /// Whether no point of the region lies in every set.
    bool isEmpty(const Box& region);

private:
    Box withinBounds(const Box& region) const;

    const CompiledScene& scene_;
    double fScale_;
    Minimand minimand_;
    BranchAndBound search_;
    std::optional<Sighting> lowest_;
};

/// Whether p only seems feasible for rounding, as far along an asymptote: no point near it is.
bool isRefuted(const CompiledScene& scene, Point p);

} // namespace lambdascope
