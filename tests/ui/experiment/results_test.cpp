#include "core/data/loading/samples.h"
#include "tests/ui/experiment/experiment_driver.h"
#include "ui/experiment/reproduce_dialog.h"

#include <QLineEdit>
#include <QPushButton>

namespace lambdascope {

class ResultsTest : public QObject {
    Q_OBJECT

private slots:
    void aResultOpensAndRunsAgain() {
        test::ExperimentDriver author;
        author.enter("constraintCount", "20");
        author.tickOnly({0, 1});
        author.enter("lambdaBox", "30");
        author.race(5);
        const QString file = author.saveResult("race.json");

        test::ExperimentDriver reader;
        reader.workspace.openFile(file);
        QTRY_COMPARE_WITH_TIMEOUT(reader.workspace.documentName(), "race.json", 60'000);
        QCOMPARE(reader.charts("raceFigure")[0].series.at(1).y,
                 author.charts("raceFigure")[0].series.at(1).y);
        QCOMPARE(test::child<QLineEdit>(reader.workspace, "constraintCount").text(), "20");
        QCOMPARE(test::child<QLineEdit>(reader.workspace, "lambdaBox").text(), "30");
        reader.click("runButton");
        reader.waitForRace();
        VERIFY_CONTAINS(reader.workspace.documentName(), "sample:sparse");
        QVERIFY(reader.result().runs.at(0).x == author.result().runs.at(0).x);
    }

    void saveWritesTheProblemOnTheScreenAndNotAnEarlierRace() {
        test::ExperimentDriver author;
        author.tickOnly({0, 1});
        author.race(1);
        author.workspace.session().setConstraints({"x1 >= 0.25", {}});
        author.waitForProblem();
        VERIFY_CONTAINS(author.text("remark"), "replace the random ones");
        const QString file = author.saveResult("set-up.json");
        QTRY_VERIFY(!author.workspace.isModified());

        test::ExperimentDriver reader;
        reader.race(1);
        reader.workspace.openFile(file);
        const Session& session = reader.workspace.session();
        QTRY_VERIFY_WITH_TIMEOUT(!session.race().result() && session.solved(), 60'000);
        QCOMPARE(session.experiment().problem.constraints.text, "x1 >= 0.25");
        QCOMPARE(session.experiment().lineup.ticked().size(), 2);
        QCOMPARE(session.solved()->exact.optimum->f,
                 author.workspace.session().solved()->exact.optimum->f);
    }

    void aResultOpensWithoutItsData() {
        test::ExperimentDriver user;
        const QString rows = user.write("rows.svm", findSample("sample:dense").text());
        user.importData(rows);
        user.tickOnly({1});
        user.race(5);
        const Vector last = user.result().runs.at(0).x;
        const QString file = user.saveResult("race.json");
        QVERIFY(QFile::rename(rows, rows + ".moved"));

        test::ExperimentDriver reader;
        reader.workspace.openFile(file);
        QTRY_VERIFY_WITH_TIMEOUT(reader.text("dataWarning").contains("rows.svm"), 60'000);
        QCOMPARE(reader.cell("raceTable", 0, 1), "budget spent");

        reader.click("locateData");
        test::answerFileDialog(user.write("other.svm", "1 1:1\n-1 2:1\n"));
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "not the data that the result was made from");

        reader.click("runButton");
        test::answerFileDialog(rows + ".moved");
        reader.waitForProblem();
        QCOMPARE(reader.text("dataWarning"), "");
        reader.click("runButton");
        reader.waitForRace();
        QVERIFY(reader.result().runs.at(0).x == last);
    }

    void overlaysOnlyResultsOfOneProblem() {
        test::ExperimentDriver user;
        user.tickOnly({0});
        user.race(1);
        const QString file = user.saveResult("first.json");
        user.tickOnly({1});
        user.race(4);
        test::trigger(user.workspace, "overlayResults");
        test::answerFileDialog(file);
        QTRY_COMPARE_WITH_TIMEOUT(user.charts("raceFigure")[0].series.size(), 2, 60'000);

        user.enter("constraintSeed", "7");
        user.race(1);
        const std::vector<double> shown = user.charts("raceFigure")[0].series.at(0).y;
        test::trigger(user.workspace, "overlayResults");
        test::answerFileDialog(file);
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "first.json");
        QCOMPARE(user.charts("raceFigure")[0].series.at(0).y, shown);
    }

    void aDamagedResultOrAFailedSaveLosesNothing() {
        test::ExperimentDriver user;
        user.tickOnly({0});
        user.race(1);
        user.workspace.openFile(user.write("cut.json", "{\n\"format\": \"lambdascope-result\",\n"));
        const QString unread = test::answerMessageBox();
        VERIFY_CONTAINS(unread, "cut.json:");

        test::trigger(user.workspace, "saveResult");
        test::answerFileDialog(user.folder.filePath("absent/race.json"));
        const QString unsaved = test::answerMessageBox();
        VERIFY_CONTAINS(unsaved, "Could not save");
        QCOMPARE(user.cell("raceTable", 0, 0), "Penalty SGD");
    }

    void asksOnlyBeforeLosingACostlyResult() {
        test::ExperimentDriver user;
        user.tickOnly({0});
        user.race(1);
        int discards = 0;
        user.workspace.confirmDiscard([&] { ++discards; });
        QCOMPARE(discards, 1);

        SavedResult costly = *user.workspace.session().race().result();
        costly.race.runs.front().seconds = 600;
        user.workspace.session().race().show(costly);
        QVERIFY(user.workspace.isModified());
        user.workspace.confirmDiscard([&] { ++discards; });
        test::answerMessageBox(QMessageBox::Save);
        QCOMPARE(discards, 1);
        test::answerFileDialog(user.folder.filePath("costly.json"));
        QTRY_COMPARE_WITH_TIMEOUT(discards, 2, 60'000);
        QVERIFY(!user.workspace.isModified());
    }

    void reproduceWritesFiguresAndNamesWhatIsMissing() {
        test::ExperimentDriver user;
        user.write("a1a", "1 1:1 2:1\n-1 2:1 60:2\n1 1:2 60:1\n-1 1:1 3:1\n");
        test::trigger(user.workspace, "reproduce");
        auto& dialog = test::openDialog<ReproduceDialog>();
        auto& start = test::child<QPushButton>(dialog, "startGrid");
        QVERIFY(!start.isEnabled());
        test::child<QLineEdit>(dialog, "gridData").setText(user.folder.path());
        test::child<QLineEdit>(dialog, "gridOut").setText(user.folder.filePath("grid"));
        VERIFY_CONTAINS(test::child<QLabel>(dialog, "gridFound").text(),
                        "Missing: mushrooms, madelon.");
        auto& seconds = test::child<QLineEdit>(dialog, "gridSeconds");
        test::typeInto(seconds, "0.005");
        emit seconds.editingFinished();
        start.click();
        const auto& status = test::child<QLabel>(dialog, "gridStatus");
        QTRY_VERIFY_WITH_TIMEOUT(start.isEnabled(), 120'000);
        VERIFY_CONTAINS(status.text(), "Done");
        for (const char* name : {"a1a-m40.json", "a1a-m100.png", "a1a.pdf"}) {
            QVERIFY2(QFile::exists(user.folder.filePath("grid/") + name), name);
        }
    }
};

LAMBDASCOPE_TEST(ResultsTest)

} // namespace lambdascope

#include "results_test.moc"
