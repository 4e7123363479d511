#include "core/plane/analysis/multiplier_rounds.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

namespace lambdascope {
namespace {

Analysis analysedWith(Scene scene, const Penalty& penalty) {
    scene.penalty = &penalty;
    return test::analyseFully(scene);
}

/// The nearest point to the origin with x ≥ 1, typed at twice its scale.
Scene wallScene() {
    return test::typedScene("(x^2 + y^2)/2", {"2x >= 2"});
}

Scene factoryScene() {
    Scene scene =
        test::typedScene("3x + 5y", {"x <= 4", "2y <= 12", "3x + 2y <= 18", "x >= 0", "y >= 0"});
    scene.sense = Sense::Maximise;
    scene.domain = {{-1, -1}, {10, 10}};
    return scene;
}

double termOf(const ShapePtr& shape, const Penalty& penalty, Point p) {
    Scene scene;
    scene.sets = {{shape}};
    scene.penalty = &penalty;
    return CompiledScene(scene).h(p);
}

/// How far the minimiser is from a point, or infinity if it fails its check.
double missAt(const Analysis& analysis, double lambda, Point expected) {
    const PathPoint point = analysis.at(lambda)->minimiser;
    return point.verified ? distance(point.x, expected) : INFINITY;
}

} // namespace

class PenaltiesTest : public QObject {
    Q_OBJECT

private slots:
    void chargeEachKindOfSetAsDefined() {
        const ShapePtr plane = makeShape("halfplane", {Point{3, 4}, 5.0});
        COMPARE_NEAR(termOf(plane, classicPenalty(), {3, 4}), 200, 1e-12);
        COMPARE_NEAR(termOf(plane, exactPenalty(), {3, 4}), 4, 1e-15);
        COMPARE_NEAR(termOf(plane, barrierPenalty(), {0, 0}), -std::log(5), 1e-15);
        QVERIFY(std::isinf(termOf(plane, barrierPenalty(), {3, 4})));

        const ShapePtr hole = makeShape("hole", {Point{0, 0}, 2.0});
        COMPARE_NEAR(termOf(hole, classicPenalty(), {1, 0}), 4.5, 1e-15);
        COMPARE_NEAR(termOf(hole, barrierPenalty(), {3, 0}), -std::log(5), 1e-15);

        const ShapePtr box = makeShape("box", {Point{0, 0}, Point{3, 5}});
        COMPARE_NEAR(termOf(box, barrierPenalty(), {1, 2}), -std::log(1 * 2 * 2 * 3), 1e-15);
        COMPARE_NEAR(termOf(box, classicPenalty(), {-3, -4}), 12.5, 1e-15);

        const ShapePtr triangle =
            makeShape("polygon", {std::vector<Point>{{0, 0}, {3, 0}, {0, 3}}});
        COMPARE_NEAR(termOf(triangle, barrierPenalty(), {1, 0.25}), std::log(4), 1e-15);

        const ShapePtr either = makeShape("formula", {std::string("2x <= -2 or 3x >= 6")});
        COMPARE_NEAR(termOf(either, classicPenalty(), {0.6, 0}), 3.2 * 3.2 / 2, 1e-14);
        COMPARE_NEAR(termOf(either, barrierPenalty(), {3, 0}), -std::log(3), 1e-15);
    }

    void rowsAgreeWithPoints() {
        for (const ShapeKind* kind : shapeKinds()) {
            for (const Penalty* penalty : allPenalties()) {
                Scene scene;
                scene.sets = {{kind->example(scene.domain)}};
                scene.penalty = penalty;
                const CompiledScene compiled(scene);
                const PointRow row{{-2.913, 0.217}, 0.37};
                std::array<double, 16> values{};
                compiled.hRow(row, values);
                for (int i = 0; i < std::ssize(values); ++i) {
                    const double h = compiled.h(row[i]);
                    QVERIFY2(h == values[i] || std::abs(h - values[i]) < 1e-3, kind->type.c_str());
                }
            }
        }
    }

    void followTheirClosedFormsToTheLastDigit() {
        const Analysis classic = analysedWith(wallScene(), classicPenalty());
        const Analysis exact = analysedWith(wallScene(), exactPenalty());
        const Analysis barrier = analysedWith(wallScene(), barrierPenalty());
        for (const double lambda : {1e-4, 0.3, 0.999999, 1.000001, 10.0, 1e6, 1e9, 1e12, 1e16}) {
            const double central = (1 + std::sqrt(1 + 4 / lambda)) / 2;
            COMPARE_NEAR(missAt(classic, lambda, {4 * lambda / (1 + 4 * lambda), 0}), 0, 4e-15);
            COMPARE_NEAR(missAt(exact, lambda, {std::min(lambda, 1.0), 0}), 0, 1e-15);
            COMPARE_NEAR(missAt(barrier, lambda, {std::min(central, 3.0), 0}), 0, 4e-15);
        }
        QCOMPARE(exact.exactFrom, 1.0);
        QVERIFY(!classic.exactFrom && !barrier.exactFrom);
    }

    void exactSlidesAlongACurvedKink() {
        // The disc holds it on its rim, while the wall still pulls with only λ/2.
        const Analysis analysis = analysedWith(
            test::typedScene("-x - 3y", {"x^2 + y^2 <= 1", "y <= -0.5"}), exactPenalty());
        for (const double lambda : {4.0, 5.0, 7.0}) {
            COMPARE_NEAR(missAt(analysis, lambda, unit({1, 3 - lambda / 2})), 0, 4e-15);
            const Snapshot snapshot = *analysis.at(lambda);
            COMPARE_NEAR(distance(snapshot.penaltyForce, {-1, -3}), 0, 1e-9);
        }
    }

    void exactLandsOnAVertexByAJump() {
        const Analysis analysis = analysedWith(factoryScene(), exactPenalty());
        COMPARE_NEAR(*analysis.exactFrom, 5 * std::sqrt(13.0), 1e-13);
        for (const double lambda : {18.03, 1e3, 1e12}) {
            QCOMPARE(missAt(analysis, lambda, analysis.optimum->x), 0);
            QCOMPARE(analysis.at(lambda)->minimiser.measures.h, 0);
        }
        QVERIFY(missAt(analysis, 18.02, {2, 6}) > 1);
    }

    void exactLandsLateWhereAFarWellIsDeeper() {
        // The multiplier alone would give λ = 4, but x = 3 ties with x* only at λ = 10.
        const Analysis analysis = analysedWith(
            test::typedScene("-x^2 - 2x + y^2", {"x <= 0", "x >= -1"}), exactPenalty());
        COMPARE_NEAR(*analysis.multipliers.values[0], 2, 1e-14);
        COMPARE_NEAR(*analysis.exactFrom, 10, 1e-9);
    }

    void tangentSetsHaveNoMultipliersAndNoLanding() {
        const Analysis analysis = analysedWith(
            test::typedScene("y", {"(x-1)^2 + y^2 <= 1", "(x+1)^2 + y^2 <= 1", "x <= 2"}),
            exactPenalty());
        QVERIFY(!analysis.multipliers.values[0] && !analysis.multipliers.values[1]);
        QCOMPARE(analysis.multipliers.values[2], 0.0);
        QVERIFY(!analysis.exactFrom && test::hasFinding(analysis, Finding::Kind::NoLanding));
    }

    void barrierSaysWhyItHasNoPath() {
        const auto obstacle = [](const std::vector<std::string>& constraints) {
            const Analysis analysis =
                analysedWith(test::typedScene("x + y", constraints), barrierPenalty());
            return analysis.at(1) ? QString() : QString::fromStdString(analysis.obstacle);
        };
        QVERIFY(obstacle({"x^2 + y^2 = 2"}).contains("equality x² + y² = 2"));
        QVERIFY(obstacle({"0.1x + 0.2y <= 0.3", "x + 2y >= 3"}).contains("strictly"));
        QVERIFY(obstacle({"x <= 0", "x >= 1"}).contains("feasible"));
        QCOMPARE(obstacle({"x + 2y <= 1.000001", "x + 2y >= 1"}), "");
    }

    void multipliersAreGainsForAUnitOfSlack() {
        const auto multipliers = [](const Scene& scene) {
            return analyse(compile(scene), Effort::Draft).multipliers.values;
        };
        const std::array factory{0.0, 1.5, 1.0, 0.0, 0.0};
        const auto found = multipliers(factoryScene());
        for (std::size_t j = 0; j < factory.size(); ++j) {
            COMPARE_NEAR(*found[j], factory[j], 1e-15);
        }
        const auto only = [&](const std::string& objective, const std::string& constraint) {
            return multipliers(test::typedScene(objective, {constraint}))[0];
        };
        COMPARE_NEAR(*only("x + y", "2 = x^2 + y^2"), -0.5, 1e-14);
        COMPARE_NEAR(*only("-3x - y", "abs(x) + abs(y) <= 1"), 3, 1e-8);
        COMPARE_NEAR(*only("2abs(x - y) - x", "x + y <= 1"), 0.5, 1e-8);
        COMPARE_NEAR(*only("(x - 2)^2 + y^2", "-1 <= 4x <= 4"), 0.5, 1e-14);
        QVERIFY(!only("(x - 1)^2 + y^2", "x^3 <= 0"));
    }

    void eachPenaltyEstimatesTheMultipliers() {
        Scene scene = test::typedScene("(x-2)^2 + (y-2)^2", {"x^4 + 2y^2 <= 3", "5y <= 4"});
        for (const Penalty* penalty : allPenalties()) {
            const Analysis analysis = analysedWith(scene, *penalty);
            QCOMPARE(analysis.estimatedSets(), (std::vector{0, 1}));
            for (const int set : {0, 1}) {
                COMPARE_NEAR(*analysis.at(1e6)->minimiser.estimates[set],
                             *analysis.multipliers.values[set], 1e-5);
            }
        }
    }

    void conditionNumberGrowsAsLambda() {
        const Analysis squared = test::analyseFully(wallScene());
        COMPARE_NEAR(*squared.at(1e3)->minimiser.conditionNumber(), 1001, 1e-9);
        const Analysis exact = analysedWith(wallScene(), exactPenalty());
        QCOMPARE(exact.at(0.5)->minimiser.conditionNumber(), 1.0);
        QVERIFY(!exact.at(2)->minimiser.conditionNumber());
    }

    void roundsOfMultipliersReachTheOptimumAtASmallLambda() {
        // Each round leaves 1/(1 + λ) of the way to go.
        const Analysis analysis = test::analyseFully(wallScene());
        const MultiplierRounds rounds = runMultiplierRounds(analysis, *analysis.at(3), 9);
        QCOMPARE(rounds.minimisers.size(), 10U);
        for (int k = 0; k < 10; ++k) {
            QVERIFY(rounds.minimisers[k].verified);
            COMPARE_NEAR(rounds.minimisers[k].x.x, 1 - std::pow(0.25, k + 1), 1e-15);
        }
        COMPARE_NEAR(*rounds.minimisers.back().estimates[0], 0.5, 1e-5);
        COMPARE_NEAR(rounds.shifted->shiftOf(0).x, -1.0 / 3, 1e-5);
    }

    void boundsAreForTheSquaredPenaltyOnly() {
        const Snapshot snapshot = *analysedWith(wallScene(), classicPenalty()).at(10);
        QVERIFY(!snapshot.bounds.empty() && std::ranges::none_of(snapshot.bounds, &Bound::applies));
    }
};

LAMBDASCOPE_TEST(PenaltiesTest)

} // namespace lambdascope

#include "penalties_test.moc"
