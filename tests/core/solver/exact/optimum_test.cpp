#include "core/data/constraints/constraint_file.h"
#include "core/data/experiment/verdict.h"
#include "core/data/loading/load_data.h"
#include "core/solver/exact/optimum.h"
#include "core/solver/sets/random_constraints.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class OptimumTest : public QObject {
    Q_OBJECT

    static DataProblem written(const std::shared_ptr<const Dataset>& data, double l2,
                               const std::string& text) {
        return {std::make_shared<RowObjective>(data, l2),
                std::make_shared<Constraints>(text.empty() ? Constraints()
                                                           : parseConstraints({text, ""}, *data))};
    }

    static std::shared_ptr<Dataset> smallData(double noise) {
        Random random(7);
        return test::randomDataset(random, 120, 6, 1, noise);
    }

    /// The KKT conditions, worked out apart from the solver. They prove a convex problem solved.
    static double kktError(const DataProblem& problem, const ExactOptimum& optimum) {
        const LinearConstraints& linear = problem.constraints->linear;
        Vector balance(optimum.x.size());
        problem.objective->gradient(optimum.x, balance);
        double error = 0;
        for (Index j = 0; j < linear.count(); ++j) {
            const double multiplier = optimum.multipliers[j];
            const double residual = dot(linear.normals.row(j), optimum.x) - linear.offsets[j];
            const bool isEquality = linear.relations[j] == Relation::Equal;
            error =
                std::max(error, std::abs(isEquality ? residual : std::min(multiplier, -residual)));
            addScaled(linear.normals.row(j), multiplier, balance);
        }
        return std::max(error, balance.lpNorm<Eigen::Infinity>());
    }

    static QString verdictOn(const DataProblem& problem) {
        return QString::fromStdString(whyNoOptimum(problem, solveExactly(problem).reason));
    }

private slots:
    void meetsTheKktConditions_data() {
        QTest::addColumn<int>("n");
        QTest::addColumn<int>("d");
        QTest::addColumn<double>("density");
        QTest::addColumn<int>("m");
        QTest::addColumn<double>("share");
        QTest::addColumn<double>("l2");
        QTest::addColumn<int>("seeds");
        QTest::newRow("no constraints") << 200 << 20 << 1.0 << 0 << 0.0 << 1e-3 << 5;
        QTest::newRow("one feature") << 30 << 1 << 1.0 << 3 << 0.0 << 1e-2 << 10;
        QTest::newRow("mixed") << 300 << 40 << 0.2 << 30 << 0.5 << 1e-3 << 20;
        QTest::newRow("as many equalities as features")
            << 99 << 25 << 1.0 << 25 << 1.0 << 1e-2 << 20;
        QTest::newRow("redundant equalities") << 100 << 10 << 1.0 << 80 << 0.5 << 1e-2 << 20;
        QTest::newRow("a vertex") << 200 << 30 << 0.3 << 900 << 0.0 << 1e-3 << 20;
        QTest::newRow("working sets") << 100 << 15 << 1.0 << 20'000 << 0.0003 << 1e-2 << 6;
        QTest::newRow("working equalities") << 100 << 15 << 1.0 << 5000 << 0.5 << 1e-2 << 3;
        QTest::newRow("separable, barely regularised")
            << 20 << 40 << 1.0 << 10 << 0.5 << 1e-10 << 10;
        QTest::newRow("not regularised") << 400 << 12 << 1.0 << 9 << 0.3 << 0.0 << 10;
        QTest::newRow("separable but fenced in") << 8 << 12 << 1.0 << 200 << 0.0 << 0.0 << 10;
        QTest::newRow("heavily regularised") << 50 << 12 << 1.0 << 20 << 0.2 << 1e4 << 10;
        QTest::newRow("wide") << 100 << 2000 << 0.01 << 30 << 0.5 << 1e-2 << 2;
        QTest::newRow("wide and tall") << 3100 << 3100 << 0.003 << 10 << 0.5 << 1e-3 << 1;
    }
    void meetsTheKktConditions() {
        QFETCH(int, n);
        QFETCH(int, d);
        QFETCH(double, density);
        QFETCH(int, m);
        QFETCH(double, share);
        QFETCH(double, l2);
        QFETCH(int, seeds);
        for (int seed = 1; seed <= seeds; ++seed) {
            Random random(1000 + seed);
            const auto sets = std::make_shared<Constraints>();
            sets->linear = randomConstraints(d, {m, share, static_cast<std::uint64_t>(seed)});
            const auto data = test::randomDataset(random, n, d, density, 0.7);
            const DataProblem problem{std::make_shared<RowObjective>(data, l2), sets};
            const ExactSolution solution = solveExactly(problem);
            QVERIFY(solution.optimum);
            COMPARE_NEAR(kktError(problem, *solution.optimum), 0.0, 1e-11 * (1 + l2));
        }
    }

    void repeatedConstraintsChangeNothing() {
        const auto once = solveExactly(written(smallData(1), 0.01, "x1 + x2 = 1\nx3 - x2 = 0"));
        const auto often = solveExactly(
            written(smallData(1), 0.01,
                    "x1 + x2 = 1\n3*x1 + 3*x2 = 3\nx3 = x2\nx1 + x3 = 1\nx1 + x3 >= 1"));
        QVERIFY((once.optimum.value().x - often.optimum.value().x).norm() < 1e-11);
    }

    void theOriginCanBeTheAnswer() {
        const auto solution = solveExactly(written(
            smallData(1), 0.01, "x1 = 0\nx2 = 0\nx3 = x2\nx4 = 0\nx5 >= 0\nx6 >= 0\nx5 + x6 <= 0"));
        QVERIFY(solution.optimum);
        QVERIFY(solution.optimum->x.norm() < 1e-13 && solution.optimum->newtonSteps < 40);
    }

    void contradictionsAreNamed() {
        for (const double l2 : {0.01, 0.0}) {
            for (const std::string bound : {"0.5", "1.999999"}) {
                const std::string text = "x1 >= 1\nx3 <= 9\nx2 >= 1\nx1 + x2 <= " + bound;
                const DataProblem problem = written(smallData(0), l2, text);
                const ExactSolution solution = solveExactly(problem);
                QCOMPARE(solution.status, ExactStatus::Infeasible);
                QCOMPARE(solution.reason.sets, (std::vector<Index>{0, 2, 3}));
                VERIFY_CONTAINS(verdictOn(problem), "x2 >= 1");
            }
        }
    }

    void aContradictionIsFoundAmongManySets() {
        const auto sets = std::make_shared<Constraints>();
        sets->linear = randomConstraints(6, {30'000, 0, 1});
        sets->linear.offsets[12'345] -= 3;
        const ExactSolution solution =
            solveExactly({std::make_shared<RowObjective>(smallData(1), 0.01), sets});
        QCOMPARE(solution.status, ExactStatus::Infeasible);
        QVERIFY(std::ranges::count(solution.reason.sets, 12'345) == 1 &&
                solution.reason.sets.size() <= 7);
    }

    void separableDataHasNoMinimiserUnlessTheRayIsBarred() {
        const ExactSolution solution = solveExactly(written(smallData(0), 0, ""));
        QCOMPARE(solution.status, ExactStatus::NoMinimiser);
        QCOMPARE(solution.reason.kind, ExactReason::Kind::Ray);
        VERIFY_CONTAINS(verdictOn(written(smallData(0), 0, "")), "Give μ a positive value");
        QVERIFY(
            solveExactly(written(smallData(0), 0, "norm(x1, x2, x3, x4, x5, x6) <= 9")).optimum);

        // Only the last row has the second feature, so only that row can be separated.
        const auto rare = std::make_shared<Dataset>(
            Dataset{RowMatrix(4, 2, {1, 0, 1, 0, 2, 0, 1, 1}), Eigen::Vector4d(1, -1, 1, 1), {}});
        VERIFY_CONTAINS(verdictOn(written(rare, 0, "x2 >= 0")), "1 of the 4 rows");
        COMPARE_NEAR(solveExactly(written(rare, 0, "x2 <= 5")).optimum.value().x[1], 5.0, 1e-12);
    }

    void realDataIsSeparableOrNot() {
        SKIP_WITHOUT_SHARED_DATA();
        const auto statusOf = [](const std::string& name) {
            const auto data = loadData({test::sharedDataPath("libsvm/" + name)}).dataset;
            return solveExactly(written(data, 0, "")).status;
        };
        QCOMPARE(statusOf("mushrooms"), ExactStatus::NoMinimiser);
        QCOMPARE(statusOf("a1a"), ExactStatus::NoMinimiser);
        QCOMPARE(statusOf("heart_scale"), ExactStatus::Solved);
        QCOMPARE(statusOf("breast-cancer"), ExactStatus::Solved);
    }

    void aBallActsAsMoreRegularisation() {
        for (const double l2 : {0.02, 1.0, 1e4}) {
            const Vector expected = solveExactly(written(smallData(1), l2, "x1 <= 0")).optimum->x;
            const std::string ball =
                QString::asprintf("x1 <= 0\nnorm(x6, x2, x3, x4, x5, x1) <= %.17g", expected.norm())
                    .toStdString();
            const ExactSolution solution = solveExactly(written(smallData(1), 0.01, ball));
            QVERIFY(solution.optimum);
            QVERIFY(solution.optimum->x.isApprox(expected, 1e-10));
        }
        const auto apart = written(smallData(1), 0.01, "x1 >= 2\nnorm(x1, x2) <= 1");
        VERIFY_CONTAINS(verdictOn(apart), "no common point");
    }

    void nonconvexSetsAreCertifiedOnlyWhereTheyDoNotBind() {
        const ExactSolution binding = solveExactly(written(smallData(1), 0.01, "integer(x4)"));
        QCOMPARE(binding.status, ExactStatus::Uncertified);
        VERIFY_CONTAINS(verdictOn(written(smallData(1), 0.01, "integer(x4)")), "integer(x4)");
        QVERIFY(solveExactly(written(smallData(1), 0.01, "x1 = 0\nnonzeros(x1, x2) <= 1")).optimum);
    }

    void reportsProgressAndStopsWhenAsked() {
        const auto stop = std::make_unique<std::stop_source>();
        int reports = 0;
        const Progress progress(stop->get_token(), [&](std::string_view, std::optional<double>) {
            if (++reports == 2) {
                stop->request_stop();
            }
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 solveExactly(written(smallData(1), 0.01, "x1 = 3"), progress));
        QCOMPARE(reports, 2);
    }
};

LAMBDASCOPE_TEST(OptimumTest)

} // namespace lambdascope

#include "optimum_test.moc"
