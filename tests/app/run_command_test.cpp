#include "core/data/result/result.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

namespace lambdascope {

class RunCommandTest : public QObject {
    Q_OBJECT

private slots:
    void onA1aOneMethodConvergesAndTheOtherLevelsOff() {
        SKIP_WITHOUT_SHARED_DATA();
        const test::ProgramOutput output = test::runProgram(
            {"run", test::sharedDataPath("libsvm/a1a").c_str(), "--random", "100", "--json",
             "--method", "increasing-svrg,penalty-sgd", "--target", "1e-4", "--passes", "20000"});
        QCOMPARE(output.status, 0);
        const RaceResult race = parseResult(output.out.toStdString(), "output").race;
        const double norm2 = race.optimum->x.squaredNorm();
        COMPARE_NEAR(race.optimum->f, 0.353849991385, 1e-9);
        QCOMPARE(race.runs[0].status, RunStatus::Converged);
        QVERIFY((race.runs[0].x - race.optimum->x).squaredNorm() <= 1e-4 * norm2);
        QCOMPARE(race.runs[1].status, RunStatus::Budget);
        COMPARE_NEAR(race.runs[1].floor.value() / norm2, 2.3e-4, 0.1e-4);
        COMPARE_NEAR((race.runs[1].x - race.optimum->x).squaredNorm() / norm2, 2.3e-4, 1e-4);
    }

    void racesThePapersSixByDefault() {
        const test::ProgramOutput output =
            test::runProgram({"run", "sample:sparse", "--random", "5", "--passes", "1"});
        QCOMPARE(output.status, 0);
        for (const MethodChoice& entry : papersSix()) {
            VERIFY_CONTAINS(output.out, choiceLabel(entry).c_str());
        }
    }

    void savesWhatTheFlagsAskedFor() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("result.json");
        const test::ProgramOutput output = test::runProgram(
            {"run", "sample:sparse", "--random", "5", "--passes", "0.1", "--method",
             "penalty-sgd:lambda=10,projected-sgd", "--projection", "dykstra", "--repeats", "2",
             "--seed", "3", "--method-seed", "8", "--out", path});
        QCOMPARE(output.status, 0);
        const SavedResult result = loadResult(path.toStdString());
        QCOMPARE(result.problem.spec.random.seed, 3U);
        QCOMPARE(result.race.runs.at(0).trace.back().lambda, 10.0);
        QCOMPARE(result.race.runs.at(3).seed, 9U);
        QVERIFY(result.race.runs[3].options.at("projection") == OptionValue("dykstra"));
    }

    void helpListsEveryMethod() {
        const QString help = test::runProgram({"run", "--help"}).out;
        for (const MethodInfo& method : allMethods()) {
            VERIFY_CONTAINS(help, method.name.c_str());
        }
    }

    void faultsHaveTheirStatus_data() {
        QTest::addColumn<QString>("flags");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("message");
        QTest::newRow("method") << "--method newton" << 2 << "no method 'newton'";
        QTest::newRow("option") << "--method epapd:step=0" << 2 << "step of epapd";
        QTest::newRow("two budgets") << "--seconds 1 --passes 1" << 2 << "not both";
        QTest::newRow("folder") << "--out no/such/folder.json" << 1 << "cannot write there";
    }

    void faultsHaveTheirStatus() {
        QFETCH(QString, flags);
        QFETCH(int, status);
        QFETCH(QString, message);
        const test::ProgramOutput output =
            test::runProgram(("run sample:sparse " + flags).split(' '));
        QCOMPARE(output.status, status);
        VERIFY_CONTAINS(output.err, message);
    }
};

LAMBDASCOPE_TEST(RunCommandTest)

} // namespace lambdascope

#include "run_command_test.moc"
