#include "core/solver/exact/optimum.h"
#include "core/solver/race/race.h"
#include "core/solver/race/summary.h"
#include "core/solver/race/tune.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

#include <thread>

namespace lambdascope {

/// The half-space x₁ ≥ 1, whose projection takes as long as a very large one would.
class SlowSet final : public Set {
public:
    void project(Vector& x) const override {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
        x[0] = std::max(x[0], 1.0);
    }
    bool isConvex() const override { return true; }
};

/// Races that are tuned, that start before x*, and that meet work too slow to wait for.
class FairnessTest : public QObject {
    Q_OBJECT

private slots:
    void tuningMendsAStepThatIsFarOff() {
        const RaceSettings given{.entries = {{"epapd", {{stepKey, 1e-3}}},
                                             {"decoupling", {{stepKey, 1e4}}},
                                             {"random-projection"}},
                                 .budget = {BudgetUnit::Passes, 600},
                                 .tune = true};
        const RaceResult result = runRace(problem_, optimum_, given);
        QCOMPARE(result.settings, given);
        const RaceSettings tuned = tuneSteps(problem_, optimum_, given);
        QVERIFY(!tuned.tune && tuned.entries[2].options.empty());
        for (const int e : {0, 1}) {
            QCOMPARE(result.runs[e].options.at(stepKey), tuned.entries[e].options.at(stepKey));
            QVERIFY(summarise(result)[e].error < 1e-8);
        }
        VERIFY_CONTAINS(test::errorOf([&] { tuneSteps(problem_, std::nullopt, given); }), "x*");
    }

    void aLateOptimumIsMeasuredAgainstFromTheStart() {
        const RaceSettings settings{.entries = {{"penalty-svrg"}},
                                    .budget = {BudgetUnit::Passes, 50}};
        RaceControl control;
        control.expectOptimum();
        const auto handOver = [&](const RaceResult& snapshot, double /*fraction*/) {
            if (!snapshot.optimum && snapshot.runs[0].status != RunStatus::Running) {
                control.setOptimum(optimum_);
            }
        };
        const Run late = runRace(problem_, std::nullopt, settings, control, {handOver}).runs[0];
        const Run usual = runRace(problem_, optimum_, settings).runs[0];
        QVERIFY(late.floor && late.floor == usual.floor);
        QCOMPARE(late.trace.back().dist2Optimum, usual.trace.back().dist2Optimum);
        QVERIFY(std::ranges::all_of(
            late.trace, [](const Checkpoint& point) { return point.dist2Optimum.has_value(); }));
        COMPARE_NEAR(late.trace.back().gapProjected.value(), *usual.trace.back().gapProjected,
                     1e-12);
    }

    void aStopEndsTheWaitForTheOptimum() {
        RaceControl control;
        control.expectOptimum();
        const Progress stopsWhenWaiting({}, [&](std::string_view stage, std::optional<double>) {
            if (stage.starts_with("Waiting")) {
                control.stop();
            }
        });
        const RaceResult result = runRace(
            problem_, std::nullopt, {.entries = {{"epapd"}}, .budget = {BudgetUnit::Passes, 5}},
            control, {}, stopsWhenWaiting);
        QVERIFY(!result.optimum && result.runs[0].status == RunStatus::Budget);
    }

    /// With x₁ ≤ 0 beside the slow set, Π goes on for 10,000 sweeps before it gives up.
    void whatIsTooSlowIsCutOffAndSaidSo() {
        const auto sets = std::make_shared<Constraints>();
        sets->linear = {RowMatrix(1, 6, {1, 0, 0, 0, 0, 0}), Vector::Zero(1), {Relation::AtMost}};
        sets->others.push_back(std::make_shared<SlowSet>());
        const RaceResult result = runRace({problem_.objective, sets}, optimum_,
                                          {.entries = {{"projected-sgd"}, {"decoupling"}},
                                           .budget = {BudgetUnit::Seconds, 0.05}});
        QCOMPARE(result.runs[0].status, RunStatus::Budget);
        VERIFY_CONTAINS(result.runs[0].message.c_str(), "cut off in mid-step");
        VERIFY_CONTAINS(result.runs[1].message.c_str(), "Π was too slow");
        const Checkpoint& last = result.runs[1].trace.back();
        QVERIFY(last.dist2Optimum && !last.dist2Feasible);
    }

private:
    Problem problem_ = test::smallLogistic().general();
    ExactOptimum exact_ = solveExactly(test::smallLogistic()).optimum.value();
    RaceOptimum optimum_{exact_.x, exact_.f};
};

LAMBDASCOPE_TEST(FairnessTest)

} // namespace lambdascope

#include "fairness_test.moc"
