#include "core/data/constraints/constraint_file.h"
#include "core/data/experiment/verdict.h"
#include "core/solver/exact/best_feasible.h"
#include "core/solver/exact/optimum.h"
#include "core/solver/exact/penalty_path.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

#include <Eigen/LU>

namespace lambdascope {

/// The exact solver on columns whose sizes run from 1e-6 to 1e18.
class UnitsTest : public QObject {
    Q_OBJECT

    static constexpr Index features = 6;

    static std::shared_ptr<Dataset> datasetOf(const Eigen::MatrixXd& rows, const Vector& labels) {
        auto data = std::make_shared<Dataset>();
        const auto entries = rows.reshaped<Eigen::RowMajor>();
        data->features = RowMatrix(rows.rows(), rows.cols(), {entries.begin(), entries.end()});
        data->labels = labels;
        return data;
    }

    static std::shared_ptr<Dataset> rescaled(const Dataset& data, const Vector& scales) {
        return datasetOf(test::toDense(data.features) * scales.asDiagonal(), data.labels);
    }

    static Vector randomScales(Random& random) {
        return Vector::NullaryExpr(features, [&] {
            return random.uniform() < 0.4 ? 1 : std::pow(10, random.uniform(-6, 18));
        });
    }

    static DataProblem written(const std::shared_ptr<const Dataset>& data, double l2,
                               const std::string& text) {
        return {std::make_shared<RowObjective>(data, l2),
                std::make_shared<Constraints>(text.empty() ? Constraints()
                                                           : parseConstraints({text, ""}, *data))};
    }

    /// The least f over x = basis·z, by Newton's method on columns of about unit size.
    static Vector minimiseOver(const Dataset& data, double l2, Eigen::MatrixXd basis) {
        const Eigen::MatrixXd rows = data.labels.asDiagonal() * test::toDense(data.features);
        for (Index k = 0; k < basis.cols(); ++k) {
            basis.col(k) /= std::sqrt((rows * basis.col(k)).squaredNorm() + l2);
        }
        const Eigen::MatrixXd a = rows * basis;
        const Eigen::MatrixXd ridge =
            l2 * static_cast<double>(a.rows()) * basis.transpose() * basis;
        Vector z = Vector::Zero(basis.cols());
        for (int step = 0; step < 10 && z.size() > 0; ++step) {
            const Vector p = 1 / (1 + (a * z).array().exp());
            const Vector weights = p.array() * (1 - p.array());
            const Eigen::MatrixXd hessian = a.transpose() * weights.asDiagonal() * a + ridge;
            z -= hessian.partialPivLu().solve(ridge * z - a.transpose() * p);
        }
        return basis * z;
    }

    /// f* under 0 ≤ x1 ≤ x2 ≤ x3 and x4 ≥ 0, from every choice of the rules that bind.
    static double bruteForce(const DataProblem& problem) {
        double best = INFINITY;
        for (unsigned binding = 0; binding < 16; ++binding) {
            Eigen::MatrixXd basis = Eigen::MatrixXd::Identity(features, features);
            std::vector<Index> kept{4, 5};
            for (Index k = 3; k >= 0; --k) {
                if ((binding >> k & 1U) == 0) {
                    kept.push_back(k);
                } else if (k == 1 || k == 2) {
                    basis.col(k - 1) += basis.col(k);
                }
            }
            const Vector x = minimiseOver(problem.objective->data(), problem.objective->l2(),
                                          basis(Eigen::indexing::all, kept));
            if (0 <= x[0] && x[0] <= x[1] && x[1] <= x[2] && x[3] >= 0) {
                best = std::min(best, problem.objective->value(x));
            }
        }
        return best;
    }

private slots:
    /// With no ridge, new units for the columns and the constraints make the same problem.
    void aChangeOfUnitsChangesNothing() {
        for (int seed = 1; seed <= 150; ++seed) {
            Random random(seed);
            const auto data = test::randomDataset(random, 80, features, 1, 3);
            const Vector scales = randomScales(random);
            std::vector<test::WrittenRow> rows;
            for (Index j = 0; j < 5; ++j) {
                const Vector normal =
                    j < 3 ? Vector::Unit(features, j).eval() : test::randomVector(random, features);
                rows.push_back({normal, j == 4 ? Relation::Equal : Relation::AtMost,
                                j == 0 ? 0 : random.uniform(-0.5, 0.5)});
            }
            const auto solve = [&](const std::shared_ptr<Dataset>& table) {
                return solveExactly(
                    {std::make_shared<RowObjective>(table, 0), test::constraintsOf(rows)});
            };
            const ExactOptimum plain = solve(data).optimum.value();
            for (test::WrittenRow& row : rows) {
                row.normal.array() *= scales.array();
            }
            const ExactSolution scaled = solve(rescaled(*data, scales));
            QVERIFY2(scaled.optimum, std::to_string(seed).c_str());
            COMPARE_NEAR(scaled.optimum->f, plain.f, 1e-10);
            COMPARE_NEAR((scaled.optimum->x.cwiseProduct(scales) - plain.x).norm(), 0, 1e-8);
            QVERIFY(plain.multipliers[0] == 0 || scaled.optimum->x[0] == 0);
        }
    }

    /// Here the constraints ignore the units, so one weight can hide another in its rounding error.
    void chainsAcrossUnitsMatchBruteForce() {
        for (int seed = 1; seed <= 100; ++seed) {
            Random random(seed);
            const auto data = test::randomDataset(random, 40, features, 1, 3);
            const DataProblem problem = written(rescaled(*data, randomScales(random)), 0.02,
                                                "x1 >= 0\nx1 <= x2\nx2 <= x3\nx4 >= 0");
            const ExactSolution solution = solveExactly(problem);
            QVERIFY2(solution.optimum, std::to_string(seed).c_str());
            COMPARE_NEAR(solution.optimum->f, bruteForce(problem), 1e-9);
            QVERIFY(solution.optimum->x[0] >= 0 && solution.optimum->x[3] >= 0);
        }
    }

    void separabilityIgnoresUnits() {
        for (int seed = 1; seed <= 60; ++seed) {
            Random random(seed);
            const auto data = test::randomDataset(random, 80, features, 1, 3);
            Eigen::MatrixXd rows = test::toDense(data->features);
            rows.col(0).setOnes();
            rows.col(1).array() += 1000; // As a timestamp is, beside the intercept.
            const Vector scales = randomScales(random);
            const auto statusOf = [&] {
                const auto table = datasetOf(rows * scales.asDiagonal(), data->labels);
                return solveExactly(written(table, 0, "")).status;
            };
            QCOMPARE(statusOf(), ExactStatus::Solved);
            rows.col(2) = Vector::Unit(80, seed);
            QCOMPARE(statusOf(), ExactStatus::NoMinimiser);
        }
    }

    /// Such a cell all but forbids one sign of its weight, and its row then costs nothing.
    void oneHugeCellActsAsABound() {
        for (int seed = 1; seed <= 40; ++seed) {
            Random random(seed);
            const auto data = test::randomDataset(random, 60, features, 1, 3);
            Eigen::MatrixXd rows = test::toDense(data->features);
            rows.row(0).setZero();
            const auto bounded = written(datasetOf(rows, data->labels), 0.02, "x3 >= 0");
            const double expected = solveExactly(bounded).optimum.value().f - std::log(2) / 60;

            rows(0, 2) = data->labels[0] * std::pow(10, random.uniform(14, 38));
            const auto solution = solveExactly(written(datasetOf(rows, data->labels), 0.02, ""));
            QVERIFY2(solution.optimum, std::to_string(seed).c_str());
            COMPARE_NEAR(solution.optimum->f, expected, 1e-10);

            rows(0, 2) = 1e99;
            const DataProblem huge = written(datasetOf(rows, data->labels), 0.02, "");
            VERIFY_CONTAINS(whyNoOptimum(huge, solveExactly(huge).reason).c_str(),
                            "x3 has the value 1e+99");
        }
    }

    void aSparseModelKeepsTheUsefulColumnWhateverItsUnit() {
        // The second column is small and barely of use, so its weight is the larger one.
        Random random(5);
        Eigen::MatrixXd rows(400, 2);
        Vector labels(rows.rows());
        for (Index i = 0; i < rows.rows(); ++i) {
            rows(i, 0) = random.normal();
            rows(i, 1) = 0.01 * random.normal();
            labels[i] = rows(i, 0) + 30 * rows(i, 1) + random.normal() > 0 ? 1 : -1;
        }
        const DataProblem problem = written(datasetOf(rows, labels), 1e-9, "nonzeros(x) <= 1");
        const std::optional<Vector> feasible = bestFeasiblePoint(problem);
        const double best = problem.objective->value(feasible.value());
        QCOMPARE((*feasible)[1], 0.0);
        const Measures found =
            solvePenalised(problem, {}, 100, {}, {}, Projecting::No, feasible).measures;
        QVERIFY(found.f + 100 * found.h <= best);
    }

    void aFeasiblePointIsFoundUnderNonconvexSets() {
        Random random(3);
        const auto data = test::randomDataset(random, 200, features, 1, 1);
        const DataProblem sparse = written(data, 0.01, "nonzeros(x) <= 2");
        double best = INFINITY;
        for (Index first = 0; first < features; ++first) {
            for (Index second = 0; second < first; ++second) {
                const Eigen::MatrixXd all = Eigen::MatrixXd::Identity(features, features);
                const Vector x = minimiseOver(
                    *data, 0.01, all(Eigen::indexing::all, std::vector{first, second}));
                best = std::min(best, sparse.objective->value(x));
            }
        }
        const Vector found = bestFeasiblePoint(sparse).value();
        QCOMPARE((found.array() != 0).count(), 2);
        COMPARE_NEAR(sparse.objective->value(found), best, 1e-12);

        // Each weight in turn is kept from the value to which it would be rounded.
        for (Index k = 0; k < features; ++k) {
            const std::string name = "x" + std::to_string(k + 1);
            const Vector x =
                bestFeasiblePoint(written(data, 0.01, "nonzeros(x) <= 2\n" + name + " >= 0.01"))
                    .value();
            QVERIFY((x.array() != 0).count() <= 2 && x[k] >= 0.01);
            const Vector whole =
                bestFeasiblePoint(written(data, 0.01, "integer(x)\n" + name + " >= 7.2")).value();
            QVERIFY(whole == whole.array().round().matrix() && whole[k] == 8);
        }
        QVERIFY(!bestFeasiblePoint(written(data, 0.01, "integer(x1)\n0.2 <= x1 <= 0.4")));
    }
};

LAMBDASCOPE_TEST(UnitsTest)

} // namespace lambdascope

#include "units_test.moc"
