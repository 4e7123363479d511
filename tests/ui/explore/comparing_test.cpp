#include "tests/core/plane/analysis/scenes.h"
#include "tests/ui/explore/explore_fixture.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/paint/markup.h"

#include <QComboBox>
#include <QTabBar>

namespace lambdascope {

/// In `interval`, f = ‖x‖²/2 and the one set begins at x = 1, so every penalty has a closed form.
class ComparingTest : public QObject {
    Q_OBJECT

    static Chart sidePlot(const test::ExploreWindow& app, int plot) {
        return test::child<Figure>(app.explore, "rates").shownSheet().plots().at(plot).as<Chart>();
    }

    static void showTab(const test::ExploreWindow& app, SideTab tab) {
        test::child<QTabBar>(app.explore, "theoryTabs").setCurrentIndex(static_cast<int>(tab));
        app.settle();
    }

    static double valueAt(const Series& series, double lambda) {
        return series.y.at(std::ranges::find(series.x, lambda) - series.x.begin());
    }

private slots:
    void aTabBringsItsOwnMarksHoweverItComesForward() {
        const test::ExploreWindow app;
        showTab(app, SideTab::Curvature);
        app.press(Qt::Key_F6);
        QVERIFY(app.picture().layers.cone && !app.picture().layers.ellipse);
        test::trigger(app.explore, "stepMethods");
        QVERIFY(app.scene().view.tab == SideTab::Steps && !app.scene().view.layers.cone);
    }

    void allThePenaltiesFollowOneSlider() {
        test::ExploreWindow app;
        app.open("interval");
        app.press(Qt::Key_F4);
        app.slider.setLambda(0.5);
        app.settle();
        const PlanePicture picture = app.picture();
        QCOMPARE(picture.rivals.size(), 4U);
        COMPARE_NEAR(picture.snapshot->minimiser.x.x, 1.0 / 3, 1e-12);
        COMPARE_NEAR(picture.rivals[1].minimiser->x.x, 0.5, 1e-9);
        QVERIFY(picture.rivals[2].minimiser->x.x > 1);

        const Chart distances = sidePlot(app, 0);
        QCOMPARE(distances.series.size(), 5U);
        COMPARE_NEAR(valueAt(distances.series[0], 1), 0.25, 1e-12);
        QCOMPARE(valueAt(distances.series[2], 10), 0.0);
        COMPARE_NEAR(distances.spots.at(0).at.x, 1, 1e-6);
        // A barrier's f lies above f*, and its gap must not sink into the lane.
        QVERIFY(valueAt(sidePlot(app, 1).series.at(3), 10) > 0);
        VERIFY_CONTAINS(sheetCsv(app.explore.exportables().front().sheet).c_str(),
                        "barrier penalty");
    }

    void aChangeOfFocusIsAnEditThatSwapsPlaces() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "beside_exact");
        test::child<QComboBox>(app.explore, "penalty").setCurrentIndex(2);
        app.settle();
        QCOMPARE(app.picture().scene->penalty().name(), "exact");
        QCOMPARE(app.picture().rivals.at(0).penalty().name(), "squared");
        app.press(Qt::Key_F3);
        VERIFY_CONTAINS(plainText(planeTitle(app.picture())), "f + h/λ");
        test::trigger(app.explore, "undo");
        test::trigger(app.explore, "undo");
        QVERIFY(app.scene().penalty == &squaredPenalty() && !app.explore.isModified());
    }

    void aBarrierWithNoInteriorSaysSoInEveryView() {
        test::ExploreWindow app;
        app.open("himmelblau");
        app.press(Qt::Key_F4);
        VERIFY_CONTAINS(app.label("findings"), "interior");
        test::child<QComboBox>(app.explore, "penalty").setCurrentIndex(3);
        for (const char* look : {"lookSlice", "lookSurface", "lookMap"}) {
            test::trigger(app.explore, look);
            for (const SideTab tab : {SideTab::Bounds, SideTab::Multipliers, SideTab::Curvature}) {
                showTab(app, tab);
                app.window.grab();
            }
            VERIFY_CONTAINS(app.label("findings"), "interior");
            QVERIFY(!app.picture().snapshot);
        }
    }

    void estimatesConvergeAndTheConditionNumberGrows() {
        test::ExploreWindow app;
        app.open("interval");
        showTab(app, SideTab::Multipliers);
        QVERIFY(app.picture().layers.cone);
        COMPARE_NEAR(sidePlot(app, 0).levels.at(0).y, 1, 1e-9);
        COMPARE_NEAR(valueAt(sidePlot(app, 0).series.at(0), 100), 100.0 / 101, 1e-9);
        VERIFY_CONTAINS(plainText(app.explore.exportables().front().sheet.caption), "u₁ = 1");
        showTab(app, SideTab::Curvature);
        QVERIFY(app.picture().layers.ellipse && !app.picture().layers.cone);
        COMPARE_NEAR(valueAt(sidePlot(app, 0).series.at(0), 100), 101, 1e-9);
    }

    void eachRoundHalvesTheErrorUntilTheProblemChanges() {
        test::ExploreWindow app;
        app.open("interval");
        for (const double error : {0.25, 0.125, 0.0625}) {
            app.press(Qt::Key_F6);
            COMPARE_NEAR(app.picture().snapshot->minimiser.x.x, 1 - error, 1e-12);
            COMPARE_NEAR(app.picture().scene->shiftOf(0).x, 2 * error - 1, 1e-12);
            COMPARE_NEAR(sidePlot(app, 1).series.at(0).y.back(), error * error, 1e-12);
        }
        VERIFY_CONTAINS(app.numbers(), "0.93750");
        app.dragOnCanvas({1, 0.5}, {1.2, 0.5});
        QVERIFY(app.explore.isModified() && !app.picture().rounds);
    }

    void contourValuesAreThoseOfTheField() {
        const CompiledScenePtr scene = compile(test::typedScene("x^2 + 3y^2 - 7", {"x >= 1"}));
        const Relief relief =
            reliefOf(sampleField(*scene, {scene->frame(), 401, 401}), FieldKind::Penalised, 5);
        const std::vector<ContourSpot> spots = relief.contourSpots();
        QVERIFY(spots.size() > 50);
        for (const ContourSpot& spot : spots) {
            const double value = scene->f(spot.at) + 5 * scene->h(spot.at);
            QVERIFY(std::abs(relief.contourValues[spot.contour] - value) < 2e-3);
        }
        const test::ExploreWindow app;
        app.canvas.replot();
        const std::size_t labels = app.canvas.plane().placedLabels().size();
        test::child<QAbstractButton>(app.explore, "showContourValues").click();
        app.canvas.replot();
        QVERIFY(app.canvas.plane().placedLabels().size() > labels + 5);
    }
};

LAMBDASCOPE_TEST(ComparingTest)

} // namespace lambdascope

#include "comparing_test.moc"
