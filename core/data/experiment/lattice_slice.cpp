#include "core/data/experiment/lattice_slice.h"

#include "core/base/numbers.h"
#include "core/data/experiment/metrics.h"

#include <cassert>
#include <numeric>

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
        return Eigen::MatrixXd::Zero(lattice_.axes[axes_.across].knots(),
                                     axes_.up ? lattice_.axes[*axes_.up].knots() : 1);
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

/// Counts a rule's sets into `slice` if they are this lattice's, and records in `worst` the worst
/// break behind each edge along its axis.
void countBreaks(const SolvedProblem& solved, const ConstraintRule& rule, const Lattice& lattice,
                 Index axis, const SliceGrid& grid, const Vector& x, LatticeSlice& slice,
                 Eigen::MatrixXd& worst) {
    const Constraints& constraints = *solved.problem.constraints;
    const double least = leastShownBreak(*solved.data.dataset);
    for (Index j = rule.first; j < rule.first + rule.count; ++j) {
        const Row row = constraints.linear.normals.row(j);
        const auto entry =
            std::ranges::find_if(row.values, [](double value) { return value != 0; });
        const Index vertex = row.column(entry - row.values.begin()) - lattice.first;
        if (vertex < 0 || vertex >= lattice.size()) {
            return;
        }
        ++slice.sets;
        const double amount = dot(row, x) * constraints.length(j);
        if (amount <= least) {
            continue;
        }
        ++slice.brokenSets;
        for (const Index low :
             {vertex, vertex + (rule.kind == RuleKind::Bend ? lattice.stride(axis) : 0)}) {
            double& behind = worst(grid.across(low), grid.up(low));
            behind = std::max(behind, amount);
        }
    }
}

} // namespace

double leastShownBreak(const Dataset& data) {
    if (data.loss->link != Link::Identity) {
        return 0.01;
    }
    const double variance = (data.labels.array() - data.labels.mean()).square().mean();
    return roundedToDigits(0.01 * std::sqrt(variance), 1);
}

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

    for (Index axis = 0; axis < std::ssize(lattice.axes); ++axis) {
        Eigen::MatrixXd worst = grid.zeros();
        for (const ConstraintRule& rule : solved.problem.constraints->rules) {
            if (rule.kind != RuleKind::Fair && rule.subject == lattice.axes[axis].column) {
                countBreaks(solved, rule, lattice, axis, grid, x, slice, worst);
            }
        }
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

std::vector<Point> curveData(const Dataset& data, const Lattice& curve, const Vector& featureMeans,
                             const Vector& x) {
    constexpr Index mostDots = 1500;
    constexpr Index groups = 30;
    const Loss& loss = *data.loss;
    const Index n = data.labels.size();
    const bool isGrouped = loss.fallsTowards(0) != 0 && n > 10 * groups;

    Vector knotOfFeature = Vector::Zero(x.size());
    knotOfFeature.segment(curve.first, curve.size())
        .setLinSpaced(0, static_cast<double>(curve.size() - 1));
    const Vector places = rowScores(data, knotOfFeature);
    std::vector<Index> order(n);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](Index i) { return places[i]; });

    // Each row's score less the curve's at its place, which has the rest of the model at its mean.
    Vector rest = x;
    rest.segment(curve.first, curve.size()).setZero();
    const Vector departures = rowScores(data, rest).array() - featureMeans.dot(rest);

    std::vector<Point> dots;
    for (Index k = 0; k < n; k += isGrouped ? 0 : (n - 1) / mostDots) {
        const Index end = std::min(n, k + (isGrouped ? n / groups : 1));
        double place = 0;
        double observed = 0;
        double expected = 0; // Where the curve's score is 0.
        double weight = 0;
        for (; k < end || (isGrouped && k < n && places[order[k]] == places[order[k - 1]]); ++k) {
            const Index i = order[k];
            weight += data.weight(i);
            place += data.weight(i) * places[i];
            observed += data.weight(i) * data.labels[i];
            expected += data.weight(i) * loss.prediction(departures[i] + data.offset(i));
        }
        dots.push_back({place / weight, loss.prediction(loss.scoreOf(observed / weight) -
                                                        loss.scoreOf(expected / weight))});
    }
    return dots;
}

} // namespace lambdascope
