#include "tests/ui/explore/explore_fixture.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/figures/table_plot.h"
#include "ui/paint/markup.h"

#include <QClipboard>
#include <QComboBox>

namespace lambdascope {

/// The window beside a textbook: its conventions, its table, and answers that are its own.
class BlackboardTest : public QObject {
    Q_OBJECT

    static void pasteProblem(const test::ExploreWindow& app, const QString& text) {
        const int before = app.explore.document().loadCount();
        QGuiApplication::clipboard()->setText(text);
        test::trigger(app.explore, "pasteProblem");
        QTRY_VERIFY_WITH_TIMEOUT(app.explore.document().loadCount() > before, 60'000);
        app.settle();
    }

    static TablePlot shownTable(const test::ExploreWindow& app) {
        return app.explore.exportables().front().sheet.plots().back().as<TablePlot>();
    }

private slots:
    void aTextbooksConventionIsRememberedForPastedProblems() {
        {
            const test::ExploreWindow app;
            emit test::child<QComboBox>(app.explore, "convention").activated(1);
            app.settle();
            QCOMPARE(app.scene().penalty, &classicPenalty());
        }
        const test::ExploreWindow app;
        QVERIFY(!app.scene().convention.sums);
        pasteProblem(app, "min x^2 + y^2 s.t. x + y = 2");
        VERIFY_CONTAINS(plainText(planeTitle(app.picture())), "F = f + (μ/2) Σ gⱼ² at μ");
        const Sheet sheet = app.explore.exportables().front().sheet;
        QVERIFY(!plainText(sheet.caption).contains("sought"));
        QCOMPARE(sheet.plots().back().as<Chart>().x.label, "μ");
        QVERIFY(!app.numbers().contains("λ"));
        emit test::child<QComboBox>(app.explore, "convention").activated(0);
    }

    void eachKeyPressAddsARow() {
        test::ExploreWindow app;
        app.open("interval");
        app.slider.setLambda(1);
        for (const double weight : {1.0, 10.0, 100.0}) {
            app.press(Qt::Key_F2);
            const std::vector<double> row = shownTable(app).rows.back();
            QCOMPARE(row[1], weight);
            COMPARE_NEAR(row[2], weight / (1 + weight), 1e-12);
            COMPARE_NEAR(row.back(), 1 / (1 + weight), 1e-12);
        }
        QCOMPARE(shownTable(app).rows.size(), 3U);
        app.press(Qt::Key_F6, Qt::ShiftModifier);
        app.press(Qt::Key_F6);
        QCOMPARE(shownTable(app).rows.size(), 2U);
        COMPARE_NEAR(shownTable(app).rows.back()[2], 0.75, 1e-12);
    }

    void theMinimiserIsProvedOnceTheSliderRests() {
        const test::ExploreWindow app;
        pasteProblem(app, "max x y s.t. x + y = 10");
        QTRY_COMPARE_WITH_TIMEOUT(app.numbers().count("proved global"), 2, 60'000);
        app.slider.setLambda(0.5);
        app.settle();
        VERIFY_CONTAINS(app.numbers(), "does not exist");
    }

    void anExportWaitsForTheAnswerToWhatWasTyped() {
        const test::ExploreWindow app;
        pasteProblem(app, "min x^2 + y^2 s.t. y >= x^2 + 1");
        test::typeInto(test::child<QLineEdit>(app.explore, "objective"), "(x+3)^2+(y-12)^2+5");
        std::optional<Sheet> figure;
        app.explore.gatherExportables(
            [&figure](const std::vector<Exportable>& all) { figure = all.front().sheet; });
        QTRY_VERIFY_WITH_TIMEOUT(figure.has_value(), 60'000);
        const PlanePicture picture = figure->plots().front().as<PlanePicture>();
        QCOMPARE(picture.analysis->scene, picture.scene);
        COMPARE_NEAR(picture.analysis->optimum.value().f, 5, 1e-12);
    }
};

LAMBDASCOPE_TEST(BlackboardTest)

} // namespace lambdascope

#include "blackboard_test.moc"
