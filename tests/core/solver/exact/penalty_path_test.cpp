#include "core/base/numbers.h"
#include "core/data/constraints/constraint_file.h"
#include "core/solver/exact/data_constants.h"
#include "core/solver/exact/penalty_path.h"
#include "core/solver/sets/random_constraints.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class PenaltyPathTest : public QObject {
    Q_OBJECT

    static DataProblem withRandomSets(const RandomConstraintOptions& options) {
        Random random(options.seed + 100);
        const auto sets = std::make_shared<Constraints>();
        sets->linear = randomConstraints(15, options);
        return {std::make_shared<RowObjective>(test::randomDataset(random, 200, 15, 1, 0.5), 0.005),
                sets};
    }

    static DataProblem withText(const std::string& text) {
        DataProblem problem = withRandomSets({});
        problem.constraints =
            std::make_shared<Constraints>(parseConstraints({text, ""}, problem.objective->data()));
        return problem;
    }

    static std::vector<PenaltyPoint> wholePath(const DataProblem& problem) {
        std::vector<PenaltyPoint> path;
        tracePenaltyPath(problem, solveExactly(problem).optimum, logSpaced(1e-2, 1e6, 17),
                         [&](PenaltyPoint point) { path.push_back(std::move(point)); });
        return path;
    }

    /// ‖∇f + λ∇h‖, from the sets' own projections.
    static double imbalance(const DataProblem& problem, const PenaltyPoint& point) {
        Vector sum(point.x.size());
        problem.objective->gradient(point.x, sum);
        const Index sets = problem.constraints->count();
        for (Index j = 0; j < sets; ++j) {
            Vector nearest = point.x;
            problem.constraints->project(j, nearest);
            sum += point.measures.lambda / static_cast<double>(sets) * (point.x - nearest);
        }
        return sum.norm();
    }

private slots:
    void everyPointIsStationary() {
        for (const DataProblem& problem :
             {withRandomSets({10, 0.5, 1}), withRandomSets({3000, 0, 2}), withRandomSets({0, 0, 3}),
              withText("norm(x1, x2, x3) <= 0.1\nx2 + x7 >= 1\nnorm(x3, x9) <= 0.2"),
              withText("x1 >= 1\nx1 <= 0"), withText("norm(x1, x2) <= 0\nx3 = 1"),
              withText("integer(x4, x5)\nnonzeros(x6, x7, x8) <= 1\nx1 + x4 <= 0")}) {
            Measures previous;
            previous.h = 1e9;
            for (const PenaltyPoint& point : wholePath(problem)) {
                COMPARE_NEAR(imbalance(problem, point), 0.0, 1e-12 + 1e-14 * point.measures.lambda);
                QCOMPARE(point.caveat.empty(), problem.constraints->areConvex());

                if (point.caveat.empty()) {
                    QVERIFY(point.measures.f >= previous.f - 1e-14);
                    QVERIFY(point.measures.h <= previous.h + 1e-14);
                }
                previous = point.measures;
            }
        }
    }

    void ratesHoldToTheLargestLambda() {
        const std::vector<PenaltyPoint> path = wholePath(withRandomSets({6, 1, 1}));
        const auto lastDecade = [&](Quantity quantity) {
            return std::log10(*path[16].measures.of(quantity) / *path[14].measures.of(quantity));
        };
        for (const Quantity quantity : allQuantities) {
            const bool isFirstOrder =
                quantity == Quantity::Gap || quantity == Quantity::GapPenalised;
            COMPARE_NEAR(lastDecade(quantity), isFirstOrder ? -1.0 : -2.0, 1e-4);
        }
    }

    void anyStartGivesTheSamePoint() {
        const DataProblem problem = withRandomSets({200, 0.02, 4});
        const std::vector<PenaltyPoint> path = wholePath(problem);
        for (const int target : {0, 8, 16}) {
            for (const Vector& start : {Vector(), path[0].x, path[9].x, path[16].x}) {
                const PenaltyPoint point =
                    solvePenalised(problem, {}, path[target].measures.lambda, start);
                QVERIFY(point.caveat.empty() && !point.measures.dist2Optimum);
                QVERIFY(point.x.isApprox(path[target].x, 1e-10));
            }
        }
    }

    void boundsHoldWithTheExactConstantsOfEqualities() {
        for (const Index sets : {1, 6, 40}) {
            const DataProblem problem = withRandomSets({sets, 1, 5});
            const DataConstants constants = dataConstants(problem, solveExactly(problem).optimum);
            QVERIFY(!constants.regularityIsEstimate && constants.leastGradientIsLowerBound);
            for (const PenaltyPoint& point : wholePath(problem)) {
                for (const Bound& bound : exactBounds(constants.values, point.measures)) {
                    QVERIFY2(bound.holds(), bound.name.c_str());
                    QVERIFY2(bound.applies || point.measures.lambda < 1e4, bound.unmet.c_str());
                }
            }
        }
    }

    void regularityComesFromTheBindingRows() {
        const DataProblem problem = withText("x1 + 10*x2 >= 50\nx1 - 10*x2 >= 50\nx3 <= 1000");
        const auto optimum = solveExactly(problem).optimum;
        const DataConstants constants = dataConstants(problem, optimum);
        QVERIFY(constants.regularityIsEstimate);
        COMPARE_NEAR(constants.values.regularity.value(), 2.0 / 101 / 3, 1e-15);
        const double least = solveExactly(withText("x3 <= 1000")).optimum->f;
        COMPARE_NEAR(constants.values.optimumGap.value(), optimum->f - least, 1e-11);
        QVERIFY(!dataConstants(problem, {}).values.regularity);
    }
};

LAMBDASCOPE_TEST(PenaltyPathTest)

} // namespace lambdascope

#include "penalty_path_test.moc"
