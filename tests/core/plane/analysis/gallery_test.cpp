#include "core/base/files.h"
#include "core/plane/files/scene_file.h"
#include "core/plane/watch/adapters.h"
#include "core/text/json.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

namespace lambdascope {

class GalleryTest : public QObject {
    Q_OBJECT

    static Analysis solved(const std::string& name) { return test::analyseFully(openScene(name)); }
    static Point pointIn(const Json& json) {
        return {json[0].get<double>(), json[1].get<double>()};
    }

private slots:
    void matchesTheReference_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<bool>("draft");
        QCOMPARE(gallery().size(), 10);
        for (const GalleryScene& entry : gallery()) {
            QTest::addRow("%s", entry.name.c_str()) << entry.name.c_str() << false;
            QTest::addRow("%s, draft", entry.name.c_str()) << entry.name.c_str() << true;
        }
    }

    void matchesTheReference() {
        QFETCH(QString, name);
        QFETCH(bool, draft);
        const Json reference =
            Json::parse(readFile(test::sourcePath("tests/core/plane/analysis/reference.json"),
                                 1 << 20))[name.toStdString()];
        const Analysis analysis =
            analyse(compile(openScene(name.toStdString())), draft ? Effort::Draft : Effort::Full);
        QVERIFY(analysis.optimum);
        COMPARE_NEAR(distance(analysis.optimum->x, pointIn(reference["optimum"])), 0, 1e-10);
        QCOMPARE(reference["path"].size(), 7);
        for (const Json& row : reference["path"]) {
            const Snapshot snapshot = *analysis.at(row[2].get<double>());
            COMPARE_NEAR(distance(snapshot.minimiser.x, pointIn(row)), 0, 1e-10);
            const Point gradient = analysis.scene->gradient(snapshot.minimiser.x);
            COMPARE_NEAR(norm(snapshot.objectiveForce + gradient), 0, 1e-9);
            COMPARE_NEAR(norm(snapshot.objectiveForce + snapshot.penaltyForce), 0, 1e-8);
            for (const Bound& bound : snapshot.bounds) {
                QVERIFY2(!bound.applies || bound.holds(), bound.name.c_str());
            }
        }
        for (const PathBranch& branch : analysis.branches) {
            QVERIFY(std::ranges::all_of(branch, &PathPoint::verified));
        }
        QCOMPARE(analysis.findings.size(), name == "tangent" ? 1 : 0);
    }

    void x2y2HasTheRatesOfTheTheory() {
        const std::vector<Measures> path = solved("x2y2").pathMeasures();
        COMPARE_NEAR(*fittedSlope(path, Quantity::Dist2Optimum), -2, 1e-3);
        COMPARE_NEAR(*fittedSlope(path, Quantity::Dist2Feasible), -2, 1e-3);
        COMPARE_NEAR(*fittedSlope(path, Quantity::Gap), -1, 1e-3);
        COMPARE_NEAR(*fittedSlope(path, Quantity::GapProjected), -2, 1e-3);
    }

    void theJumpIsLocated() {
        const Analysis analysis = solved("jump");
        QCOMPARE(analysis.jumps.size(), 1);
        QCOMPARE(analysis.branches.size(), 2);
        const PathJump jump = analysis.jumps.front();
        COMPARE_NEAR(jump.lambda, 0.52485017, 1e-8);
        const Snapshot before = *analysis.at(jump.lambda * (1 - 1e-7));
        COMPARE_NEAR(distance(before.minimiser.x, jump.from), 0, 1e-6);
        QCOMPARE(before.otherMinima.size(), 1);
        COMPARE_NEAR(distance(before.otherMinima.front(), jump.to), 0, 1e-6);
        COMPARE_NEAR(distance(analysis.at(jump.lambda * (1 + 1e-7))->minimiser.x, jump.to), 0,
                     1e-6);
    }

    void intervalHasItsExactConstantsAndNoProjectedGap() {
        const Analysis analysis = solved("interval");
        const Constants& constants = analysis.constants;
        QCOMPARE(constants.regularity, 1.0);
        QCOMPARE(constants.smoothness, 1.0);
        QCOMPARE(constants.strongConvexity, 1.0);
        QCOMPARE(constants.optimumGap, 0.5);
        QCOMPARE(constants.optimumGradient2, 1.0);
        QCOMPARE(constants.leastGradient2, 0.25);
        QVERIFY(constants.objectiveIsConvex && constants.setsAreConvex);
        for (const Measures& measures : analysis.pathMeasures()) {
            QCOMPARE(measures.gapProjected, 0.0);
        }
        for (const double lambda : {1e-9, 1e9}) {
            COMPARE_NEAR(analysis.at(lambda)->minimiser.x.x, lambda / (1 + lambda), 1e-14);
        }
    }

    void regularityIsEstimated() {
        COMPARE_NEAR(*solved("wedge").constants.regularity, 1.0 / 101, 1e-7);
        const Analysis tangent = solved("tangent");
        QCOMPARE(tangent.constants.regularity, 0.0);
        QVERIFY(test::hasFinding(tangent, Finding::Kind::NotRegular));
        COMPARE_NEAR(*fittedSlope(tangent.pathMeasures(), Quantity::Dist2Optimum), -2.0 / 3, 0.01);
    }

    void theProbeObeysTheInexactBounds() {
        const Analysis analysis = solved("interval");
        const ProbeReading reading = analysis.probe({0, 0}, analysis.at(3)->minimiser);
        COMPARE_NEAR(reading.excess, 1.5 - 0.375, 1e-14);
        QCOMPARE(reading.measures.dist2Feasible, 1.0);
        QVERIFY(std::ranges::count(reading.bounds, true, &Bound::applies) >= 5);
        QVERIFY(std::ranges::all_of(
            reading.bounds, [](const Bound& bound) { return !bound.applies || bound.holds(); }));
    }

    void thinFeasiblePartsAreFound() {
        const auto thinParts = [](const std::string& name) {
            const CompiledScenePtr scene = compile(openScene(name));
            const Outline thin = scene->thinFeasibleParts(scene->frame());
            return std::pair(thin.curves.size(), thin.points.size());
        };
        using Counts = std::pair<std::size_t, std::size_t>;
        QCOMPARE(thinParts("x2y2"), Counts(0, 0));
        QCOMPARE(thinParts("tangent"), Counts(0, 1));
        QCOMPARE(thinParts("himmelblau"), Counts(1, 0));
        QCOMPARE(thinParts("sparse"), Counts(2, 0));
        QCOMPARE(thinParts("lattice"), Counts(0, 36));
    }

    void methodsSeeTheSameProblem() {
        const CompiledScenePtr scene = compile(openScene("wedge"));
        const Problem problem = asProblem(scene);
        Vector x = toVector({-1, 0});
        QCOMPARE(problem.objective->value(x), 0.545);
        QCOMPARE(problem.objective->curvature().smoothness, 1.0);
        QCOMPARE(problem.constraints->penalty(x), 0.5 / 101);
        QVERIFY(makeSceneProjector(scene)->project(x, {}));
        COMPARE_NEAR(x.norm(), 0, 1e-15);
    }
};

LAMBDASCOPE_TEST(GalleryTest)

} // namespace lambdascope

#include "gallery_test.moc"
