#include "tests/ui/explore/explore_fixture.h"
#include "ui/paint/markup.h"
#include "ui/widgets/bounds_list.h"
#include "ui/widgets/lambda_track.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QTabBar>

namespace lambdascope {

class SliderTest : public QObject {
    Q_OBJECT

    static std::vector<Chart> rates(const test::ExploreWindow& app) {
        std::vector<Chart> charts;
        for (const Plot& plot : test::child<Figure>(app.explore, "rates").shownSheet().plots()) {
            charts.push_back(plot.as<Chart>());
        }
        return charts;
    }

private slots:
    void opensOnTheReferenceNumbers() {
        const test::ExploreWindow app;
        VERIFY_CONTAINS(app.numbers(), "xλ*  (1.36329, 0.24776)  f = 0.11409  h = 0.00876");
        VERIFY_CONTAINS(app.numbers(), "x*  (1.31086, 0.45451)  f = 0.35498");
        QStringList slopes;
        for (const Chart& chart : rates(app)) {
            for (const Series& series : chart.series) {
                slopes.append(series.label.section(' ', -1));
            }
        }
        QCOMPARE(slopes, QStringList({"−2.00", "−2.00", "−1.00", "−2.00"}));
    }

    void draggingMovesMarkersFieldAndCursor() {
        const test::ExploreWindow app;
        const QPoint spot = app.canvas.plane().planeMap()(Point{0.6, 0.1}).toPoint();
        const QColor before = app.canvas.grab().toImage().pixelColor(spot);

        auto& track = test::child<LambdaTrack>(app.explore);
        test::drag(track, track.positionOf(track.value()), track.positionOf(3000));
        app.settle();

        QCOMPARE(test::child<QLineEdit>(app.explore, "lambdaBox").text(), "1000");
        VERIFY_CONTAINS(app.numbers(), "xλ*  (1.31117, 0.45094)");
        QCOMPARE(rates(app)[0].cursor, 1000.0);
        QTRY_VERIFY(app.canvas.grab().toImage().pixelColor(spot).lightness() <
                    before.lightness() - 10);
    }

    void keysAndTheNumberBoxSetLambda() {
        const test::ExploreWindow app;
        auto& track = test::child<LambdaTrack>(app.explore);
        for (int i = 0; i < 20; ++i) {
            QTest::keyClick(&track, Qt::Key_Right);
        }
        QCOMPARE(app.slider.lambda(), 100.0);
        QTest::keyClick(&track, Qt::Key_Left, Qt::ShiftModifier);
        QCOMPARE(app.slider.lambda(), 10.0);

        app.type("lambdaBox", "0,1");
        VERIFY_CONTAINS(app.numbers(), "xλ*  (1.49690, 0.00466)");
        for (const char* refused : {"abc", "1e9", "1,000"}) {
            app.type("lambdaBox", refused);
            QCOMPARE(app.slider.lambda(), 0.1);
        }
    }

    void playSweepsToTheEndAndStops() {
        const test::ExploreWindow app;
        app.slider.setLambda(4e5);
        test::child<QAbstractButton>(app.explore, "playLambdaButton").click();
        QTRY_COMPARE(app.slider.lambda(), 1e6);
        QVERIFY(!app.slider.playAction()->isChecked());
    }

    void labelsNeverPileUp() {
        const test::ExploreWindow app;
        for (const double lambda : {0.01, 1.0, 30.0, 100.0, 300.0, 1e3, 1e6}) {
            app.slider.setLambda(lambda);
            app.settle();
            app.canvas.replot();
            std::vector<QRectF> boxes;
            std::ranges::transform(app.canvas.plane().placedLabels(), std::back_inserter(boxes),
                                   &LabelPlacer::Placed::box);
            QVERIFY(boxes.size() >= 2);
            for (const QRectF& box : boxes) {
                QCOMPARE(std::ranges::count_if(
                             boxes, [&](const QRectF& other) { return other.intersects(box); }),
                         1);
            }
        }
    }

    void panningAndZoomingKeepEqualScalesAndTheAnswer() {
        const test::ExploreWindow app;
        // Below the three rows, a line changes when the proof arrives.
        const auto rows = [&app] { return app.numbers().section('\n', 0, 2); };
        const QString numbers = rows();
        const Box before = app.canvas.plane().planeMap().view();
        app.dragOnCanvas({0.2, 0.6}, {0.7, 0.6});
        COMPARE_NEAR(app.canvas.plane().planeMap().view().min.x, before.min.x - 0.5, 0.02);

        QTest::keyClick(&app.canvas, Qt::Key_Plus);
        app.canvas.replot();
        const PlaneMap map = app.canvas.plane().planeMap();
        COMPARE_NEAR(map.view().width(), 0.8 * before.width(), 0.02);
        const QRectF unitSquare = map(Box{{0, 0}, {1, 1}});
        COMPARE_NEAR(unitSquare.width(), unitSquare.height(), 1e-9);
        QCOMPARE(rows(), numbers);
        QVERIFY(!app.explore.isModified());
    }

    void boundsAreLiveAndCanBeLaidOverTheRates() {
        test::ExploreWindow app;
        app.open("interval");
        test::child<QTabBar>(app.explore, "theoryTabs").setCurrentIndex(1);
        app.settle();
        auto& list = test::child<BoundsList>(app.explore);
        const auto row = [&list](const QString& name) {
            return list.findItems(name + ':', Qt::MatchStartsWith).value(0);
        };

        // Here L = γ = 1 and D = ½, so at λ = 1 the bound on h is D/λ = 0.5 and h is 0.125.
        VERIFY_CONTAINS(row("1 (iii)")->text(), "0.125  ≤  0.5");
        VERIFY_CONTAINS(row("1 (i)")->text(), "2L/γ");
        QVERIFY(!row("1 (i)")->text().contains("✓"));
        app.slider.setLambda(9);
        app.settle();
        VERIFY_CONTAINS(row("1 (iii)")->text(), "0.005  ≤  0.05556");

        row("1 (iii)")->setCheckState(Qt::Checked);
        const std::vector<Series> curves = rates(app)[0].series;
        const auto bound = std::ranges::find(curves, "bound 1 (iii)", &Series::label);
        QVERIFY(bound != curves.end());
        COMPARE_NEAR(bound->y.back() * bound->x.back(), 0.5, 1e-6);

        // At (0, 0) the squared distance to the box is 1.
        app.dragOnCanvas(*app.picture().probe, {0, 0});
        COMPARE_NEAR(*app.explore.solver().answer().probe->measures.dist2Feasible, 1, 1e-9);
        VERIFY_CONTAINS(row("7")->text(), "✓  1  ≤");
    }

    void methodsStepFromADraggedStart() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "watch_penalty-sgd");
        test::trigger(app.explore, "watch_random-projection");
        test::trigger(app.explore, "watch_projected-gd");
        app.dragOnCanvas(*app.picture().start, {2.5, 2});
        test::trigger(app.explore, "stepMethods");
        QTRY_COMPARE(app.picture().trails.at(0).points.size(), 2U);

        const PlaneStep step = *app.picture().trails[0].lastStep;
        QVERIFY(step.from == Point({2.5, 2}) && step.objectiveMove == Point());
        COMPARE_NEAR(distance(step.to(), app.scene().sets[*step.set].shape->project(step.from)), 0,
                     1e-12);
        VERIFY_CONTAINS(app.label("stepStory"),
                        plainText(QString("drew C_{%1}").arg(*step.set + 1)));

        test::child<QComboBox>(app.explore, "watchSpeed").setCurrentIndex(3);
        test::trigger(app.explore, "playMethods");
        QTRY_VERIFY_WITH_TIMEOUT(
            distance(app.picture().trails[1].points.back(), {1.310865, 0.454508}) < 1e-4, 60'000);
        test::trigger(app.explore, "resetMethods");
        QCOMPARE(app.picture().trails[1].points.size(), 1U);
    }
};

LAMBDASCOPE_TEST(SliderTest)

} // namespace lambdascope

#include "slider_test.moc"
