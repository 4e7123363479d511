#include "core/solver/exact/optimum.h"
#include "tests/support/random_problems.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

#include <lambdascope/linear_model.h>
#include <lambdascope/minimise.h>

namespace lambdascope {

class LibraryTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheConstrainedMinimiser() {
        const ExactOptimum exact = solveExactly(data_).optimum.value();
        const MinimiseResult result = run({.start = Vector::Ones(6), .passes = 1000});
        QCOMPARE(result.status, MinimiseStatus::Finished);
        COMPARE_NEAR((result.x - exact.x).norm(), 0, 1e-9);
        COMPARE_NEAR(result.f, exact.f, 1e-10);
    }

    void takesOptionsAndReportsHowItEnded() {
        const MinimiseResult wild =
            run({.method = "penalty-gd", .methodOptions = {{"lambda", 7.0}, {"step", 100.0}}});
        QCOMPARE(wild.status, MinimiseStatus::Diverged);
        QCOMPARE(wild.lambda, 7.0);

        std::stop_source stop;
        stop.request_stop();
        QCOMPARE(run({.stop = stop.get_token()}).status, MinimiseStatus::Cancelled);
    }

    void refusesBadArguments() {
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, run({.method = "newton"}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, run({.start = Vector::Ones(2)}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, run({.passes = -1}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, minimise(*data_.objective, {nullptr}));
    }

    void takesMatricesDenseOrSparse() {
        const Dataset& data = data_.objective->data();
        const Eigen::MatrixXd features = test::toDense(data.features);
        // x₁ + x₂ = 1,  −0.1 ≤ 2x₃ ≤ 0.1,  3x₄ ≥ 6
        const Eigen::MatrixXd rows{{1, 1, 0, 0, 0, 0}, {0, 0, 2, 0, 0, 0}, {0, 0, 0, 3, 0, 0}};
        const Vector lower{{1, -0.1, 6}};
        const Vector upper{{1, 0.1, INFINITY}};
        const auto sets = test::constraintsOf({{rows.row(0), Relation::Equal, 1},
                                               {rows.row(1), Relation::AtMost, 0.1},
                                               {-rows.row(1), Relation::AtMost, 0.1},
                                               {-rows.row(2), Relation::AtMost, -6}});
        const Vector exact = solveExactly({data_.objective, sets}).optimum.value().x;

        const MinimiseResult dense = minimise(*logisticObjective(features, data.labels, 0.1),
                                              linearSets(rows, lower, upper));
        COMPARE_NEAR((dense.x - exact).norm(), 0, 1e-9);
        const Eigen::SparseMatrix<double> byColumns = features.sparseView();
        const MinimiseResult sparse = minimise(*logisticObjective(byColumns, data.labels, 0.1),
                                               linearSets(rows.sparseView(), lower, upper));
        COMPARE_NEAR((sparse.x - exact).norm(), 0, 1e-9);
    }

    void refusesBadMatrices() {
        const Eigen::MatrixXd row = Eigen::MatrixXd::Ones(1, 2);
        const Vector one = Vector::Ones(1);
        VERIFY_CONTAINS(test::errorOf([&] { logisticObjective(row, 0 * one, 1); }), "1 or -1");
        VERIFY_CONTAINS(test::errorOf([&] { logisticObjective(NAN * row, one, 1); }), "finite");
        VERIFY_CONTAINS(test::errorOf([&] { linearSets(0 * row, one, one); }), "all zeros");
        VERIFY_CONTAINS(test::errorOf([&] { linearSets(row, one, -one); }), "between the bounds");
        VERIFY_CONTAINS(
            test::errorOf([&] { minimise(*data_.objective, linearSets(row, one, one)); }),
            "6 columns");
    }

private:
    MinimiseResult run(const MinimiseOptions& options) const {
        const Problem problem = test::disguised(data_);
        return minimise(*problem.objective, problem.constraints->others, options);
    }

    DataProblem data_ = test::smallLogistic();
};

LAMBDASCOPE_TEST(LibraryTest)

} // namespace lambdascope

#include "library_test.moc"
#include "tests/support/random_problems.h"
