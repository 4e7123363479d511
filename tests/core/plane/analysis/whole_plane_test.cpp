#include "core/plane/analysis/framing.h"
#include "core/plane/notation/scene_text.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

namespace lambdascope {

/// With no domain, the frame is only a view.
class WholePlaneTest : public QObject {
    Q_OBJECT

    using Kind = Finding::Kind;

    static Analysis overPlane(const std::string& text, const Penalty& penalty = squaredPenalty()) {
        Scene scene = parseProblem(text, "a");
        scene.penalty = &penalty;
        return test::analyseFully(framed(scene));
    }

    static QString noticesOf(const Analysis& analysis) {
        QString all;
        for (const Finding& finding : analysis.findings) {
            all += QString::fromStdString(finding.text);
        }
        return all;
    }

private slots:
    void theOptimumIsFoundAndProved_data() {
        QTest::addColumn<double>("x");
        QTest::addColumn<double>("y");
        QTest::newRow("min 100/x + 400/y st x + y <= 30, x, y >= 0") << 10.0 << 20.0;
        QTest::newRow("min 1/(x y) + x + y st x, y >= 0, x + y <= 1") << 0.5 << 0.5;
        QTest::newRow("min 1/(x + y) + x^2 + y^2 st x + y >= 2") << 1.0 << 1.0;
        QTest::newRow("min (x - 6)^2 + (y - 3)^2 st y = sin(x)")
            << 7.2456094974925085 << 0.82057948146393;
        QTest::newRow("min x + y st x y >= 1, x >= 0") << 1.0 << 1.0;
        QTest::newRow("min (x^2 + y^2)/1e7 - 5exp(-(x - 3000)^2 - y^2) st y >= 0")
            << 3000 / (1 + 2e-8) << 0.0;
    }

    void theOptimumIsFoundAndProved() {
        QFETCH(double, x);
        QFETCH(double, y);
        const Analysis analysis = overPlane(QTest::currentDataTag());
        COMPARE_NEAR(distance(analysis.optimum.value().x, {x, y}), 0, 1e-9 * norm({x, y}));
        QVERIFY(analysis.isOptimumProved());
        QVERIFY(!test::hasFinding(analysis, Kind::Unbounded));
        QVERIFY(!test::hasFinding(analysis, Kind::OnDomainEdge));
    }

    void thePathLeavesTheFrameInAStraightLine() {
        const Analysis analysis = overPlane("min x + 2y st x >= 0, y >= 0");
        for (const double lambda : {1e-6, 0.01, 1.0}) {
            const PathPoint point = analysis.provedAt(lambda).value().minimiser;
            COMPARE_NEAR(distance(point.x * lambda, {-2, -4}), 0, 1e-12);
            QVERIFY(point.verified && point.proved);
        }
        QCOMPARE(noticesOf(analysis), "");
    }

    void theAnswerDoesNotDependOnTheFrame() {
        Scene scene = parseProblem("min (x^2 - 9)^2 + 2x + y^2 st x >= 0", "a");
        for (const Box frame : {Box{{2, -1}, {4, 1}}, Box{{-40, 30}, {-35, 33}}}) {
            scene.domain = frame;
            const Analysis analysis = test::analyseFully(scene);
            COMPARE_NEAR(analysis.optimum.value().x.x, 2.9718266, 1e-6);
            COMPARE_NEAR(analysis.at(0.1).value().minimiser.x.x, -3.0233064425947, 1e-12);
            QCOMPARE(analysis.jumps.size(), 1U);
            QVERIFY(!noticesOf(analysis).contains("changes nothing"));
        }
        QVERIFY(framed(scene).domain.contains(Box{{-3.1, 0}, {3, 0}}));
    }

    void aPoleIsAWall() {
        const Analysis analysis = overPlane("min 100/x + 400/y st x + y <= 30, x, y >= 0");
        QVERIFY(!analysis.escape);
        for (const PathPoint& point : analysis.branches.front()) {
            QVERIFY(point.verified && point.x.x > 0 && point.x.y > 0);
        }
    }

    void aMinimiserExistsFromAThreshold_data() {
        QTest::addColumn<QString>("penalty");
        QTest::addColumn<double>("threshold");
        QTest::newRow("min -5x^2 + y^2 st x = 1") << "squared" << 10.0;
        QTest::newRow("max x y st x + y = 10") << "squared" << 1.0;
        QTest::newRow("max x y st x + y = 10 ") << "classic" << 0.5;
        QTest::newRow("min 3x + y^2 st x >= 0, y >= 1") << "exact" << 6.0;
    }

    void aMinimiserExistsFromAThreshold() {
        QFETCH(QString, penalty);
        QFETCH(double, threshold);
        const Analysis analysis =
            overPlane(QTest::currentDataTag(), *findPenalty(penalty.toStdString()));
        COMPARE_NEAR(analysis.escape.value().upTo, threshold, 1e-6 * threshold);
        QVERIFY(analysis.escape->isCertain && test::hasFinding(analysis, Kind::NoMinimiser));
        QVERIFY(!analysis.at(0.99 * threshold));
        QVERIFY(analysis.at(1.01 * threshold).value().minimiser.verified);
        const CompiledScene& scene = *analysis.scene;
        const Point far = analysis.escape->towards;
        QVERIFY(scene.f(far) + 0.99 * threshold * scene.h(far) < -1e9);
    }

    void whereNoLambdaIsEnoughThePathIsLocal_data() {
        QTest::addColumn<int>("unused");
        QTest::newRow("min x^3 + y^2 st x >= 1") << 0;
        QTest::newRow("min 2pi r^2 + 2pi r h st pi r^2 h = 1000, r, h >= 0") << 0;
        QTest::newRow("min ln(x) + y^2 st x >= 1") << 0;
        QTest::newRow("min x + y st x y >= 1, x >= 0") << 0;
    }

    void whereNoLambdaIsEnoughThePathIsLocal() {
        const Analysis analysis = overPlane(QTest::currentDataTag());
        QVERIFY(analysis.isPathLocal() && analysis.isOptimumProved());
        const Snapshot snapshot = analysis.provedAt(1e6).value();
        QVERIFY(distance(snapshot.minimiser.x, analysis.optimum->x) < 1e-3);
        QVERIFY(!snapshot.minimiser.proved);
        QVERIFY(std::ranges::none_of(snapshot.bounds, &Bound::applies));
    }

    void unboundedComesWithAWitness() {
        for (const char* text : {"max ln(x) + ln(y) st x - y = 1", "min -x st y >= x^2",
                                 "min 1/x + y^2 st y >= 1", "min -exp(x) + y^2 st y >= 1"}) {
            const Analysis analysis = overPlane(text);
            QCOMPARE(analysis.outlook.outcome, Outlook::Outcome::Unbounded);
            QVERIFY(analysis.scene->f(analysis.outlook.witness) < -40);
            QVERIFY(!analysis.optimum && analysis.obstacle.empty() && !analysis.at(1));
        }
    }

    void aTailIsNoMinimumAndALevelRayIs() {
        for (const char* text : {"min y st y = exp(x)", "min 1 + 1/x + y^2 st x >= 1",
                                 "min 7 + exp(-x/50) + y^2 st y >= 1"}) {
            QCOMPARE(overPlane(text).outlook.outcome, Outlook::Outcome::NotAttained);
        }
        for (const char* text :
             {"min max(10 - x, 0)^2 + y^2 st y >= 1", "min y st y >= 1, x >= 20"}) {
            const Analysis analysis = overPlane(text);
            COMPARE_NEAR(analysis.optimum.value().f, 1, 1e-12);
            QVERIFY(analysis.outlook.isSolved() && test::hasFinding(analysis, Kind::NotUnique));
        }
    }

    void emptinessIsProved() {
        for (const char* text : {"min x^2 + y^2 st y >= exp(x), y <= 0",
                                 "min x^2 + y^2 st x + y >= 2, x + y <= 1.999"}) {
            const Analysis analysis = overPlane(text);
            QVERIFY(!analysis.optimum && analysis.outlook.isCertain);
            VERIFY_CONTAINS(noticesOf(analysis), "is empty");
        }
    }

    void farTiesAreReported() {
        QVERIFY(test::hasFinding(overPlane("min sin(x) + cos(y) st x + y >= 1"), Kind::NotUnique));
        const Analysis analysis = overPlane("min (x - 1)^2 (x - 30)^2 + y^2 st y >= 1");
        QCOMPARE(analysis.optimum.value().others.size(), 1U);
        COMPARE_NEAR(analysis.optimum->x.x + analysis.optimum->others.front().x, 31, 1e-6);
    }
};

LAMBDASCOPE_TEST(WholePlaneTest)

} // namespace lambdascope

#include "whole_plane_test.moc"
