#pragma once

#include <lambdascope/vector.h>

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace lambdascope {

/// Where a column's values lie among the K knots of one axis: at their mid-ranks in the training
/// rows, mapped linearly onto [0, K − 1].
struct LatticeAxis {
    std::string column;  ///< As the file names it.
    std::string feature; ///< The feature that it was, which differs where there is no header.
    double fill = 0;     ///< What stands for a missing cell.
    std::vector<double> values; ///< The distinct training values, ascending. Two or more.
    std::vector<double> places; ///< One for each value.

    /// Interpolates between the training values, and clamps outside them.
    double placeOf(double value) const;
    /// The inverse: knot k lies at valueAt(k) in the column's own units.
    double valueAt(double place) const;
};

/// A table of Kᴰ weights over D columns, with simplex interpolation between its vertices (Gupta et
/// al., arXiv 1505.06378). Vertices are numbered from 0, with the last axis varying fastest.
struct Lattice {
    /// A vertex and its share in a row.
    using Corner = std::pair<Index, double>;

    Index first = 0; ///< The feature of vertex 0.
    Index knots = 2;
    std::vector<LatticeAxis> axes;

    Index size() const { return knots * stride(0); }
    /// From a vertex to its neighbour along the axis.
    Index stride(Index axis) const;
    Index knotOf(Index vertex, Index axis) const { return vertex / stride(axis) % knots; }

    /// The D + 1 vertices around a point, ascending, given its place on each axis.
    std::vector<Corner> corners(std::span<const double> places) const;
};

} // namespace lambdascope
