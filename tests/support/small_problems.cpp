#include "tests/support/small_problems.h"

#include "core/base/random.h"
#include "core/solver/sets/random_constraints.h"
#include "core/solver/sets/row_selection.h"

namespace lambdascope::test {
namespace {

class DisguisedObjective final : public Objective {
public:
    explicit DisguisedObjective(std::shared_ptr<const Objective> inner)
        : inner_(std::move(inner)) {}

    Index dimension() const override { return inner_->dimension(); }
    Index termCount() const override { return inner_->termCount(); }
    Curvature curvature() const override { return inner_->curvature(); }
    double value(const Vector& x) const override { return inner_->value(x); }
    void gradient(const Vector& x, Vector& out) const override { inner_->gradient(x, out); }

    void termGradient(Index i, const Vector& x, Vector& out) const override {
        inner_->termGradient(i, x, out);
    }

private:
    std::shared_ptr<const Objective> inner_;
};

class DisguisedSet final : public Set {
public:
    DisguisedSet(std::shared_ptr<const Constraints> all, Index j) : all_(std::move(all)), j_(j) {}

    void project(Vector& x) const override { all_->project(j_, x); }
    bool isConvex() const override { return true; }

private:
    std::shared_ptr<const Constraints> all_;
    Index j_;
};

} // namespace

DataProblem smallLogistic(Index n, Index m) {
    constexpr int features = 6;
    Random random(7);
    SparseRows rows;
    auto data = std::make_shared<Dataset>();
    data->labels.resize(n);
    for (Index i = 0; i < n; ++i) {
        double score = random.normal();
        for (int column = 0; column < features; ++column) {
            if (random.uniform() < 0.6) {
                rows.columns.push_back(column);
                rows.values.push_back(random.normal());
                score += rows.values.back();
            }
        }
        rows.starts.push_back(std::ssize(rows.values));
        data->labels[i] = score > 0 ? 1 : -1;
    }
    data->features = RowMatrix(features, std::move(rows));
    auto constraints = std::make_shared<Constraints>();
    constraints->linear =
        randomConstraints(features, {.count = m, .equalityShare = m > 8 ? 0 : 0.5});
    return {std::make_shared<RowObjective>(data, 0.1), constraints};
}

DataProblem monotoneSurface() {
    constexpr int side = 16;
    constexpr int n = 1000;
    Random random(5);
    SparseRows rows;
    auto data = std::make_shared<Dataset>();
    data->labels.resize(n);
    for (double& label : data->labels) {
        const auto vertex = static_cast<std::int32_t>(random.index(side * side));
        const int height = vertex / side + vertex % side - side;
        label = 0.1 * height + random.normal() > 0 ? 1 : -1;
        rows.columns.push_back(vertex);
        rows.values.push_back(1);
        rows.starts.push_back(std::ssize(rows.values));
    }
    data->features = RowMatrix(side * side, std::move(rows));

    LinearBuilder edges(side * side);
    const std::array difference{1.0, -1.0};
    for (const int stride : {1, side}) {
        for (std::int32_t vertex = 0; vertex < side * side; ++vertex) {
            if (vertex / stride % side < side - 1) {
                const std::array ends{vertex, vertex + stride};
                edges.add({difference, ends.data()}, std::sqrt(0.5), Relation::AtMost, 0);
            }
        }
    }
    auto constraints = std::make_shared<Constraints>();
    constraints->linear = std::move(edges).finish();
    return {std::make_shared<RowObjective>(data, 1.0 / n), constraints};
}

Problem disguised(const DataProblem& problem) {
    auto constraints = std::make_shared<Constraints>();
    for (Index j = 0; j < problem.constraints->count(); ++j) {
        constraints->others.push_back(std::make_shared<DisguisedSet>(problem.constraints, j));
    }
    return {std::make_shared<DisguisedObjective>(problem.objective), constraints};
}

} // namespace lambdascope::test
