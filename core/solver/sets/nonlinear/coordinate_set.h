#pragma once

#include <lambdascope/set.h>

#include <cassert>
#include <utility>
#include <vector>

namespace lambdascope {

/// A set that restricts some coordinates of x, each named once, and leaves the others free.
class CoordinateSet : public Set {
public:
    /// With `scales`, one for each coordinate and all positive, it restricts the products sₖxₖ.
    explicit CoordinateSet(std::vector<Index> coordinates, std::vector<double> scales = {})
        : coordinates_(std::move(coordinates)), scales_(std::move(scales)) {
        assert(scales_.empty() || scales_.size() == coordinates_.size());
    }

    const std::vector<Index>& coordinates() const { return coordinates_; }
    /// Empty where all are 1.
    const std::vector<double>& scales() const { return scales_; }

private:
    std::vector<Index> coordinates_;
    std::vector<double> scales_;
};

} // namespace lambdascope
