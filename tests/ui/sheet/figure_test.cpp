#include "tests/support/widgets.h"
#include "ui/figures/chart_panel.h"
#include "ui/figures/ticks.h"
#include "ui/paint/markup.h"
#include "ui/paint/polyline.h"
#include "ui/sheet/figure.h"

#include <QBoxLayout>
#include <QToolButton>

namespace lambdascope {

class FigureTest : public QObject {
    Q_OBJECT

    static Sheet twoCurves(double last) {
        Chart chart{"Errors", {"seconds"}, {"error"}};
        chart.series = {{"first", distinctLook(0), {1, 10, 100}, {1, 0.1, last}},
                        {"=second", distinctLook(1), {1, 10, 100}, {1, 0.5, 0.25}}};
        return gridSheet({chart}, 1);
    }

    static Chart shownChart(const Figure& figure) {
        return figure.shownSheet().plots().at(0).as<Chart>();
    }

private slots:
    void anEnlargedPlotFollowsNewSheets() {
        const auto titled = [](const QString& second) {
            return gridSheet({Chart{"first", {}, {}}, Chart{second, {}, {}}}, 2);
        };
        Figure figure;
        figure.setSheet(titled("old"));
        figure.setEnlarged(1);
        figure.setSheet(titled("new"));
        QCOMPARE(figure.panels().size(), 1);
        QCOMPARE(shownChart(figure).title, "new");
        figure.setEnlarged({});
        QCOMPARE(figure.shownSheet().plots().at(1).name(), "new");
    }

    void aPlotFillsTheWindowByKeyOrMouseAndGoesBack() {
        QWidget window;
        auto* figure = new Figure;
        auto* row = new QHBoxLayout(&window);
        row->addWidget(new QWidget, 2);
        row->addWidget(figure, 1);
        figure->setSheet(gridSheet({Chart{"first", {}, {}}, Chart{"second", {}, {}}}, 1));
        test::showWindow(window, {900, 500});
        const QRect before = figure->geometry();

        QTest::keyClick(figure, Qt::Key_2);
        QTRY_COMPARE(figure->size(), window.size());
        QCOMPARE(shownChart(*figure).title, "second");
        QTest::keyClick(figure, Qt::Key_Escape);
        QTRY_COMPARE(figure->geometry(), before);
        QCOMPARE(figure->panels().size(), 2);

        figure->replot();
        QTest::mouseMove(window.windowHandle(), before.topLeft() + QPoint(100, 100));
        test::child<QToolButton>(*figure).click();
        QTRY_COMPARE(figure->size(), window.size());
        QCOMPARE(shownChart(*figure).title, "first");
        test::child<QToolButton>(*figure).click();
        QTRY_COMPARE(figure->geometry(), before);
    }

    void aLegendNeverCoversACurve() {
        Chart chart{"Errors", {"seconds"}, {"error"}};
        chart.ownLegend = true;
        chart.series = {{"falling", distinctLook(0), {1, 100}, {1, 0.01}}};
        Figure figure;
        figure.setSheet(gridSheet({chart}, 1));
        test::showWindow(figure, {400, 300});
        const auto& panel = *static_cast<ChartPanel*>(figure.panels()[0]);
        figure.replot();
        QVERIFY(panel.box().contains(panel.legendBox()));
        QVERIFY(panel.legendBox().right() < panel.box().center().x());
        QVERIFY(panel.legendBox().top() > panel.box().center().y());

        chart.series.push_back({"rising", distinctLook(1), {1, 100}, {0.01, 1}});
        chart.series.push_back({"level", distinctLook(2), {1, 100}, {0.1, 0.1}});
        figure.setSheet(gridSheet({chart}, 1));
        figure.replot();
        QVERIFY(panel.legendBox().top() > panel.box().bottom());
        QVERIFY(QRectF(figure.rect()).contains(panel.legendBox()));
    }

    void markupBecomesPlainTextAndHtml() {
        QCOMPARE(plainText("‖x_{λ}^{*}‖^{2} 10^{−3}"), "‖xλ*‖² 10⁻³");
        QCOMPARE(htmlText("a<b_{1}"), "<span>a&lt;b<sub>1</sub></span>");
        const QString hostile = R"(x_{1}^{2} \ <b>)";
        QCOMPARE(plainText(literalMarkup(hostile)), hostile);
        QCOMPARE(numberMarkup(-2.5e-7), "−2.5×10^{−7}");
    }

    void tickLabelsTellNeighboursApart() {
        QCOMPARE(tickLabels({0.01, 1, 100}, {"", Scale::Logarithmic}),
                 QStringList({"10^{−2}", "10^{0}", "10^{2}"}));
        QCOMPARE(tickLabels({-0.5, 1e-17, 0.5}, {"", Scale::Linear}),
                 QStringList({"−0.5", "0.0", "0.5"}));
        QCOMPARE(tickLabels({0.35384, 0.35386}, {"", Scale::Linear}),
                 QStringList({"0.35384", "0.35386"}));
    }

    void linesAreClippedAndThinnedWithoutLosingSpikes() {
        const QPolygonF line({{-10, 5}, {5, 5}, {5, 20}, {NAN, 0}, {1, 1}, {2, 2}});
        const std::vector<QPolygonF> pieces{QPolygonF(QList<QPointF>{{0, 5}, {5, 5}, {5, 10}}),
                                            QPolygonF(QList<QPointF>{{1, 1}, {2, 2}})};
        QCOMPARE(clipPolyline(line, {0, 0, 10, 10}), pieces);

        QPolygonF dense;
        for (int i = 0; i < 10'000; ++i) {
            dense.append({i / 100.0, i == 4321 ? 50.0 : 0.0});
        }
        const QPolygonF thin = simplifyPolyline(thinToColumns(dense, 2), 0.1);
        QVERIFY(thin.size() < 10 && thin.contains({43.21, 50}) && thin.last() == dense.last());
    }

    void dashesRunOnRoundCorners() {
        const QPolygonF corner(QList<QPointF>{{0, 0}, {2, 0}, {2, 4}});
        const QList<QLineF> dashes{{0, 0, 2, 0}, {2, 0, 2, 1}, {2, 3, 2, 4}};
        QCOMPARE(dashedSegments(corner, {3, 2}), dashes);
    }

    void zerosOnALogAxisAreShownNotDropped() {
        Figure figure;
        figure.setSheet(twoCurves(0));
        test::showWindow(figure, {600, 400});
        auto& panel = *static_cast<ChartPanel*>(figure.panels()[0]);
        panel.hover(QPointF(panel.xPixel(100), panel.box().bottom() - 8));
        QCOMPARE(panel.readout(), QStringList({"first", "seconds = 100", "error = 0"}));
    }

    void aZoomSurvivesNewData() {
        Figure figure;
        figure.setSheet(twoCurves(0.01));
        test::showWindow(figure, {600, 400});
        QTest::keyClick(&figure, Qt::Key_Plus);
        const View zoomed = figure.panels()[0]->shownView();
        figure.setSheet(twoCurves(1e-9));
        figure.replot();
        QVERIFY(figure.panels()[0]->shownView() == zoomed);
        QTest::keyClick(&figure, Qt::Key_0);
        figure.replot();
        QVERIFY(figure.panels()[0]->shownView().y.low < 1e-9);
    }

    void theLegendHidesAndIsolates() {
        Figure figure;
        figure.setSheet(twoCurves(0.01));
        test::showWindow(figure, {600, 400});
        QPoint entry(0, 382);
        while (figure.legendLabelAt(entry) != "first") {
            QVERIFY(++entry.rx() < 600);
        }
        QTest::mouseClick(&figure, Qt::LeftButton, {}, entry);
        QCOMPARE(shownChart(figure).series.at(0).label, "=second");
        QTest::mouseClick(&figure, Qt::LeftButton, {}, entry);
        QTest::mouseDClick(&figure, Qt::LeftButton, {}, entry);
        QCOMPARE(figure.hiddenSeries(), QSet<QString>{"=second"});
    }

    void csvLabelsAreNeverFormulas() {
        VERIFY_CONTAINS(QString::fromStdString(sheetCsv(twoCurves(0))),
                        "Errors,'=second,seconds,10,0.5,,,\n");
    }
};

LAMBDASCOPE_TEST(FigureTest)

} // namespace lambdascope

#include "figure_test.moc"
