#pragma once

#include <lambdascope/vector.h>

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace lambdascope {

/// Where a column's values lie among the K knots of one axis, whose places are 0 to K − 1.
struct LatticeAxis {
    std::string column;  ///< As the file names it.
    std::string feature; ///< The feature that it was, which differs where there is no header.
    double fill = 0;     ///< What stands for a missing cell.
    std::vector<double> values; ///< Ascending. Two or more.
    std::vector<double> places; ///< One for each value.
    /// Then the values are all those of the training rows, at their mid-ranks. Otherwise they are
    /// the knots.
    bool isByRank = true;

    Index knots() const { return static_cast<Index>(places.back()) + 1; }

    /// Interpolates between the values, and clamps outside them.
    double placeOf(double value) const;
    /// The inverse: knot k lies at valueAt(k) in the column's own units.
    double valueAt(double place) const;
};

/// A table of weights over D columns, with simplex interpolation between its vertices (Gupta et
/// al., arXiv 1505.06378). Vertices are numbered from 0, with the last axis varying fastest.
struct Lattice {
    /// A vertex and its share in a row.
    using Corner = std::pair<Index, double>;

    Index first = 0; ///< The feature of vertex 0.

    std::vector<LatticeAxis> axes;

    Index size() const { return axes.front().knots() * stride(0); }
    /// From a vertex to its neighbour along the axis.
    Index stride(Index axis) const;
    Index knotOf(Index vertex, Index axis) const {
        return vertex / stride(axis) % axes[axis].knots();
    }

    /// The D + 1 vertices around a point, ascending, given its place on each axis.
    void findCorners(std::span<const double> places, std::vector<Corner>& walk) const;
};

} // namespace lambdascope
