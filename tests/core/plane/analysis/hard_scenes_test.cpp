#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

namespace lambdascope {

/// Scenes whose answers can be worked out by hand.
class HardScenesTest : public QObject {
    Q_OBJECT

    using Kind = Finding::Kind;

    static Analysis solve(const std::string& objective,
                          const std::vector<std::string>& constraints) {
        return test::analyseFully(test::typedScene(objective, constraints));
    }
    static double miss(const Analysis& analysis, double lambda, Point expected) {
        const PathPoint found = analysis.at(lambda)->minimiser;
        return found.verified ? distance(found.x, expected) : NAN;
    }

    std::stop_source stop_;

private slots:
    void aKinkHoldsThePointUntilThePullIsTooStrong() {
        const Analysis analysis = solve("abs(x) + abs(y)", {"x + 2y >= 2"});
        COMPARE_NEAR(miss(analysis, 1, {0, 0}), 0, 1e-13);
        COMPARE_NEAR(miss(analysis, 10, {0, 0.875}), 0, 1e-13);
        COMPARE_NEAR(distance(analysis.optimum->x, {0, 1}), 0, 1e-13);
        const Snapshot snapshot = *analysis.at(10);
        COMPARE_NEAR(distance(snapshot.objectiveForce, {-0.5, -1}), 0, 1e-10);
        COMPARE_NEAR(distance(snapshot.pulls[0], {0.5, 1}), 0, 1e-10);
        QVERIFY(!analysis.constants.smoothness && analysis.constants.objectiveIsConvex);
        COMPARE_NEAR(*analysis.constants.optimumGradient2, 1.25, 1e-6);
        QVERIFY(analysis.jumps.empty() && analysis.findings.empty());
    }

    void aWellFarNarrowerThanTheGridIsFound() {
        const Analysis analysis =
            solve("x^2 + y^2 - 9exp(-1e8((x - 1.2345)^2 + (y + 2.1012)^2))", {"y >= 1"});
        COMPARE_NEAR(miss(analysis, 0.1, {1.2345, -2.1012}), 0, 1e-7);
        QCOMPARE(analysis.jumps.size(), 1);
        COMPARE_NEAR(distance(analysis.optimum->x, {0, 1}), 0, 1e-13);
    }

    void aSplittingWellIsNoJump() {
        // x = 0 is the minimiser from λ = 4 on, and below that x = ±√(1 − λ/4).
        const Analysis analysis = solve("(x^2 - 1)^2 + y^2", {"x = 0"});
        QVERIFY(analysis.jumps.empty());
        COMPARE_NEAR(std::abs(analysis.at(3)->minimiser.x.x), 0.5, 1e-12);
    }

    void anEmptyIntersectionStillHasAPath() {
        const Analysis analysis = solve("(x - 2)^2 + y^2", {"x <= -1", "x >= 1"});
        QVERIFY(!analysis.optimum && test::hasFinding(analysis, Kind::EmptyIntersection));
        COMPARE_NEAR(miss(analysis, 6, {0.5, 0}), 0, 1e-13);
        QVERIFY(!analysis.at(6)->minimiser.projection);
        VERIFY_CONTAINS(solve("x^2", {"x >= 10", "y >= 20"}).findings.front().text.c_str(),
                        "(10, 20)");
        VERIFY_CONTAINS(solve("x^2", {"x^4 <= -1"}).findings.front().text.c_str(), "No point");
    }

    void theDomainsEdgeIsReported() {
        const Analysis analysis = solve("x + y", {"x^2 + y^2 <= 1"});
        QVERIFY(test::hasFinding(analysis, Kind::OnDomainEdge));
        COMPARE_NEAR(miss(analysis, 0.01, {-3, -3}), 0, 0);
        COMPARE_NEAR(analysis.optimum->f, -std::sqrt(2.0), 1e-14);
    }

    void undefinedPlacesAreReportedAndAvoided() {
        const Analysis root = solve("sqrt(x + y) + (x - y - 1)^2", {"x <= 2"});
        QVERIFY(test::hasFinding(root, Kind::Undefined));
        COMPARE_NEAR(miss(root, 1, {0.5, -0.5}), 0, 1e-10);
        QVERIFY(test::hasFinding(solve("log(x) + y^2", {"x >= 1"}), Kind::Unverified));
        const Analysis nowhere = solve("sqrt(-1 - x^2)", {"x >= 1"});
        QVERIFY(nowhere.branches.empty() && !nowhere.at(1) &&
                test::hasFinding(nowhere, Kind::Undefined));
    }

    void equallyGoodOptimaAreReported() {
        for (const auto& [objective, constraint] :
             {std::pair("x^2 + y^2", "x y = 1"), std::pair("x^2 + y^2", "x^2 + y^2 >= 1"),
              std::pair("x + y", "x + y >= 1"), std::pair("(x - y)^2", "x <= 1"),
              std::pair("1", "x <= 1")}) {
            const Analysis analysis = solve(objective, {constraint});
            QVERIFY2(test::hasFinding(analysis, Kind::NotUnique), objective);
            QVERIFY2(analysis.jumps.empty() && !test::hasFinding(analysis, Kind::Unverified),
                     objective);
            COMPARE_NEAR(*analysis.pathMeasures().back().dist2Optimum, 0, 1e-10);
        }
        QVERIFY(!test::hasFinding(solve("(x - 0.3)^4 + y^6 + 1", {"x <= 1"}), Kind::NotUnique));
    }

    void idleConstraintsAreReported() {
        for (const Analysis& analysis :
             {solve("(x - 0.1)^2 + y^2", {"x <= 1"}), solve("(x - 0.1)^2 + y^2", {})}) {
            QCOMPARE(analysis.findings.size(), 1);
            QVERIFY(test::hasFinding(analysis, Kind::NoActiveConstraint));
            QCOMPARE(analysis.pathMeasures().back().dist2Optimum, 0.0);
        }
    }

    void aCurveThatTouchesALineIsNotRegular() {
        const Analysis analysis = solve("(x - 1)^2 + y^2", {"y >= x^2", "y <= 0"});
        COMPARE_NEAR(norm(analysis.optimum->x), 0, 1e-7);
        QCOMPARE(analysis.constants.regularity, 0.0);
    }

    void setsThatAreOffDoNotCount() {
        Scene scene = test::typedScene("a x^2 + y^2", {"x >= 2", "x >= b"});
        scene.sets[0].enabled = false;
        scene.parameters = {{"a", 0.5}, {"b", 1}};
        COMPARE_NEAR(miss(test::analyseFully(scene), 3, {0.75, 0}), 0, 1e-14);
    }

    void aStopUnwindsTheAnalysis() {
        stop_.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 analyse(compile({}), Effort::Full, Progress(stop_.get_token())));
    }
};

LAMBDASCOPE_TEST(HardScenesTest)

} // namespace lambdascope

#include "hard_scenes_test.moc"
