#include "core/solver/theory/measured_costs.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class CostTest : public QObject {
    Q_OBJECT

    /// n = 10, m = 4, L = 2, μ = ½, c∇ = 1, cΠ = 3, CΠ = 100, S = 2 and R = 3.
    static CostInputs roundInputs() { return {10, 4, 2, 0.5, 1, 3, 100, 2, 3}; }

private slots:
    void cellsAreThePublishedFormulas() {
        const double digits = std::log(100);
        const std::vector<double> constrained{220 * digits, 22'000, 36 * 101e4, 414 * digits,
                                              1414 * digits};
        const std::vector<double> penalty{264 * digits, 2640, 904 * 3600, 136 * digits,
                                          136 * digits};
        const std::vector<CostRow> table = costTable(roundInputs(), 0.01);
        QCOMPARE(table.size(), 5U);
        for (std::size_t row = 0; row < table.size(); ++row) {
            QCOMPARE(table[row].constrained.seconds, constrained[row]);
            QCOMPARE(table[row].penalty.seconds, penalty[row]);
            QCOMPARE(table[row].preferred(),
                     row == 0 ? Formulation::Constrained : Formulation::Penalty);
        }
        QCOMPARE(table[0].advantage(), 1.2);
    }

    void rowsThatNeedStrongConvexitySaySo() {
        CostInputs inputs = roundInputs();
        inputs.strongConvexity = 0;
        const std::vector<CostRow> table = costTable(inputs, 0.01);
        QCOMPARE(table[3].unmet, "f is not strongly convex");
        QCOMPARE(table[3].advantage(), 1.0);
        QVERIFY(table[1].unmet.empty() && table[2].unmet.empty());
    }

    void costsAreMeasuredWhereThereIsAProjection() {
        const auto data = std::make_shared<Dataset>(
            Dataset{RowMatrix(2, 2, {6, 8, 0, 10}), Eigen::Vector2d(1, 1), {}});
        const Vector up = Eigen::Vector2d(0, 1);
        DataProblem problem{std::make_shared<RowObjective>(data, 0),
                            test::constraintsOf({{up, Relation::AtMost, 2}})};
        const CostInputs costs = measureCosts(problem, 2 * up, ProjectionMethod::ActiveSet).value();
        QVERIFY(costs.gradientCost > 0 && costs.setCost > 0 && costs.projectionCost > 0);
        QCOMPARE(costs.gradientBound, 5.0);
        QCOMPARE(costs.startDistance, 2.0);

        problem.constraints =
            test::constraintsOf({{up, Relation::Equal, 2}, {up, Relation::Equal, 1}});
        QVERIFY(!measureCosts(problem, up, ProjectionMethod::ActiveSet));
    }
};

LAMBDASCOPE_TEST(CostTest)

} // namespace lambdascope

#include "cost_test.moc"
