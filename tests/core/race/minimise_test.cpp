#include "core/exact/optimum.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

#include <lambdascope/minimise.h>

namespace lambdascope {

class MinimiseTest : public QObject {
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

private:
    MinimiseResult run(const MinimiseOptions& options) const {
        const Problem problem = test::disguised(data_);
        return minimise(*problem.objective, problem.constraints->others, options);
    }

    DataProblem data_ = test::smallLogistic();
};

LAMBDASCOPE_TEST(MinimiseTest)

} // namespace lambdascope

#include "minimise_test.moc"
