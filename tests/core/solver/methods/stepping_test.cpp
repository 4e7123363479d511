#include "core/base/random.h"
#include "core/solver/sets/random_constraints.h"
#include "tests/core/solver/methods/every_method.h"
#include "tests/support/random_problems.h"
#include "tests/support/small_problems.h"

namespace lambdascope {
namespace {

/// x²y², which is neither convex nor a sum.
class SquaredProduct final : public Objective {
public:
    Index dimension() const override { return 2; }
    double value(const Vector& x) const override { return std::pow(x[0] * x[1], 2); }
    Curvature curvature() const override { return {.smoothness = 30, .termSmoothness = 30}; }

    void gradient(const Vector& x, Vector& out) const override {
        out << 2 * x[0] * x[1] * x[1], 2 * x[0] * x[0] * x[1];
    }
};

class AtLeastOne final : public Set {
public:
    explicit AtLeastOne(Index axis) : axis_(axis) {}
    void project(Vector& x) const override { x[axis_] = std::max(x[axis_], 1.0); }
    bool isConvex() const override { return true; }

private:
    Index axis_;
};

class CornerProjector final : public Projector {
public:
    explicit CornerProjector(bool succeeds) : succeeds_(succeeds) {}
    double singleProjections() const override { return 77; }

    bool project(Vector& x, const Progress& /*progress*/) override {
        x = x.cwiseMax(1);
        return succeeds_;
    }

private:
    bool succeeds_;
};

/// Minimise x²y² over x ≥ 1, y ≥ 1, from (0.5, 2). The answer is (1, 1).
MethodSetup cornerSetup() {
    auto sets = std::make_shared<Constraints>();
    sets->others = {std::make_shared<AtLeastOne>(0), std::make_shared<AtLeastOne>(1)};
    return {.problem = {std::make_shared<SquaredProduct>(), sets},
            .start = Eigen::Vector2d(0.5, 2),
            .makeProjector = [] { return std::make_unique<CornerProjector>(true); }};
}

} // namespace

class SteppingTest : public QObject {
    Q_OBJECT

private slots:
    void slicingAndExplainingChangeNothing_data() { addEveryMethod(); }
    void slicingAndExplainingChangeNothing() {
        const Problem problem = test::smallLogistic().general();
        const auto whole = makeMethod(fetchChoice(), {problem});
        const auto sliced = makeMethod(fetchChoice(), {problem});
        whole->advance(1500);
        for (Random random(3); sliced->steps() < 1400;) {
            sliced->advance(random.index(40));
            sliced->explainStep();
        }
        sliced->advance(1500 - sliced->steps());
        QCOMPARE(whole->steps(), 1500);
        QVERIFY(sliced->x() == whole->x());
        QVERIFY(sliced->passes() == whole->passes());
        QVERIFY(sliced->projections() == whole->projections());
    }

    /// The lazy arithmetic on rows must take the steps that the plain formulas do.
    void rowsAndGeneralTermsAgree_data() { addEveryMethod(); }
    void rowsAndGeneralTermsAgree() {
        const DataProblem data = test::smallLogistic();
        MethodChoice choice = fetchChoice();
        if (choice.name.ends_with("-saga")) {
            // The table of a general term holds its ridge too, so they agree only without one.
            const auto rows = std::make_shared<Dataset>(data.objective->data());
            compareForms(choice, {std::make_shared<RowObjective>(rows, 0), data.constraints});
        } else {
            compareForms(choice, data);
        }
    }

    /// Each width takes another way through the vector loops.
    void denseRowsOfAnyWidthAgreeWithGeneralTerms() {
        Random random(4);
        for (const Index width : {3, 4, 7, 8, 9, 16, 23, 24, 37, 131}) {
            auto sets = std::make_shared<Constraints>();
            sets->linear = randomConstraints(width, {.count = 2});
            const auto rows = test::randomDataset(random, 600, width, 1, 1);
            compareForms({"penalty-svrg", {{"inner", 100.0}}},
                         {std::make_shared<RowObjective>(rows, 0.1), sets});
        }
    }

    void solvesANonconvexSceneFromAnyStart_data() { addEveryMethod(); }
    void solvesANonconvexSceneFromAnyStart() {
        const MethodChoice choice = fetchChoice();
        const auto method = makeMethod(choice, cornerSetup());
        QVERIFY(method->x() == cornerSetup().start);
        method->advance(20'000);
        const Eigen::Vector2d answer(1, choice.name == "random-projection" ? 2 : 1);
        COMPARE_NEAR((method->x() - answer).norm(), 0, 0.01);
    }

    void aPenaltyStepHasItsTwoParts() {
        const auto method = makeMethod(parseChoice("penalty-sgd:lambda=20"), cornerSetup());
        const Problem problem = cornerSetup().problem;
        const double size = 1 / (2 * (30.0 + 20));
        for (int k = 0; k < 20; ++k) {
            const ExplainedStep step = method->explainStep();
            Vector gradient(2);
            problem.objective->gradient(step.from, gradient);
            Vector nearest = step.from;
            problem.constraints->project(step.set.value(), nearest);
            QCOMPARE(step.kind, StepKind::OneSet);
            COMPARE_NEAR((step.objectiveMove + size * gradient).norm(), 0, 1e-15);
            COMPARE_NEAR((step.constraintMove - size * 20 * (nearest - step.from)).norm(), 0,
                         1e-15);
        }
    }

    void theIncreasingMethodRaisesLambdaInAStepOfItsOwn() {
        const auto method =
            makeMethod(parseChoice("increasing-gd:inner=2:nu=1:beta=40"), cornerSetup());
        method->advance(2);
        QCOMPARE(method->lambda(), 1.0);
        const ExplainedStep step = method->explainStep();
        QCOMPARE(method->lambda(), 41.0);
        QVERIFY(step.kind == StepKind::EverySet && !step.set && step.objectiveMove.isZero(0));

        // Option II: only x ≥ 1 is violated, and along x, x²y² + 41(1 − x)²/4 is least here.
        const double best = 41 / (4 * step.from[1] * step.from[1] + 41);
        COMPARE_NEAR(step.to[0], best, 1e-3);
    }

    void projectedMethodsUseTheGivenProjector() {
        MethodSetup setup = cornerSetup();
        const auto method = makeMethod({"projected-gd"}, setup);
        QCOMPARE(method->explainStep().kind, StepKind::Intersection);
        QCOMPARE(method->projections(), 77.0);

        setup.makeProjector = [] { return std::make_unique<CornerProjector>(false); };
        VERIFY_CONTAINS(test::errorOf([&] { makeMethod({"projected-gd"}, setup)->advance(1); }),
                        "found no point");
    }

    void aStopInsideTheLoopArrivesAsCancelled() {
        stop_.request_stop();
        const auto method = makeMethod({"penalty-svrg"}, {test::smallLogistic().general()});
        QCOMPARE(test::errorOf([&] { method->advance(1, Progress(stop_.get_token())); }),
                 "cancelled");
    }

    void sppgRefusesWhatWouldNotFit() {
        const MethodSetup setup{.problem = test::smallLogistic().general(), .memoryLimit = 1000};
        VERIFY_CONTAINS(test::errorOf([&] { makeMethod({"s-ppg"}, setup); }),
                        "would not fit in memory: 40 vectors of 6 numbers");
        QCOMPARE(test::errorOf([&] { makeMethod({"penalty-saga"}, setup); }), "");
    }

private:
    static void compareForms(MethodChoice choice, const DataProblem& data) {
        if (choice.name.starts_with("increasing")) {
            choice.options.insert({{"beta", 1.0}, {"nu", 1.0}});
        }
        choice.options = resolveOptions(choice, data.general()); // Some defaults look at the rows.
        const auto onRows = makeMethod(choice, {data.general()});
        const auto general = makeMethod(choice, {test::disguised(data)});
        onRows->advance(600);
        general->advance(600);
        COMPARE_NEAR((onRows->x() - general->x()).norm(), 0, 1e-7);
    }

    std::stop_source stop_;
};

LAMBDASCOPE_TEST(SteppingTest)

} // namespace lambdascope

#include "stepping_test.moc"
