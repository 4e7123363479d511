#include "core/solver/exact/penalty_path.h"
#include "core/solver/exact/proximal/proximal_gradient.h"
#include "core/solver/sets/nonlinear/norm_ball.h"
#include "core/solver/sets/row_selection.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class SparseSetsTest : public QObject {
    Q_OBJECT

    /// ‖∇f + λ∇h‖, from nothing but the projections.
    static double penalisedGradient(const DataProblem& problem, const Vector& x, double lambda) {
        Vector gradient(x.size());
        problem.objective->gradient(x, gradient);
        const Index m = problem.constraints->count();
        for (Index j = 0; j < m; ++j) {
            Vector nearest = x;
            problem.constraints->project(j, nearest);
            gradient += lambda / static_cast<double>(m) * (x - nearest);
        }
        return gradient.norm();
    }

    /// A monotone surface, with a bound, an equality and a long row besides.
    static DataProblem mixed() {
        const DataProblem surface = test::monotoneSurface();
        const Index d = surface.objective->dimension();
        LinearBuilder builder(d);
        builder.addFixed(40, -0.7);
        for (Index j = 0; j < surface.constraints->count(); ++j) {
            builder.addCopy(surface.constraints->linear, j);
        }
        const std::vector<double> ones(d, 1);
        const auto last = static_cast<std::int32_t>(d - 1);
        builder.add({std::span(ones).first(1), &last}, 1, Relation::AtMost, 0.2);
        builder.add({ones}, 1 / std::sqrt(d), Relation::AtMost, -5);
        const auto sets = std::make_shared<Constraints>();
        sets->linear = std::move(builder).finish();
        return {surface.objective, sets};
    }

private slots:
    void sweepsAgreeWithNewton() {
        const DataProblem problem = mixed();
        QVERIFY(ProximalGradient::suits(problem));
        const ExactOptimum swept = solveExactly(problem).optimum.value();
        QCOMPARE(swept.newtonSteps, 0);

        // A ball that does not bind leaves the problem as it is, and sends it to Newton's method.
        const auto withBall = std::make_shared<Constraints>(*problem.constraints);
        withBall->others.push_back(std::make_shared<NormBall>(std::vector<Index>{0}, 1e3));
        const ExactOptimum newton = solveExactly({problem.objective, withBall}).optimum.value();
        QVERIFY(newton.newtonSteps > 0);
        COMPARE_NEAR((swept.x - newton.x).norm(), 0, 1e-10);
        QVERIFY(swept.x[40] == -0.7 && swept.x.maxCoeff() <= 0.2 + 1e-12);
    }

    void aContradictionAmongSparseSetsIsNamed() {
        const DataProblem problem = mixed();
        const auto sets = std::make_shared<Constraints>(*problem.constraints);
        sets->linear.offsets[0] = 1;
        QCOMPARE(solveExactly({problem.objective, sets}).status, ExactStatus::Infeasible);
    }

    void thePathIsStationary() {
        const DataProblem problem = mixed();
        const std::vector lambdas{1e-2, 1.0, 1e2};
        Vector last;
        tracePenaltyPath(problem, std::nullopt, lambdas, [&](const PenaltyPoint& point) {
            QVERIFY2(point.caveat.empty(), point.caveat.c_str());
            COMPARE_NEAR(penalisedGradient(problem, point.x, point.measures.lambda), 0, 1e-11);
            last = point.x;
        });
        const PenaltyPoint near =
            solvePenalised(problem, std::nullopt, 30, last, {}, Projecting::No);
        COMPARE_NEAR(penalisedGradient(problem, near.x, 30), 0, 1e-11);
        QVERIFY(!near.measures.dist2Feasible);
    }

    void anEllipsoidIsSolvedAndPenalisedByItsDistance() {
        const auto sets = std::make_shared<Constraints>();
        const auto ellipsoid = std::make_shared<NormBall>(std::vector<Index>{4, 0, 2}, 0.1,
                                                          std::vector{30.0, 0.5, 2.0});
        sets->others.push_back(ellipsoid);
        const DataProblem problem{test::smallLogistic().objective, sets};

        // x* is a fixed point of the projected gradient step.
        const ExactOptimum optimum = solveExactly(problem).optimum.value();
        Vector stepped(optimum.x.size());
        problem.objective->gradient(optimum.x, stepped);
        stepped = optimum.x - stepped;
        ellipsoid->project(stepped);
        COMPARE_NEAR((stepped - optimum.x).norm(), 0, 1e-12);
        QVERIFY(optimum.multipliers[0] > 0);

        for (const double lambda : {0.01, 1.0, 1e3}) {
            const PenaltyPoint point = solvePenalised(problem, optimum, lambda);
            QVERIFY2(point.caveat.empty(), point.caveat.c_str());
            // x has 13 digits, and λ multiplies its error.
            COMPARE_NEAR(penalisedGradient(problem, point.x, lambda), 0, 1e-11 + 1e-13 * lambda);
        }
    }
};

LAMBDASCOPE_TEST(SparseSetsTest)

} // namespace lambdascope

#include "sparse_sets_test.moc"
