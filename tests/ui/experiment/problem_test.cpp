#include "core/base/files.h"
#include "core/data/loading/samples.h"
#include "tests/ui/experiment/experiment_driver.h"
#include "ui/import/constraints_dialog.h"
#include "ui/import/import_dialog.h"

#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>

namespace lambdascope {

class ProblemTest : public QObject {
    Q_OBJECT

    static constexpr const char* patients = "age,dose,outcome\n1,2,no\n2,1,yes\n3,3,no\n4,1,yes\n"
                                            "2,2,yes\n1,1,no\n";

    static void writeConstraints(test::ExperimentDriver& user, const QString& text) {
        test::trigger(user.workspace, "writeConstraints");
        auto& dialog = test::openDialog<ConstraintsDialog>();
        test::child<QPlainTextEdit>(dialog, "editor").setPlainText(text);
        auto& use = test::child<QPushButton>(dialog, "use");
        test::ExperimentDriver::waitUntil([&] { return use.isEnabled(); });
        use.click();
        user.waitForProblem();
    }

    static QString savedText(const QString& path) {
        test::answerFileDialog(path);
        test::ExperimentDriver::waitUntil([&] { return QFile::exists(path); });
        return QString::fromStdString(readFile(path.toStdString(), 1 << 24));
    }

private slots:
    void theSetUpAndHalfTypedConstraintsSurviveACrash() {
        test::ExperimentDriver user;
        user.importData(user.write("patients.csv", patients));
        writeConstraints(user, "age >= 1");
        user.tickOnly({1});
        user.enter("budget", "7");
        test::trigger(user.workspace, "writeConstraints");
        auto& dialog = test::openDialog<ConstraintsDialog>();
        test::child<QPlainTextEdit>(dialog, "editor").appendPlainText("dose <");
        const WorkspaceState left = user.workspace.state(true);
        VERIFY_CONTAINS(left.unsaved, "constraints that you typed");

        ExperimentWorkspace next;
        next.resume(left.text());
        QCOMPARE(next.state(true).text(), left.text());
        const Session& session = next.session();
        QTRY_VERIFY_WITH_TIMEOUT(session.solved(), 60'000);
        QVERIFY(session.solved()->record == user.workspace.session().solved()->record);
        QVERIFY(session.experiment().lineup == user.workspace.session().experiment().lineup);
        QCOMPARE(session.experiment().limits.budget.amount, 7.0);
        QCOMPARE(session.writtenConstraints().text, "age >= 1\ndose <");
        QVERIFY(next.isModified());
    }

    void aCleanStartReturnsToTheDataOrElseToTheSample() {
        test::ExperimentDriver user;
        const QString file = user.write("patients.csv", patients);
        user.importData(file);
        writeConstraints(user, "age >= 1");
        const WorkspaceState left = user.workspace.state(false);
        QCOMPARE(left.unsaved, "");
        for (const bool hasData : {true, false}) {
            ExperimentWorkspace next;
            next.resume(left.text());
            QVERIFY(!next.session().problemJob().isBusy());
            test::showWindow(next);
            if (!hasData) {
                VERIFY_CONTAINS(test::answerMessageBox(), "patients.csv");
            }
            QTRY_VERIFY_WITH_TIMEOUT(next.session().solved(), 60'000);
            VERIFY_CONTAINS(next.documentName(), hasData ? "patients.csv" : "sample");
            QVERIFY(!next.isModified());
            QFile::remove(file);
        }
    }

    void aBadFileLeavesTheDataInPlace() {
        test::ExperimentDriver user;
        const QString optimum = user.text("optimum");
        user.workspace.openFile(user.write("bad.svm", "1 1:1\n-1 2:1\n1 2:1 2:3\n"));
        auto& dialog = test::openDialog<ImportDialog>();
        const auto& error = test::child<QLabel>(dialog, "error");
        QTRY_VERIFY_WITH_TIMEOUT(error.text().contains("bad.svm:3:"), 60'000);
        dialog.reject();
        VERIFY_CONTAINS(user.text("dataName"), "sample:sparse");
        QCOMPARE(user.text("optimum"), optimum);
    }

    void aRefusedProblemBringsTheOldOneBack() {
        test::ExperimentDriver user;
        user.enter("constraintCount", "1e9");
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "ask for fewer");
        QCOMPARE(test::child<QLineEdit>(user.workspace, "constraintCount").text(), "40");
        QCOMPARE(user.workspace.session().solved()->record.m, 40);
    }

    void stopGivesUpALongSolve() {
        test::ExperimentDriver user;
        user.enter("constraintCount", "300000");
        const auto& stop = test::child<QPushButton>(user.workspace, "stopButton");
        test::ExperimentDriver::waitUntil([&] { return stop.isEnabled(); });
        user.click("stopButton");
        QCOMPARE(test::child<QLineEdit>(user.workspace, "constraintCount").text(), "40");
        VERIFY_CONTAINS(user.text("optimum"), "Solved exactly");
    }

    void curvesOfAnEarlierProblemSaySo() {
        test::ExperimentDriver user;
        user.tickOnly({0});
        user.race(1);
        QVERIFY(!user.text("raceNote").contains("earlier problem"));
        user.workspace.openFile("sample:dense");
        user.waitForProblem();
        QCOMPARE(user.text("dataShape"), "1000 rows × 80 features");
        VERIFY_CONTAINS(user.text("raceNote"), "earlier problem (sample:sparse");
    }

    void constraintsByNameHoldInTheExportedWeights() {
        test::ExperimentDriver user;
        user.importData(user.write("patients.csv", patients));
        writeConstraints(user, "age = 0.25");
        QCOMPARE(user.workspace.session().solved()->record.m, 1);

        auto& menu = test::child<QMenu>(user.workspace, "weightsMenu");
        emit menu.aboutToShow();
        menu.actions().front()->trigger();
        const QStringList lines = savedText(user.folder.filePath("weights.csv")).split('\n');
        QCOMPARE(lines.at(1).section(',', 0, 0), "age");
        COMPARE_NEAR(lines.at(1).section(',', 1, 1).toDouble(), 0.25, 1e-9);

        user.workspace.openFile("sample:dense");
        user.waitForProblem();
        QCOMPARE(user.workspace.session().solved()->record.m, 40);
        VERIFY_CONTAINS(user.workspace.session().writtenConstraints().text.c_str(), "age = 0.25");
    }

    void savedRandomConstraintsGiveTheSameOptimum() {
        test::ExperimentDriver user;
        const QString optimum = user.text("optimum");
        test::trigger(user.workspace, "saveConstraints");
        writeConstraints(user, savedText(user.folder.filePath("constraints.csv")));
        VERIFY_CONTAINS(user.text("writtenConstraints"), "40");
        QCOMPARE(user.text("optimum"), optimum);
    }

    void contradictoryConstraintsAreNamed() {
        test::ExperimentDriver user;
        writeConstraints(user, "x1 >= 1\nx2 = 0\nx1 <= 0");
        VERIFY_CONTAINS(user.text("verdict"), "x1 <= 0");
        user.click("runButton");
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "x1 >= 1");
    }

    void withoutACertifiedOptimumItPlotsFAndH() {
        test::ExperimentDriver user;
        writeConstraints(user, "integer(x1)\nnonzeros(x2, x3, x4) <= 1");
        QVERIFY(!user.text("verdict").isEmpty());
        user.tickOnly({0, 1});
        user.race(2);
        const std::vector<Chart> charts = user.charts("raceFigure");
        QCOMPARE(charts.size(), 2);
        QCOMPARE(charts[0].y.label, "f(x)");
        QCOMPARE(charts[1].y.label, "h(x)");
    }

    void oneClickStandardisesBadlyScaledData() {
        test::ExperimentDriver user;
        user.importData(user.write("wide-range.svm", "1 1:90000 2:0.001\n-1 1:10000 2:0.003\n"
                                                     "1 1:30000 2:0.004\n-1 1:70000 2:0.002\n"));
        QVERIFY(!user.text("dataWarning").isEmpty());
        user.enter("constraintCount", "0");
        user.click("standardise");
        user.waitForProblem();
        VERIFY_CONTAINS(user.text("dataShape"), "scaled");
        QCOMPARE(user.text("dataWarning"), "");
        QVERIFY(user.workspace.session().solved()->data.dataset->intercept);
    }
};

LAMBDASCOPE_TEST(ProblemTest)

} // namespace lambdascope

#include "problem_test.moc"
