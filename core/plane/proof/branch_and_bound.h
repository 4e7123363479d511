#pragma once

#include "core/base/progress.h"
#include "core/plane/proof/box_bound.h"

#include <functional>

namespace lambdascope {

/// Cuts boxes in two: evenly near a frame, and geometrically far from it.
class BoxCutter {
public:
    explicit BoxCutter(const Box& frame) : frame_(frame) {}

    /// The width and the height: in frames near the frame, and in octaves far from it.
    Point extent(const Box& box) const;
    std::array<Box, 2> halves(const Box& box, double Point::*axis) const;
    /// Across the greater extent.
    std::array<Box, 2> halves(const Box& box) const;

private:
    double stretched(Point p, double Point::*axis) const;

    Box frame_;
};

/// Shows that a minimand is nowhere below a target, by cutting a region until each box's bound
/// reaches it. Larger boxes go first, so that no hard spot keeps the rest from being looked at.
class BranchAndBound {
public:
    /// Is shown each box that may hold a lower value. If it finds one, it returns a lower target.
    using Scout = std::function<std::optional<double>(const Box& box)>;

    /// `work` is the most that all its searches may cost, in operations of formulas.
    BranchAndBound(const Box& frame, double work, Progress progress = {})
        : frame_(frame), workLeft_(work), progress_(std::move(progress)) {}

    /// True only if nothing in the region is below the last target.
    bool clears(const Minimand& minimand, const Box& region, double target,
                const Scout& scout = {});

private:
    bool holds(const BoxBound::Claim& claim);

    Box frame_;
    double workLeft_;
    Progress progress_;
};

} // namespace lambdascope
