#include "core/data/experiment/lattice_slice.h"

#include "core/data/constraints/shape_rules.h"

#include <cassert>

namespace lambdascope {
namespace {

/// Where the vertices of a lattice fall in a slice.
class SliceGrid {
public:
    SliceGrid(const Lattice& lattice, const SliceAxes& axes) : lattice_(lattice), axes_(axes) {}

    Index across(Index vertex) const { return lattice_.knotOf(vertex, axes_.across); }
    Index up(Index vertex) const { return axes_.up ? lattice_.knotOf(vertex, *axes_.up) : 0; }

    /// The first vertex of the parallel slice through this one.
    Index corner(Index vertex) const {
        const Index along = across(vertex) * lattice_.stride(axes_.across);
        return vertex - along - (axes_.up ? up(vertex) * lattice_.stride(*axes_.up) : 0);
    }

    Eigen::MatrixXd zeros() const {
        return Eigen::MatrixXd::Zero(lattice_.knots, axes_.up ? lattice_.knots : 1);
    }

private:
    const Lattice& lattice_;
    SliceAxes axes_;
};

/// Each row spreads a weight of 1 over the lattice, so the means of its features are the shares of
/// the rows at its vertices. The parallel slices are averaged by those shares.
Eigen::MatrixXd averageSlices(const Lattice& lattice, const SliceGrid& grid, const Vector& means,
                              const Vector& x) {
    const auto shares = means.segment(lattice.first, lattice.size());
    const auto weights = x.segment(lattice.first, lattice.size());
    Vector shareOfSlice = Vector::Zero(lattice.size());
    for (Index vertex = 0; vertex < lattice.size(); ++vertex) {
        shareOfSlice[grid.corner(vertex)] += shares[vertex];
    }
    Eigen::MatrixXd scores = grid.zeros();
    for (Index vertex = 0; vertex < lattice.size(); ++vertex) {
        scores(grid.across(vertex), grid.up(vertex)) +=
            shareOfSlice[grid.corner(vertex)] * weights[vertex];
    }
    const double restOfModel = means.dot(x) - shares.dot(weights);
    return scores.array() + restOfModel;
}

/// Counts the edges along one axis into `slice`, and returns the worst break behind each knot.
Eigen::MatrixXd breaksAlong(const Lattice& lattice, Index axis, int direction,
                            const SliceGrid& grid, const Vector& x, LatticeSlice& slice) {
    Eigen::MatrixXd worst = grid.zeros();
    for (Index vertex = 0; vertex < lattice.size(); ++vertex) {
        if (lattice.knotOf(vertex, axis) + 1 == lattice.knots) {
            continue;
        }
        const Index feature = lattice.first + vertex;
        const double amount = direction * (x[feature] - x[feature + lattice.stride(axis)]);
        ++slice.sets;
        if (amount > leastShownBreak) {
            ++slice.brokenSets;
            double& behind = worst(grid.across(vertex), grid.up(vertex));
            behind = std::max(behind, amount);
        }
    }
    return worst;
}

} // namespace

double LatticeSlice::scoreAt(double across, double up) const {
    assert(scores.cols() > 1);
    const Index i = std::min(static_cast<Index>(across), scores.rows() - 2);
    const Index j = std::min(static_cast<Index>(up), scores.cols() - 2);
    const double s = across - static_cast<double>(i);
    const double t = up - static_cast<double>(j);
    const double corner = s >= t ? scores(i + 1, j) : scores(i, j + 1);
    return (1 - std::max(s, t)) * scores(i, j) + std::abs(s - t) * corner +
           std::min(s, t) * scores(i + 1, j + 1);
}

LatticeSlice sliceOfLattice(const SolvedProblem& solved, const Vector& featureMeans,
                            const SliceAxes& axes, const Vector& x) {
    assert(axes.up != axes.across && x.size() == featureMeans.size());
    const Lattice& lattice = solved.data.dataset->lattices.at(axes.lattice);
    const SliceGrid grid(lattice, axes);
    LatticeSlice slice{averageSlices(lattice, grid, featureMeans, x), {}};

    const std::vector<int> directions = axisDirections(lattice, *solved.problem.constraints);
    for (Index axis = 0; axis < std::ssize(directions); ++axis) {
        if (directions[axis] == 0) {
            continue;
        }
        const Eigen::MatrixXd worst = breaksAlong(lattice, axis, directions[axis], grid, x, slice);
        if (axis != axes.across && axis != axes.up) {
            continue;
        }
        for (Index up = 0; up < worst.cols(); ++up) {
            for (Index across = 0; across < worst.rows(); ++across) {
                if (worst(across, up) > 0) {
                    slice.broken.push_back({across, up, axis == axes.up, worst(across, up)});
                }
            }
        }
    }
    return slice;
}

} // namespace lambdascope
