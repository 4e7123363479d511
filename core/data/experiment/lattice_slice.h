#pragma once

#include "core/base/point.h"
#include "core/data/experiment/solved_problem.h"

#include <Eigen/Core>

namespace lambdascope {

/// A break of a lattice's rule by less than this is not shown: 0.01 on a logarithmic scale, and
/// about a hundredth of the labels' deviation on theirs. Under a squared penalty none ever quite
/// vanishes.
double leastShownBreak(const Dataset& data);

/// An edge of a slice whose ends are in the wrong order, or at whose end it bends the wrong way.
struct BrokenEdge {
    Index across = 0; ///< The knots of its lower end.
    Index up = 0;
    bool runsUp = false;
    double amount = 0; ///< In the score.
};

/// A lattice seen along one or two of its axes. The other axes, and the rest of the model, are
/// averaged over the training rows, so a monotone lattice has monotone slices.
struct LatticeSlice {
    /// At each knot across, and each knot up. A curve has one column.
    Eigen::MatrixXd scores;
    /// Each stands for the worst of the lattice's edges that lie behind it.
    std::vector<BrokenEdge> broken;
    /// Of the whole lattice.
    Index brokenSets = 0;
    Index sets = 0;

    /// The score between the knots, by simplex interpolation as in the model.
    double scoreAt(double across, double up) const;
};

struct SliceAxes {
    std::size_t lattice = 0;
    Index across = 0;
    std::optional<Index> up = {};
};

/// `featureMeans` is the mean of the training rows.
LatticeSlice sliceOfLattice(const SolvedProblem& solved, const Vector& featureMeans,
                            const SliceAxes& axes, const Vector& x);

/// The rows to draw a curve over, each as its place on the axis and its label, less what the rest
/// of the model x explains. Of many rows it is a sample, or for counts, of which most may be 0, the
/// means of groups.
std::vector<Point> curveData(const Dataset& data, const Lattice& curve, const Vector& featureMeans,
                             const Vector& x);

} // namespace lambdascope
