#include "core/base/files.h"
#include "core/data/result/result.h"
#include "tests/support/test.h"

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>

#include <csignal>

namespace lambdascope {
namespace {

/// Starts the program in a folder, from a shell line in which it is "$0".
void startFromShell(QProcess& process, const QTemporaryDir& folder, const QString& line) {
    process.setWorkingDirectory(folder.path());
    process.start("bash", {"-c", line, LAMBDASCOPE_PROGRAM});
}

} // namespace

class SignalsTest : public QObject {
    Q_OBJECT

private slots:
    void anInterruptedRaceIsSaved_data() {
        QTest::addColumn<QList<int>>("sent");
        QTest::newRow("Ctrl+C") << QList{SIGINT};
        QTest::newRow("timeout") << QList{SIGTERM, SIGTERM, SIGTERM};
        QTest::newRow("a closed terminal") << QList{SIGHUP};
    }

    // By the time of the signal nothing reads either output, as when Ctrl+C has ended `tee`.
    void anInterruptedRaceIsSaved() {
        QFETCH(QList<int>, sent);
        const QTemporaryDir folder;
        QProcess race;
        startFromShell(race, folder,
                       R"(exec "$0" run sample:sparse --random 20 --seconds 500 --out r.json )"
                       "> >(grep -m1 Racing > first; mv first started) 2>&1");
        QTRY_VERIFY_WITH_TIMEOUT(QFileInfo::exists(folder.filePath("started")), 120'000);
        for (const int signal : sent) {
            ::kill(static_cast<pid_t>(race.processId()), signal);
            QTest::qSleep(1);
        }
        QVERIFY(race.waitForFinished(120'000));
        const RaceResult saved = loadResult(folder.filePath("r.json").toStdString()).race;
        QCOMPARE(saved.runs.at(0).status, RunStatus::Cancelled);
        QVERIFY(saved.runs.at(0).trace.size() > 2);
    }

    void aFullDiskForNoticesStopsNothing() {
        const QTemporaryDir folder;
        QProcess race;
        startFromShell(race, folder,
                       R"(exec "$0" run sample:sparse --passes 1 --out r.json 2>/dev/full)");
        QVERIFY(race.waitForFinished(120'000));
        QCOMPARE(race.exitStatus(), QProcess::NormalExit);
        QCOMPARE(race.exitCode(), 0);
        QCOMPARE(loadResult(folder.filePath("r.json").toStdString()).race.runs.size(), 6);
    }

    void writingToStandardOutputKeepsTheLog() {
        const QTemporaryDir folder;
        QProcess solve;
        startFromShell(
            solve, folder,
            R"(echo earlier > log; "$0" solve sample:sparse --weights /dev/stdout >> log)");
        QVERIFY(solve.waitForFinished(120'000));
        const QString log =
            QString::fromStdString(readFile(folder.filePath("log").toStdString(), 1 << 20));
        QVERIFY(log.startsWith("earlier\n"));
        VERIFY_CONTAINS(log, "\nx120,");
    }
};

LAMBDASCOPE_TEST(SignalsTest)

} // namespace lambdascope

#include "signals_test.moc"
