#include "core/solver/exact/penalty_path.h"
#include "core/solver/race/summary.h"
#include "tests/ui/experiment/experiment_driver.h"

#include <QListWidget>
#include <QPushButton>
#include <QTableWidget>

namespace lambdascope {

class RacingTest : public QObject {
    Q_OBJECT

    enum Row { PenaltySgd, IncreasingSvrg, ProjectedSgd, ProjectedSvrg, Epapd, Sppg };

    static std::int64_t stepsOf(const test::ExperimentDriver& user) {
        const std::optional<SavedResult>& result = user.workspace.session().race().result();
        return result && !result->race.runs.empty() ? result->race.runs.front().steps : 0;
    }

private slots:
    void tuningMendsABadStepAndTheRaceUsesIt() {
        test::ExperimentDriver user;
        Session& session = user.workspace.session();
        session.setLineup(Lineup::of({parseChoice("projected-svrg:step=0.001")}));
        session.setLimits({.budget = {BudgetUnit::Passes, 9}});
        user.click("tuneButton");
        user.click("runButton");
        test::ExperimentDriver::waitUntil([&] { return session.race().result().has_value(); });
        user.waitForRace();
        const OptionValue step =
            session.experiment().lineup.entries.at(0).choice.options.at(stepKey);
        QVERIFY(std::get<double>(step) > 0.003);
        QCOMPARE(user.result().runs.at(0).options.at(stepKey), step);
    }

    void aRaceThatStartsBeforeTheOptimumIsMeasuredAgainstIt() {
        const ProblemSpec spec;
        const auto posed =
            std::make_shared<const SolvedProblem>(poseProblem(spec, loadData(spec.data)));
        RaceRunner race;
        race.start(posed, {.entries = {{"increasing-svrg"}}, .budget = {BudgetUnit::Passes, 20}});
        test::ExperimentDriver::waitUntil([&] { return race.result().has_value(); });
        QVERIFY(!race.result()->race.optimum);

        const SolvedProblem solved = solveProblem(*posed);
        race.follow(solved);
        test::ExperimentDriver::waitUntil([&] { return race.state() == RaceState::Idle; });
        const Run& run = race.result()->race.runs.at(0);
        QCOMPARE(run.status, RunStatus::Budget);
        COMPARE_NEAR(run.trace.back().dist2Optimum.value(),
                     (run.x - solved.exact.optimum->x).squaredNorm(), 1e-12);
    }

    void doesNoWorkUntilShown() {
        const ExperimentWorkspace workspace;
        QCoreApplication::processEvents();
        QVERIFY(!workspace.session().problemJob().isBusy());
        QVERIFY(!workspace.session().solved());
    }

    void runWorksAtOnceOnTheSample() {
        test::ExperimentDriver user;
        VERIFY_CONTAINS(user.text("dataName"), "synthetic");
        QVERIFY(user.workspace.exportables().empty());
        user.race(1);
        QCOMPARE(user.charts("raceFigure").size(), 4);
        for (const Chart& chart : user.charts("raceFigure")) {
            QCOMPARE(chart.series.size(), 6);
            QVERIFY(chart.series.front().y.size() > 2);
        }
        QCOMPARE(user.cell("raceTable", Sppg, 1), "budget spent");
        const Sheet exported = user.workspace.exportables().at(0).sheet;
        VERIFY_CONTAINS(exported.title, "sample:sparse (synthetic), m = 40");
        VERIFY_CONTAINS(exported.caption, "Budget 1 passes");
    }

    void theTableSortsAndGivesWayToThePlots() {
        test::ExperimentDriver user;
        Lineup everyMethod;
        for (const MethodInfo& method : allMethods()) {
            everyMethod.add({method.name});
        }
        user.workspace.session().setLineup(everyMethod);
        user.workspace.resize(1024, 660);
        user.race(1);
        auto& table = test::child<QTableWidget>(user.workspace, "raceTable");
        QVERIFY(!table.isVisible());
        user.click("showTable");
        const Figure& figure = test::child<Figure>(user.workspace, "raceFigure");
        QTRY_VERIFY(table.isVisible() && figure.height() > 2 * table.height());

        const auto errors = [&] {
            std::vector<double> column(table.rowCount());
            for (int row = 0; row < table.rowCount(); ++row) {
                column[row] = user.cell("raceTable", row, 2).toDouble();
            }
            return column;
        };
        QVERIFY(!std::ranges::is_sorted(errors()));
        table.setFocus();
        table.setCurrentCell(0, 2);
        QTest::keyClick(&table, Qt::Key_Space);
        QVERIFY(std::ranges::is_sorted(errors()));
        QTest::keyClick(&table, Qt::Key_Space);
        QVERIFY(std::ranges::is_sorted(errors(), std::greater()));
    }

    void showsTheKnownNumbersOnA1a() {
        SKIP_WITHOUT_SHARED_DATA();
        test::ExperimentDriver user;
        user.importData(QString::fromStdString(test::sharedDataPath("libsvm/a1a")));
        user.enter("constraintCount", "100");
        user.waitForProblem();
        QCOMPARE(user.text("dataShape"), "1605 rows × 119 features");
        VERIFY_CONTAINS(user.text("optimum"), "f* = 0.3538499914");

        user.tickOnly({PenaltySgd, IncreasingSvrg});
        user.enter("target", "1e-4");
        user.race(2000);
        QCOMPARE(user.cell("raceTable", 1, 1), "on target");
        QVERIFY(user.cell("raceTable", 1, 2).toDouble() <= 1e-4);
        QVERIFY(user.cell("raceTable", 1, 4).endsWith('s'));
        QCOMPARE(user.cell("raceTable", 0, 4), "–");
        const double floor = user.charts("raceFigure").front().levels.at(0).y;
        COMPARE_NEAR(floor / user.result().optimum->x.squaredNorm(), 2.3e-4, 0.1e-4);
    }

    void pausesResumesAndStops() {
        test::ExperimentDriver user;
        user.enter("budget", "1000");
        QTest::keyClick(&user.workspace, Qt::Key_R, Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(stepsOf(user) > 0, 60'000);

        user.click("pauseButton");
        VERIFY_CONTAINS(user.text("stage"), "Paused");
        std::int64_t paused = -1;
        test::ExperimentDriver::waitUntil([&] {
            QTest::qWait(400);
            return std::exchange(paused, stepsOf(user)) == stepsOf(user);
        });
        user.click("pauseButton");
        QTRY_VERIFY_WITH_TIMEOUT(stepsOf(user) > paused, 60'000);

        user.click("pauseButton");
        user.click("stopButton");
        user.waitForRace();
        QCOMPARE(user.cell("raceTable", 0, 1), "stopped");
        QVERIFY(test::child<QPushButton>(user.workspace, "runButton").isEnabled());
        QVERIFY(!test::child<QPushButton>(user.workspace, "pauseButton").isEnabled());
    }

    /// A worker that outlived its window, or a paused race left waiting, would crash or hang here.
    void closesCleanlyAtAnyMoment() {
        for (int round = 0; round < 16; ++round) {
            ExperimentWorkspace workspace;
            workspace.show();
            test::trigger(workspace, "run");
            if (round % 4 > 0) {
                QTRY_VERIFY_WITH_TIMEOUT(workspace.session().race().state() == RaceState::Running,
                                         60'000);
                QTest::qWait(5 * round);
            }
            if (round % 4 > 1) {
                test::trigger(workspace, round % 4 == 2 ? "pause" : "stop");
            }
            workspace.turnPage(round % 3 - 1);
        }
        Job::waitForAll();
    }

    void theSameSeedAndPassesGiveTheSameIterates() {
        test::ExperimentDriver user;
        user.tickOnly({IncreasingSvrg});
        user.race(10);
        const Vector first = user.result().runs.at(0).x;
        user.race(10);
        QVERIFY(user.result().runs.at(0).x == first);
        user.enter("methodSeed", "2");
        user.race(10);
        QVERIFY(user.result().runs.at(0).x != first);
    }

    void repeatsDrawABandOnTheChosenAxis() {
        test::ExperimentDriver user;
        user.tickOnly({PenaltySgd});
        user.enter("repeats", "3");
        user.race(4);
        user.choose("raceMeasure", 1);
        user.choose("raceScale", 0);
        const Chart chart = user.charts("raceFigure").front();
        QCOMPARE(chart.x.label, "passes");
        QCOMPARE(chart.x.scale, Scale::Linear);
        const Series& series = chart.series.at(0);
        COMPARE_NEAR(series.x.back(), 4, 0.01);
        QVERIFY(series.low.back() < series.y.back() && series.y.back() < series.high.back());
    }

    void racesAMethodTwiceWithOtherOptions() {
        test::ExperimentDriver user;
        user.tickOnly({PenaltySgd});
        user.selectMethod(PenaltySgd);
        user.click("copyMethodButton");
        user.enter("option_lambda", "5");
        user.enter("lambdaBox", "50");
        user.race(1);
        QCOMPARE(user.cell("raceTable", 0, 0), "Penalty SGD (λ = 50)");
        QCOMPARE(user.cell("raceTable", 1, 0), "Penalty SGD (λ = 5)");
        const Chart chart = user.charts("raceFigure").front();
        QVERIFY(chart.series.at(0).look.colour != chart.series.at(1).look.colour);
        QVERIFY(chart.levels.at(0).y < chart.levels.at(1).y);

        user.enter("option_lambda", "");
        const auto& list = test::child<QListWidget>(user.workspace, "methods");
        QCOMPARE(list.item(6)->text(), "Penalty SGD");
        user.click("removeMethodButton");
        QCOMPARE(list.count(), 6);
    }

    void theSliderMarksItsFloor() {
        test::ExperimentDriver user;
        user.tickOnly({PenaltySgd});
        user.race(1);
        user.enter("lambdaBox", "10");
        QTRY_COMPARE_WITH_TIMEOUT(user.charts("raceFigure").front().levels.size(), 2, 60'000);
        const SolvedProblem& solved = *user.workspace.session().solved();
        const Vector minimiser = solvePenalised(solved.problem, {}, 10).x;
        test::ExperimentDriver::waitUntil([&] {
            return user.charts("raceFigure").front().levels.back().label == "floor at λ = 10";
        });
        COMPARE_NEAR(user.charts("raceFigure").front().levels.back().y,
                     (minimiser - solved.exact.optimum->x).squaredNorm(), 1e-8);
    }

    void aDivergingRunSaysSoAndTheOthersGoOn() {
        test::ExperimentDriver user;
        user.tickOnly({PenaltySgd});
        test::trigger(user.workspace, "add_penalty-gd");
        user.enter("option_step", "1000");
        user.race(200);
        QCOMPARE(user.cell("raceTable", 0, 1), "budget spent");
        QCOMPARE(user.cell("raceTable", 1, 1), "diverged");
        VERIFY_CONTAINS(user.text("raceFaults"), "Penalty GD");
    }

    void saysWhenNothingIsTicked() {
        test::ExperimentDriver user;
        user.tickOnly({});
        user.click("runButton");
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "Tick at least one method");
    }
};

LAMBDASCOPE_TEST(RacingTest)

} // namespace lambdascope

#include "racing_test.moc"
