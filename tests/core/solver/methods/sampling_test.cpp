#include "core/solver/exact/optimum.h"
#include "core/solver/methods/registry.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class SamplingTest : public QObject {
    Q_OBJECT

    static double errorAfter(const DataProblem& problem, const char* choice, std::int64_t steps) {
        const Vector optimum = solveExactly(problem).optimum.value().x;
        const auto method = makeMethod(parseChoice(choice), {problem.general()});
        method->advance(steps);
        return (method->x() - optimum).squaredNorm() / optimum.squaredNorm();
    }

    static std::string samplingOf(const char* choice, const DataProblem& problem) {
        return formatOption(resolveOptions(parseChoice(choice), problem.general()).at(samplingKey));
    }

private slots:
    void theDefaultFollowsTheProblem() {
        QCOMPARE(samplingOf("decoupling", test::smallLogistic()), "uniform");
        QCOMPARE(samplingOf("decoupling", test::monotoneSurface()), "cyclic");
        QCOMPARE(samplingOf("increasing-svrg", test::monotoneSurface()), "uniform");
        QCOMPARE(samplingOf("increasing-svrg", crowded_), "working-set");
        QCOMPARE(samplingOf("penalty-svrg", crowded_), "uniform");
    }

    void aWorkingSetFindsTheFewSetsThatBind() {
        QVERIFY(errorAfter(crowded_, "decoupling", 300'000) < 1e-16);
        QVERIFY(errorAfter(crowded_, "decoupling:sampling=uniform", 300'000) > 1e-8);
        QVERIFY(errorAfter(crowded_, "increasing-svrg", 100'000) < 1e-4);
    }

    void aWorkingSetLeavesTheLimitWhereItWas() {
        for (const DataProblem& problem :
             {test::smallLogistic(40, 30), test::smallLogistic(40, 0)}) {
            for (const Problem& seen : {problem.general(), test::disguised(problem)}) {
                const auto limitWith = [&](const std::string& sampling) {
                    const auto method = makeMethod(
                        {"penalty-svrg", {{"lambda", 5.0}, {samplingKey, sampling}}}, {seen});
                    method->advance(60'000);
                    return method->x();
                };
                COMPARE_NEAR((limitWith("working-set") - limitWith("uniform")).norm(), 0, 1e-10);
            }
        }
    }

    void cyclicDrawsTakeTheSetsInTurn() {
        const auto method = makeMethod(parseChoice("decoupling:sampling=cyclic"),
                                       {test::smallLogistic().general()});
        for (Index step = 0; step < 300; ++step) {
            QCOMPARE(method->explainStep().set, step % 4);
        }
        QVERIFY(errorAfter(test::monotoneSurface(), "decoupling", 200'000) < 1e-12);
        QVERIFY(errorAfter(test::monotoneSurface(), "decoupling:batch=4:step=0.05", 200'000) <
                1e-12);
    }

    /// Its first projection jumps far, which would spoil the estimate for a whole epoch.
    void projectedSarahRestartsOnceItIsFeasible() {
        const auto method = makeMethod({"projected-sarah"}, {test::smallLogistic().general()});
        method->advance(2);
        QCOMPARE(method->passes(), 2.0);
    }

private:
    DataProblem crowded_ = test::smallLogistic(40, 20'000);
};

LAMBDASCOPE_TEST(SamplingTest)

} // namespace lambdascope

#include "sampling_test.moc"
