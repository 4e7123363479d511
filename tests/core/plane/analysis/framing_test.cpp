#include "core/plane/analysis/framing.h"
#include "core/plane/field/field.h"
#include "core/plane/files/scene_file.h"
#include "core/plane/notation/scene_text.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

namespace lambdascope {

/// Problems that come with no domain, or at an awkward scale.
class FramingTest : public QObject {
    Q_OBJECT

    using Kind = Finding::Kind;

    static Analysis solved(const std::string& text) {
        return test::analyseFully(framed(parseProblem(text, "a")));
    }

private slots:
    void theDomainHoldsTheOptimumWellInside_data() {
        QTest::addColumn<double>("x");
        QTest::addColumn<double>("y");
        QTest::newRow("max 3x + 5y st x <= 4, 2y <= 12, 3x + 2y <= 18, x, y >= 0") << 2.0 << 6.0;
        QTest::newRow("max 100x + y st x <= 1, 200x + y <= 10000, x, y >= 0") << 0.0 << 10000.0;
        QTest::newRow("min x + y st (x - 9000)^2 + 4(y + 700)^2 <= 5") << 8998.0 << -700.5;
        QTest::newRow("min (x - 0.0003)^2 + (y - 0.0001)^2 st x <= 0.0002") << 0.0002 << 0.0001;
        QTest::newRow("min x + y st 1/x + 1/y <= 1, x, y >= 0") << 2.0 << 2.0;
        QTest::newRow("min x + 400/x + y^2 st x >= 1, y >= 3") << 20.0 << 3.0;
        QTest::newRow("max 5x + 8y st x + y <= 6, 5x + 9y <= 45, x, y >= 0 and integer")
            << 0.0 << 5.0;
    }

    void theDomainHoldsTheOptimumWellInside() {
        QFETCH(double, x);
        QFETCH(double, y);
        const Analysis analysis = solved(QTest::currentDataTag());
        const Box& domain = analysis.scene->frame();
        COMPARE_NEAR(distance(analysis.optimum.value().x, {x, y}), 0, 1e-7 * norm({x, y}));
        QVERIFY(domain.scaled(0.9).contains(analysis.optimum->x));
        QVERIFY(domain.diagonal() < 10 * norm({x, y}));
        QVERIFY(!test::hasFinding(analysis, Kind::Unbounded));
        // The path ends at x*, and the first λ shows it on its way.
        QVERIFY(distance(analysis.branches.back().back().x, {x, y}) < 1e-3 * domain.diagonal());
        const Point shown = analysis.at(analysis.scene->scene().lambda)->minimiser.x - Point{x, y};
        QVERIFY(norm({shown.x / domain.width(), shown.y / domain.height()}) > 0.02);
    }

    void anUnboundedProblemIsCalledSo() {
        const Analysis analysis = solved("max 2x - y st x - y <= 1, 2x + y >= 6, x, y >= 0");
        VERIFY_CONTAINS(analysis.findings.front().text.c_str(), "unbounded above");
        VERIFY_CONTAINS(solved("min exp(-x) + y^2 st y >= 1").findings.front().text.c_str(),
                        "no minimum");
        QVERIFY(!test::hasFinding(solved("min x st x >= 10"), Kind::Unbounded));
    }

    void aMissingBoundLeavesTheLocalMinimumInView() {
        const Analysis analysis = solved("max 200 x^(2/3) y^(1/3) st 20x + 170y = 20000");
        QVERIFY(test::hasFinding(analysis, Kind::Unbounded));
        COMPARE_NEAR(analysis.optimum->x.x, 2000.0 / 3, 1e-5);
    }

    void theGalleryKeepsTheUsualRangeOfLambda() {
        for (const GalleryScene& entry : gallery()) {
            QVERIFY2(analyse(compile(entry.scene), Effort::Draft).lambdas == usualLambdas,
                     entry.name.c_str());
        }
    }

    void scalingFShiftsTheRangeAndKeepsTheSlope() {
        for (const char* text :
             {"min 1e9 (x^2 + y^2) st x >= 1", "min 1e-7 (x^2 + y^2) st x >= 1"}) {
            const Analysis analysis = solved(text);
            QVERIFY(analysis.lambdas != usualLambdas);
            COMPARE_NEAR(fittedSlope(analysis.pathMeasures(), Quantity::Dist2Optimum).value(), -2,
                         1e-3);
        }
    }

    void boundsThatNeedDDoNotApplyWhereFIsUnboundedBelow() {
        const Analysis analysis = test::analyseFully(test::typedScene("x + y", {"x^2 + y^2 = 1"}));
        QVERIFY(!analysis.constants.optimumGap);
        for (const double lambda : {0.01, 1.0, 100.0}) {
            const std::vector<Bound> bounds = analysis.at(lambda)->bounds;
            QVERIFY(std::ranges::all_of(bounds, &Bound::holds));
            QCOMPARE(std::ranges::any_of(bounds, &Bound::applies), lambda > 0.01);
        }
        // min f lies outside this domain.
        COMPARE_NEAR(*test::analyseFully(test::typedScene("(x - 10)^2 + y^2", {"x <= 1"}))
                          .constants.optimumGap,
                     81, 1e-9);
    }

    void shadingSurvivesExtremeValues() {
        for (const char* objective :
             {"x^2 + y^2 + exp(60(x - 1))", "x^2 + y^2 - 1/((x - 2)^2 + y^2)^4"}) {
            const CompiledScenePtr scene = compile(test::typedScene(objective, {}));
            const Relief relief =
                reliefOf(sampleField(*scene, {scene->frame(), 121, 121}), FieldKind::Objective, 1);
            // From (−0.5, 0) to (−3, 0), where only the bowl counts.
            const float rise = relief.heights[60 * 121] - relief.heights[60 * 121 + 50];
            QVERIFY2(rise > 2.F / Relief::contourCount, qPrintable(QString::number(rise)));
        }
    }
};

LAMBDASCOPE_TEST(FramingTest)

} // namespace lambdascope

#include "framing_test.moc"
