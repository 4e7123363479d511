#include "core/base/random.h"
#include "core/solver/exact/optimum.h"
#include "core/solver/race/race.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

#include <future>
#include <thread>

namespace lambdascope {

class RaceTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        const ExactOptimum exact = solveExactly(data_).optimum.value();
        optimum_ = {exact.x, exact.f};
    }

    void tracesRunFromTheStartToTheLastIterate() {
        const RaceResult result = race({.entries = everyEntry(), .budget = passes(50)});
        QCOMPARE(result.runs.size(), allMethods().size());
        for (const Run& run : result.runs) {
            QCOMPARE(run.status, RunStatus::Budget);
            VERIFY_CONTAINS(run.message.c_str(), "of 50 passes");
            const Checkpoint& first = run.trace.front();
            const Checkpoint& last = run.trace.back();
            QVERIFY(first.seconds == 0 && first.passes == 0);
            QCOMPARE(first.f, std::log(2.0));
            QVERIFY(last.passes >= 50 && last.passes < 55 && last.seconds == run.seconds);
            QCOMPARE(last.dist2Optimum, (run.x - optimum_.x).squaredNorm());
            QVERIFY(last.gapProjected.value() > -1e-12);
            QVERIFY(last.dist2Feasible.value() >= 2 * last.h - 1e-15);
            QVERIFY(std::ranges::is_sorted(run.trace, {}, &Checkpoint::seconds));
        }
    }

    void aLongRunHasAShortTrace() {
        const Run run = race({.entries = {{"penalty-sgd"}}, .budget = passes(5e4)}).runs.front();
        QCOMPARE(run.steps, 2'000'000);
        QVERIFY(run.trace.size() > 10 && run.trace.size() < 1000);
    }

    void repeatsTakeSeedsInARow() {
        const RaceSettings settings{
            .entries = {{"penalty-sgd"}, {"penalty-sgd"}}, .budget = passes(5), .repeats = 12};
        const RaceResult result = race(settings);
        QCOMPARE(result.runs.size(), 24U);
        QCOMPARE(result.runs[1].label, "Penalty SGD #2");
        QVERIFY(result.runs[0].x == result.runs[1].x && result.runs[0].x != result.runs[2].x);
        const Run alone =
            race({.entries = {{"penalty-sgd"}}, .budget = passes(5), .seed = 12}).runs.front();
        QVERIFY(result.runs.back().seed == 12 && result.runs.back().x == alone.x);
    }

    void theTargetEndsARunAndAFloorPreventsIt() {
        const RaceResult result =
            race({.entries = {{"decoupling"}, parseChoice("penalty-svrg:lambda=3")},
                  .budget = passes(1000),
                  .target = 1e-6});
        QCOMPARE(result.runs[0].status, RunStatus::Converged);
        VERIFY_CONTAINS(result.runs[0].message.c_str(), "≤ 1e-6");
        QVERIFY(result.runs[0].trace.back().dist2Optimum <= 1e-6 * optimum_.x.squaredNorm());
        QVERIFY(!result.runs[0].floor);
        const Run& fixed = result.runs[1];
        VERIFY_CONTAINS(fixed.message.c_str(), "> 1e-6");
        COMPARE_NEAR(fixed.trace.back().dist2Optimum.value() / fixed.floor.value(), 1, 1e-8);
    }

    void aDivergingRunEndsAlone() {
        const RaceResult result = race({.entries = {parseChoice("penalty-gd:step=50"),
                                                    parseChoice("projected-svrg:step=1e30"),
                                                    {"decoupling"}},
                                        .budget = passes(300)});
        QCOMPARE(result.runs[0].status, RunStatus::Diverged);
        VERIFY_CONTAINS(result.runs[0].message.c_str(), "smaller step");
        QVERIFY(result.runs[1].status >= RunStatus::Diverged);
        QCOMPARE(result.runs[2].status, RunStatus::Budget);
    }

    void withoutAnOptimumOnlyFAndHAreMeasured() {
        const RaceSettings settings{.budget = passes(3), .target = 1e9};
        for (const Run& run : runRace(test::disguised(data_), std::nullopt, settings).runs) {
            const Checkpoint& last = run.trace.back();
            QCOMPARE(run.status, RunStatus::Budget);
            QCOMPARE(last.f, data_.objective->value(run.x));
            QVERIFY(!last.dist2Optimum && !last.dist2Feasible && !last.gapProjected && !run.floor);
        }
    }

    void curvesGrowTogetherAndWatchingIsFree() {
        std::size_t mostUnderWay = 0;
        double watchingSeconds = 0;
        const auto show = [&](const RaceResult& snapshot, double /*fraction*/) {
            const std::size_t underWay = std::ranges::count_if(snapshot.runs, [](const Run& run) {
                return run.status == RunStatus::Running && run.steps > 0;
            });
            mostUnderWay = std::max(mostUnderWay, underWay);
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            watchingSeconds += 1e-3;
        };
        RaceControl control;
        const auto began = std::chrono::steady_clock::now();
        const RaceResult result = runRace(data_.general(), optimum_,
                                          {.budget = {BudgetUnit::Seconds, 0.2}}, control, {show});
        std::chrono::duration<double> unspent = std::chrono::steady_clock::now() - began;
        for (const Run& run : result.runs) {
            QVERIFY(run.seconds >= 0.2);
            unspent -= std::chrono::duration<double>(run.seconds);
        }
        QCOMPARE(mostUnderWay, 6U);
        QVERIFY(unspent.count() >= watchingSeconds);
    }

    void pausesChangeNoIterate() {
        const RaceSettings settings{.entries = everyEntry(), .budget = passes(400), .target = 1e-5};
        const RaceResult calm = race(settings);
        RaceControl control;
        auto pestered = start(settings, control);
        while (pestered.wait_for(std::chrono::microseconds(200)) != std::future_status::ready) {
            control.pause();
            std::this_thread::sleep_for(std::chrono::microseconds(200));
            control.resume();
        }
        const RaceResult result = pestered.get();
        for (std::size_t k = 0; k < calm.runs.size(); ++k) {
            QCOMPARE(result.runs[k].steps, calm.runs[k].steps);
            QVERIFY(result.runs[k].x == calm.runs[k].x);
        }
    }

    void aPausedRaceStandsStillUntilItIsStopped() {
        RaceControl control;
        control.pause();
        auto paused = start({.budget = passes(1)}, control);
        QVERIFY(paused.wait_for(std::chrono::milliseconds(100)) == std::future_status::timeout);
        control.stop();
        for (const Run& run : paused.get().runs) {
            QVERIFY(run.status == RunStatus::Cancelled && run.steps == 0);
        }
    }

    void survivesStartsPausesAndStopsAtAnyMoment() {
        Random random(5);
        const auto dawdle = [&random] {
            std::this_thread::sleep_for(std::chrono::microseconds(random.index(4000)));
        };
        const RaceSettings settings{.budget = {BudgetUnit::Seconds, 1e6}};
        for (int round = 0; round < 100; ++round) {
            RaceControl control;
            std::stop_source closing;
            auto running = start(settings, control, Progress(closing.get_token()));
            for (Index action = random.index(5); action > 0; --action) {
                dawdle();
                control.isPaused() ? control.resume() : control.pause();
            }
            round % 2 == 0 ? control.stop() : static_cast<void>(closing.request_stop());
            const RaceResult result = running.get();
            QCOMPARE(result.runs.size(), 6U);
            for (const Run& run : result.runs) {
                QCOMPARE(run.status, RunStatus::Cancelled);
                QVERIFY(run.steps == 0 || run.trace.back().f == data_.objective->value(run.x));
            }
        }
    }

    void senselessSettingsAreRefused() {
        VERIFY_CONTAINS(test::errorOf([&] { race({.entries = {}}); }), "at least one method");
        VERIFY_CONTAINS(test::errorOf([&] { race({.budget = passes(0)}); }), "budget");
        VERIFY_CONTAINS(test::errorOf([&] { race({.repeats = 0}); }), "repeats");
    }

private:
    static Budget passes(double amount) { return {BudgetUnit::Passes, amount}; }

    static std::vector<MethodChoice> everyEntry() {
        std::vector<MethodChoice> entries;
        for (const MethodInfo& method : allMethods()) {
            entries.push_back({method.name});
        }
        return entries;
    }

    RaceResult race(const RaceSettings& settings) const {
        return runRace(data_.general(), optimum_, settings);
    }

    std::future<RaceResult> start(const RaceSettings& settings, RaceControl& control,
                                  const Progress& progress = {}) const {
        return std::async(std::launch::async, [this, settings, &control, progress] {
            return runRace(data_.general(), optimum_, settings, control, {}, progress);
        });
    }

    DataProblem data_ = test::smallLogistic();
    RaceOptimum optimum_;
};

LAMBDASCOPE_TEST(RaceTest)

} // namespace lambdascope

#include "race_test.moc"
