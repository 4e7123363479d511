#include "core/solver/exact/optimum.h"
#include "core/solver/methods/registry.h"
#include "core/solver/model/row_objective.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class RowObjectiveTest : public QObject {
    Q_OBJECT

    /// Isotonic regression by pooling adjacent violators.
    static Vector pooled(const Vector& y, const Vector& weights) {
        struct Pool {
            double sum;
            double weight;
            Index size;
            double mean() const { return sum / weight; }
        };
        std::vector<Pool> pools;
        for (Index i = 0; i < y.size(); ++i) {
            Pool pool{weights[i] * y[i], weights[i], 1};
            for (; !pools.empty() && pools.back().mean() > pool.mean(); pools.pop_back()) {
                const Pool& last = pools.back();
                pool = {pool.sum + last.sum, pool.weight + last.weight, pool.size + last.size};
            }
            pools.push_back(pool);
        }
        Vector fit(y.size());
        for (Index first = 0; const Pool& pool : pools) {
            fit.segment(first, pool.size).setConstant(pool.mean());
            first += pool.size;
        }
        return fit;
    }

    /// Identity rows under the chain x₁ ≤ x₂ ≤ …, for a rising line with so much noise.
    static DataProblem isotonic(Random& random, Index n, double unit, double noise) {
        const Eigen::MatrixXd identity = Eigen::MatrixXd::Identity(n, n);
        const auto data = std::make_shared<Dataset>();
        data->features = RowMatrix(n, n, {identity.data(), identity.data() + n * n});
        data->labels = unit * (Vector::LinSpaced(n, -1, 2) + noise * test::randomVector(random, n));
        data->weights = test::randomVector(random, n).cwiseAbs().array() + 0.5;
        data->loss = &squaredLoss();
        std::vector<test::WrittenRow> chain;
        for (Index i = 0; i + 1 < n; ++i) {
            chain.push_back({identity.col(i) - identity.col(i + 1), Relation::AtMost, 0});
        }
        return {std::make_shared<RowObjective>(data, 0), test::constraintsOf(chain)};
    }

private slots:
    void identityRowsUnderAChainGiveIsotonicRegression() {
        Random random(3);
        for (const double unit : {1.0, 1e-9, 1e12}) {
            for (const double noise : {0.0, 0.5}) {
                const DataProblem problem = isotonic(random, 60, unit, noise);
                const Dataset& data = problem.objective->data();
                const ExactSolution solution = solveExactly(problem);
                QVERIFY(solution.optimum);
                QVERIFY(solution.optimum->x.isApprox(pooled(data.labels, data.weights), 1e-12));
            }
        }
    }

    void stochasticStepsReachIsotonicRegressionToo() {
        Random random(4);
        const DataProblem problem = isotonic(random, 12, 1, 0.5);
        const Dataset& data = problem.objective->data();
        for (const char* const name : {"decoupling", "projected-saga", "s-ppg"}) {
            const auto method = makeMethod({name}, {problem.general()});
            method->advance(200'000);
            QVERIFY2(method->x().isApprox(pooled(data.labels, data.weights), 1e-8), name);
        }
    }

    void aWeightOfTwoIsTheRowTwice() {
        Random random(5);
        for (const Loss* const loss : allLosses()) {
            const auto weighted = test::randomDataset(random, 300, 4, 1, 1);
            weighted->loss = loss;
            if (loss->link != Link::Logit) {
                weighted->labels = test::randomVector(random, 300).array().exp();
            }
            weighted->offsets = test::randomVector(random, 300) / 2;

            const auto repeated = std::make_shared<Dataset>(*weighted);
            std::vector<Index> rows(400);
            std::iota(rows.begin(), rows.begin() + 300, 0);
            std::iota(rows.begin() + 300, rows.end(), 0);
            const Eigen::MatrixXd byColumn =
                test::toDense(weighted->features)(rows, Eigen::all).transpose();
            repeated->features = RowMatrix(400, 4, {byColumn.data(), byColumn.data() + 1600});
            repeated->labels = weighted->labels(rows);
            repeated->offsets = weighted->offsets(rows);
            weighted->weights = Vector::Ones(300);
            weighted->weights.head(100) *= 2;

            const auto sets =
                test::constraintsOf({{Eigen::Vector4d(1, 1, 0, 1), Relation::Equal, 0.3}});
            const DataProblem first{std::make_shared<RowObjective>(weighted, 0.01), sets};
            const DataProblem second{std::make_shared<RowObjective>(repeated, 0.01), sets};
            const Vector x = test::randomVector(random, 4) / 2;
            COMPARE_NEAR(first.objective->value(x), second.objective->value(x), 1e-14);
            COMPARE_NEAR(first.objective->divergence(x, -x), second.objective->divergence(x, -x),
                         1e-13);
            COMPARE_NEAR(first.objective->curvature().smoothness,
                         second.objective->curvature().smoothness, 1e-12);
            QVERIFY(solveExactly(first).optimum.value().x.isApprox(
                solveExactly(second).optimum.value().x, 1e-12));
        }
    }

    void fullSumsAreTheMeansOfTheTerms() {
        Random random(1);
        for (const double density : {0.2, 1.0}) {
            const auto data = test::randomDataset(random, 5000, 90, density, 0.5);
            const RowObjective objective(data, 0.01);
            const Vector x = test::randomVector(random, 90);
            Vector gradient(90);
            objective.gradient(x, gradient);

            double value = 0.005 * x.squaredNorm();
            Vector mean = Vector::Zero(90);
            Vector term(90);
            for (Index i = 0; i < 5000; ++i) {
                const double margin = data->labels[i] * dot(data->features.row(i), x);
                value += std::log1p(std::exp(-margin)) / 5000;
                objective.termGradient(i, x, term);
                mean += term / 5000;
            }
            COMPARE_NEAR(objective.value(x), value, 1e-12);
            QVERIFY(gradient.isApprox(mean, 1e-13));
            for (int repeat = 0; repeat < 20; ++repeat) {
                objective.gradient(x, term);
                QVERIFY(term == gradient);
            }
        }
    }

    void divergenceKeepsItsDigitsAtEveryDistance() {
        Random random(2);
        const auto data = test::randomDataset(random, 200, 5, 1, 0.5);
        const RowObjective objective(data, 0);
        const Vector base = test::randomVector(random, 5);
        const Vector direction = test::randomVector(random, 5);
        Vector gradient(5);
        objective.gradient(base, gradient);
        for (const double t : {3.0, 0.1, 4e-4}) {
            const Vector x = base + t * direction;
            const double plain =
                objective.value(x) - objective.value(base) - gradient.dot(x - base);
            COMPARE_NEAR(objective.divergence(x, base), plain, 3e-15 * (1 + t));
        }
        const double near = objective.divergence(base + 1e-6 * direction, base);
        COMPARE_NEAR(objective.divergence(base + 1e-10 * direction, base) / near, 1e-8, 1e-12);
    }

    void hugeMarginsDoNotOverflow() {
        const auto data = std::make_shared<Dataset>(
            Dataset{RowMatrix(3, 1, {1, 1, 0}), Eigen::Vector3d(1, -1, 1), {}});
        const RowObjective objective(data, 0);
        const Vector x = Vector::Constant(1, 3000);
        Vector gradient(1);
        objective.gradient(x, gradient);
        QCOMPARE(objective.value(x), 1000 + std::log(2) / 3);
        QCOMPARE(gradient[0], 1.0 / 3);

        QCOMPARE(objective.curvature().smoothness, 2.0 / 12);
        QCOMPARE(objective.curvature().termSmoothness, 0.25);
    }
};

LAMBDASCOPE_TEST(RowObjectiveTest)

} // namespace lambdascope

#include "row_objective_test.moc"
