#include "core/plane/files/scene_file.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/ui/explore/explore_fixture.h"
#include "ui/canvas/slice_line.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/landscape/surface_panel.h"

namespace lambdascope {

class LooksTest : public QObject {
    Q_OBJECT

    static Chart chartOf(const test::ExploreWindow& app, const QString& figure, int plot = 0) {
        return test::child<Figure>(app.explore, figure).shownSheet().plots().at(plot).as<Chart>();
    }

    static int pixelsOf(const QImage& image, const std::function<bool(const QColor&)>& counts) {
        int count = 0;
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                count += counts(image.pixelColor(x, y)) ? 1 : 0;
            }
        }
        return count;
    }

private slots:
    void theSliceAddsUpAndFollowsTheSlider() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "lookSlice");
        for (const double lambda : {3.0, 300.0}) {
            app.slider.setLambda(lambda);
            app.settle();
            const Chart chart = chartOf(app, "slice");
            const std::vector<double>& sum = chart.series.at(0).y;
            for (std::size_t i = 0; i < sum.size(); ++i) {
                COMPARE_NEAR(sum[i], chart.series.at(1).y[i] + chart.series.at(2).y[i], 1e-12);
            }
            const Measures& measures = app.picture().snapshot->minimiser.measures;
            COMPARE_NEAR(std::ranges::min(sum), measures.f + lambda * measures.h, 1e-12);
            COMPARE_NEAR(chart.spots.at(0).at.x - chart.spots.at(1).at.x,
                         std::sqrt(*measures.dist2Optimum), 1e-12);
        }
    }

    void theLineIsDraggedSavedAndReset() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "lookSlice");
        app.settle();
        app.canvas.replot();
        const SliceLine first = *sliceLineOf(app.picture());
        app.dragOnCanvas(first.from, {0.2, 0.2});
        const SliceLine dragged = *app.scene().view.looking.line;
        QVERIFY(distance(dragged.from, {0.2, 0.2}) < 0.03 && dragged.to == first.to);
        COMPARE_NEAR(chartOf(app, "slice").series.at(1).y.front(),
                     std::pow(dragged.from.x * dragged.from.y, 2), 1e-15);
        QCOMPARE(chartOf(app, "slice").spots.back().label, "lowest on the line");
        QVERIFY(parseScene(formatScene(app.scene()), "scene").view.looking ==
                app.scene().view.looking);

        QTest::keyClick(&app.canvas, Qt::Key_Left, Qt::ControlModifier);
        QVERIFY(cross(dragged.to - dragged.from, app.scene().view.looking.line->to - dragged.to) >
                0);
        test::trigger(app.explore, "resetView");
        QVERIFY(!app.scene().view.looking.line);
    }

    void theSliceIsExportedAsItWasZoomed() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "lookSlice");
        app.settle();
        auto& slice = test::child<Figure>(app.explore, "slice");
        slice.replot();
        slice.panels().front()->zoom(0.5);
        const std::optional<View> zoomed = chartOf(app, "slice").view;
        QVERIFY(zoomed);
        const Sheet exported = app.explore.exportables().front().sheet;
        QVERIFY(exported.plots().at(1).as<Chart>().view == zoomed);
    }

    void theSurfaceTurnsByMouseAndKeysWhileArrowsMoveLambda() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "lookSurface");
        app.settle();
        auto& surface = test::child<Figure>(app.explore, "surface");
        surface.replot();
        const SurfaceAngles first = static_cast<SurfacePanel*>(surface.panels().at(0))->angles();
        test::drag(surface, {300, 300}, {350, 275});
        QVERIFY(app.scene().view.looking.angles == first.moved(-20, -10));
        QTest::keyClick(&surface, Qt::Key_Left, Qt::ControlModifier);
        QVERIFY(app.scene().view.looking.angles == first.moved(-10, -10));
        QVERIFY(parseScene(formatScene(app.scene()), "scene").view.looking ==
                app.scene().view.looking);

        QTest::keyClick(&surface, Qt::Key_Right, Qt::ShiftModifier);
        QCOMPARE(app.slider.lambda(), 100);
        app.settle();
        QCOMPARE(app.explore.exportables().front().sheet.plots().front().name(), "Surface");
    }

    void aWallHidesTheBallAndTheStar() {
        Scene scene = test::typedScene("x^2 + (y + 2)^2", {"y >= -1"});
        scene.view.looking.kind = LookKind::Surface;
        scene.lambda = 1e4;
        ShownScene shown = solveToShow(scene, {});
        const auto isStar = [](const QColor& colour) { return colour == Theme::light().optimum; };
        const auto isBall = [](const QColor& colour) {
            return colour.red() > 100 && colour.red() < 160 && colour.green() < 45;
        };
        Figure figure;
        test::showWindow(figure, {700, 600});
        for (const auto& [turn, isSeen] : {std::pair(160.0, true), {20.0, false}}) {
            shown.scene.view.looking.angles = {turn, 45};
            figure.setSheet(sceneSheet(shown, ExploreFigure::Canvas));
            QTRY_VERIFY(figure.isSettled());
            const QImage image = figure.toPixmap().toImage();
            QCOMPARE(pixelsOf(image, isBall) > 30, isSeen);
            QCOMPARE(pixelsOf(image, isStar) > 0, isSeen);
        }
    }

    void aWatchedMethodPlotsItsErrorStepAndSets() {
        const test::ExploreWindow app;
        for (int step = 0; step < 4; ++step) {
            test::trigger(app.explore, "stepMethods");
        }
        QTRY_COMPARE(app.picture().trails.at(0).points.size(), 5U);
        const Trail trail = app.picture().trails.at(0);
        QCOMPARE(chartOf(app, "rates", 0).series.at(0).y.back(),
                 squaredNorm(trail.points.back() - app.picture().analysis->optimum->x));
        QCOMPARE(chartOf(app, "rates", 1).series.at(0).y.back(), trail.lastStep->size);
        QCOMPARE(chartOf(app, "rates", 2).series.at(0).y, std::vector<double>({1, 2, 3, 4}));
        VERIFY_CONTAINS(app.label("stepStory"), "of the 2 sets");
    }
};

LAMBDASCOPE_TEST(LooksTest)

} // namespace lambdascope

#include "looks_test.moc"
