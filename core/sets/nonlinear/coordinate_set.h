#pragma once

#include <lambdascope/set.h>

#include <utility>
#include <vector>

namespace lambdascope {

/// A set that restricts some coordinates of x, each named once, and leaves the others free.
class CoordinateSet : public Set {
public:
    explicit CoordinateSet(std::vector<Index> coordinates) : coordinates_(std::move(coordinates)) {}

    const std::vector<Index>& coordinates() const { return coordinates_; }

private:
    std::vector<Index> coordinates_;
};

} // namespace lambdascope
