#include "core/solver/exact/proximal/dual_sweep.h"

#include "core/solver/sets/row_selection.h"

#include <numeric>

namespace lambdascope {

DualSweep::DualSweep(const LinearConstraints& linear, const Vector& scales)
    : lengths_(linear.count()), duals_(Vector::Zero(linear.count())),
      pull_(Vector::Zero(scales.size())) {
    order_.resize(linear.count());
    std::iota(order_.begin(), order_.end(), 0);
    const auto isEdge = [&](Index j) {
        return linear.normals.row(j).size() <= 2 && linear.relations[j] == Relation::AtMost;
    };
    std::stable_partition(order_.begin(), order_.end(), isEdge);

    LinearBuilder others(scales.size());
    std::vector<double> values;
    edges_.reserve(order_.size());
    for (Index place = 0; const Index j : order_) {
        const Row row = linear.normals.row(j);
        values.resize(row.size());
        for (Index k = 0; k < row.size(); ++k) {
            values[k] = row.values[k] * scales[row.column(k)];
        }
        const double length = Vector::Map(values.data(), row.size()).norm();
        const double offset = linear.offsets[j] / length;
        lengths_[place++] = length;
        if (!isEdge(j)) {
            others.add({values, row.columns}, 1 / length, linear.relations[j], offset);
            continue;
        }
        // A bound names its weight twice, the second time with a zero.
        const auto first = static_cast<std::int32_t>(row.column(0));
        const auto last = static_cast<std::int32_t>(row.column(row.size() - 1));
        const double second = row.size() == 2 ? values[1] : 0;
        edges_.push_back({{first, last}, {values[0] / length, second / length}, offset});
    }
    others_ = std::move(others).finish();
    otherShrinks_.setOnes(others_.count());
}

void DualSweep::setRho(double rho) {
    const Vector shrinks = 1 / (1 + 1 / (rho * lengths_.array().square()));
    for (Index place = 0; Edge & edge : edges_) {
        edge.shrink = shrinks[place++];
    }
    otherShrinks_ = shrinks.tail(others_.count());
}

Vector DualSweep::multipliers() const {
    Vector multipliers(duals_.size());
    multipliers(order_) = duals_.cwiseQuotient(lengths_);
    return multipliers;
}

void DualSweep::setMultipliers(const Vector& multipliers) {
    duals_ = multipliers(order_).cwiseProduct(lengths_);
    pull_.setZero();
    Index place = 0;
    for (const Edge& edge : edges_) {
        addScaled({edge.values, edge.columns.data()}, duals_[place++], pull_);
    }
    for (Index j = 0; j < others_.count(); ++j) {
        addScaled(others_.normals.row(j), duals_[place++], pull_);
    }
}

void DualSweep::apply(Vector& z, int sweeps, const Progress& progress) {
    source_ = z;
    z -= pull_;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        progress.check();
        sweepEdges(z);
        sweepOthers(z);
    }
    pull_ = source_ - z;
}

/// dual ← [dual + residual]₊·shrink, with no branch, since half of the edges bind and at random.
void DualSweep::sweepEdges(Vector& z) {
    double* const entries = z.data();
    for (double* dual = duals_.data(); const Edge& edge : edges_) {
        double& first = entries[edge.columns[0]];
        double& second = entries[edge.columns[1]];
        const double sum = edge.values[0] * first + edge.values[1] * second + (*dual - edge.offset);
        const double next = 0.5 * edge.shrink * (sum + std::abs(sum));
        const double change = next - std::exchange(*dual++, next);
        first -= change * edge.values[0];
        second -= change * edge.values[1];
    }
}

void DualSweep::sweepOthers(Vector& z) {
    for (Index j = 0; j < others_.count(); ++j) {
        const Row row = others_.normals.row(j);
        double& dual = duals_[std::ssize(edges_) + j];
        const double next = otherShrinks_[j] * others_.excess(j, dot(row, z) + dual);
        addScaled(row, std::exchange(dual, next) - next, z);
    }
}

} // namespace lambdascope
