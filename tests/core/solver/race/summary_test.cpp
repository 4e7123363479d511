#include "core/solver/race/curves.h"
#include "core/solver/race/summary.h"
#include "tests/support/test.h"

namespace lambdascope {
namespace {

/// A run with these pairs of seconds and ‖x − x*‖².
Run runThrough(const std::string& method, const std::vector<std::pair<double, double>>& points,
               RunStatus status = RunStatus::Budget) {
    Run run;
    run.method = run.label = method;
    run.status = status;
    for (const auto& [seconds, distance2] : points) {
        Checkpoint& point = run.trace.emplace_back();
        run.seconds = point.seconds = seconds;
        point.passes = 10 * seconds;
        point.dist2Optimum = distance2;
    }
    return run;
}

RaceResult raceOf(std::vector<Run> runs) {
    return {{}, RaceOptimum{Vector::Ones(1), 0}, std::move(runs)};
}

} // namespace

class SummaryTest : public QObject {
    Q_OBJECT

private slots:
    void aCurveLeavesOutWhatWasNotMeasured() {
        const Run run = runThrough("a", {{0, 1}, {2, 0.5}});
        const TraceCurve curve = traceCurve(run, TraceQuantity::Dist2Optimum, TraceAxis::Passes);
        QVERIFY((curve.x == std::vector{0.0, 20.0} && curve.y == std::vector{1.0, 0.5}));
        QVERIFY(traceCurve(run, TraceQuantity::GapProjected, TraceAxis::Seconds).x.empty());
    }

    void theMedianGoesAsFarAsHalfOfTheRepeats() {
        const RaceResult result =
            raceOf({runThrough("a", {{0, 1}, {1, 1e-6}}, RunStatus::Converged),
                    runThrough("a", {{0, 1}, {2, 1e-3}}), runThrough("a", {{0, 1}, {4, 1e-4}})});
        const TraceCurve curve =
            medianCurve(groupRuns(result).at(0), TraceQuantity::Dist2Optimum, TraceAxis::Seconds);
        QVERIFY((curve.x == std::vector{0.0, 2.0}));
        QCOMPARE(curve.low[1], 1e-6);
        QCOMPARE(curve.y[1], 1e-4);
        QCOMPARE(curve.high[1], 1e-3);
    }

    void theLastPointCountsARepeatThatEndedAMomentSooner() {
        const RaceResult result = raceOf({runThrough("a", {{0, 1}, {0.499999, 1e-4}}),
                                          runThrough("a", {{0, 1}, {0.5, 2e-4}}),
                                          runThrough("a", {{0, 1}, {0.4, 1}, {0.500001, 5e-3}})});
        const TraceCurve curve =
            medianCurve(groupRuns(result).at(0), TraceQuantity::Dist2Optimum, TraceAxis::Seconds);
        QCOMPARE(curve.y.back(), 2e-4);
        QCOMPARE(curve.y.back(), summarise(result).at(0).error);
    }

    void aBandHoldsOnlyValuesThatWereRecorded() {
        const RaceResult result = raceOf({runThrough("a", {{0, 1}, {0.4, 1e-30}, {1, 1e-30}}),
                                          runThrough("a", {{0, 1}, {0.1, 1e-31}, {2, 1e-31}}),
                                          runThrough("a", {{0, 1}, {0.9, 1e-29}, {3, 1e-29}})});
        const TraceCurve curve =
            medianCurve(groupRuns(result).at(0), TraceQuantity::Dist2Optimum, TraceAxis::Seconds);
        QVERIFY((curve.y == std::vector{1.0, 1e-30, 1e-30}));
        QVERIFY((curve.high == std::vector{1.0, 1e-29, 1e-29}));
    }

    void aRepeatUnderWayCountsOnlyAsFarAsItHasGone() {
        const RaceResult result = raceOf({runThrough("a", {{0, 1}, {1, 0.1}, {4, 1e-4}}),
                                          runThrough("a", {{0, 1}, {1, 0.3}}, RunStatus::Running)});
        const TraceCurve curve =
            medianCurve(groupRuns(result).at(0), TraceQuantity::Dist2Optimum, TraceAxis::Seconds);
        QVERIFY((curve.high == std::vector{1.0, 0.3, 1e-4}));
    }

    void timesAreMediansAndNeedAMajority() {
        const SummaryRow row =
            summarise(raceOf({runThrough("a", {{1, 1e-2}, {2, 1e-5}, {3, 1e-9}}),
                              runThrough("a", {{3, 1e-3}, {7, 1e-4}}),
                              runThrough("a", {{2, 1e-3}}, RunStatus::Diverged)}))
                .at(0);
        QCOMPARE(row.secondsTo[0], 2.0);
        QCOMPARE(row.secondsTo[1], 7.0);
        QVERIFY(!row.secondsTo[2] && !row.speedUps[0]);
        QCOMPARE(row.status, RunStatus::Diverged);
        QCOMPARE(row.error, 1e-4);
    }

    void theWinnerIsFirstToTheFinestErrorReached() {
        const Winner winner = winnerOf(summarise(raceOf({runThrough("early", {{1, 1e-2}}),
                                                         runThrough("late", {{5, 1e-4}}),
                                                         runThrough("first", {{4, 1e-5}})})))
                                  .value();
        QCOMPARE(winner.label, "first");
        QCOMPARE(winner.accuracy, 1e-4);
        QVERIFY(!winnerOf(summarise(raceOf({runThrough("a", {{1, 0.5}})}))));
    }

    void speedUpsCompareLikeWithLike() {
        const Run fast = runThrough("a", {{1, 1e-2}, {2, 1e-4}, {3, 1e-8}});
        const auto against = [&fast](const std::vector<std::pair<double, double>>& baseline) {
            const RaceResult result = raceOf({fast, runThrough("projected-svrg", baseline)});
            const SummaryRow row = summarise(result).at(0);
            QStringList texts;
            for (const std::optional<SpeedUp>& speedUp : row.speedUps) {
                texts.append(speedUp ? QString::fromStdString(formatSpeedUp(*speedUp)) : "none");
            }
            return texts.join(' ');
        };
        QCOMPARE(against({{5, 1e-2}, {24, 1e-4}}), "5× 12× >8×");
        QCOMPARE(against({{2.5, 0.5}}), ">2.5× >1.2× none");
    }
};

LAMBDASCOPE_TEST(SummaryTest)

} // namespace lambdascope

#include "summary_test.moc"
