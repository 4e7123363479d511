#include "core/base/files.h"
#include "tests/ui/explore/explore_fixture.h"
#include "ui/explore/panels/problem_dialog.h"
#include "ui/widgets/prompts.h"

#include <QClipboard>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTemporaryDir>

namespace lambdascope {

class PastingTest : public QObject {
    Q_OBJECT

    static constexpr const char* wyndor =
        "max z = 3x1 + 5x2\ns.t. x1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1, x2 >= 0";

    static void paste(const test::ExploreWindow& app, const QString& text) {
        const int before = app.explore.document().loadCount();
        QGuiApplication::clipboard()->setText(text);
        QTest::keyClick(&test::child<QLineEdit>(app.explore, "objective"), Qt::Key_V,
                        Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(app.explore.document().loadCount() > before, 60'000);
        app.settle();
    }

    static Point solution(const test::ExploreWindow& app) {
        return app.picture().analysis->optimum.value().x;
    }

private slots:
    void aPastedProblemKeepsItsNamesSignAndText() {
        const test::ExploreWindow app;
        paste(app, wyndor);
        COMPARE_NEAR(distance(solution(app), {2, 6}), 0, 1e-9);
        VERIFY_CONTAINS(app.numbers(), "f = 36");
        QVERIFY(app.explore.isModified());
        test::child<QListWidget>(app.explore, "sets").setCurrentRow(2);
        QCOMPARE(test::child<QLineEdit>(app.explore, "field_formula").text(), "3x1 + 2x2 <= 18");
        app.type("field_formula", "3x1 + 2x2 <= 21");
        COMPARE_NEAR(distance(solution(app), {3, 6}), 0, 1e-9);

        app.dragOnCanvas({4, 1}, {2.5, 1});
        QCOMPARE(app.scene().sets[0].shape->label({}), "x₁ ≤ 2.5");
    }

    void theDialogGivesBackAProblemInVectors() {
        const test::ExploreWindow app;
        const QString text = "Consider the problem\nmin ||x - a||^2 s.t. c'x <= t\n"
                             "where a = (2, 2), c = [1; 1], t = 2";
        paste(app, text);
        COMPARE_NEAR(distance(solution(app), {1, 1}), 0, 1e-9);
        test::trigger(app.explore, "writeProblem");
        auto& dialog = test::openDialog<ProblemDialog>();
        QCOMPARE(test::child<QPlainTextEdit>(dialog, "problemText").toPlainText(), text);
        dialog.reject();
    }

    void aMistakeOpensTheTextAtItsLine() {
        const test::ExploreWindow app;
        QGuiApplication::clipboard()->setText("min x + y\nx + sh(y) >= 1");
        test::trigger(app.explore, "pasteProblem");
        auto& dialog = test::openDialog<ProblemDialog>();
        VERIFY_CONTAINS(test::child<QLabel>(dialog, "problemComplaint").text(), "Line 2:");
        dialog.reject();
        QCOMPARE(app.scene().objective, "x^2 * y^2");
    }

    void theDomainFollowsANewSceneUntilItIsSet() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "newScene");
        app.type("objective", "max 3x + 5y");
        app.type("typedConstraint", "x <= 4, 2y <= 12, 3x + 2y <= 18, x, y >= 0");
        COMPARE_NEAR(distance(solution(app), {2, 6}), 0, 1e-9);

        test::trigger(app.explore, "editDomain");
        app.type("domain_yto", "3");
        VERIFY_CONTAINS(app.label("domain"), "3]");
        VERIFY_CONTAINS(app.label("findings"), "domain's edge");
        auto& fit = test::child<QPushButton>(app.explore, "fitDomainButton");
        QVERIFY(fit.isVisible());
        fit.click();
        app.settle();
        COMPARE_NEAR(distance(solution(app), {2, 6}), 0, 1e-9);
    }

    void aHalfTypedFormulaIsNeitherDrawnNorSaved() {
        const test::ExploreWindow app;
        app.type("objective", "sin(x) + lo", false);
        QVERIFY(app.scene().parameters.empty());
        app.type("objective", "sin(x) + log(x", false);
        QTRY_COMPARE(app.scene().objective, "x^2 * y^2");
        QCOMPARE(test::child<QLineEdit>(app.explore, "objective").text(), "sin(x) + log(x");
        test::trigger(app.explore, "saveScene");
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "unfinished");
    }

    void aTextFileOpensFramedAndIsNeverSavedOver() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("klee.txt");
        writeFileAtomically(toPath(path),
                            "max 1e6(100a + b)\na <= 1\n200a + b <= 10000\na, b >= 0\n");
        test::ExploreWindow app;
        app.open(path);
        QVERIFY(app.explore.decks().front().path.isEmpty());
        QVERIFY(app.slider.range().high > 1e6 && app.slider.range().contains(app.slider.lambda()));
        const Box view = app.canvas.plane().planeMap().view();
        QVERIFY(view.width() < 5 && view.height() > 10000);
    }

    void oneActionZoomsToThePath() {
        const test::ExploreWindow app;
        const double before = app.canvas.plane().planeMap().view().width();
        test::trigger(app.explore, "zoomToPath");
        QTRY_VERIFY(app.canvas.plane().planeMap().view().width() < before / 2);
        const Box view = app.canvas.plane().planeMap().view();
        QVERIFY(view.contains(solution(app)) &&
                view.contains(app.picture().analysis->branches[0][0].x));
    }
};

LAMBDASCOPE_TEST(PastingTest)

} // namespace lambdascope

#include "pasting_test.moc"
