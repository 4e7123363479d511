#include "core/plane/landscape/sight.h"
#include "core/plane/landscape/slice.h"
#include "core/plane/landscape/surface_image.h"
#include "core/plane/watch/watch.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

#include <map>
#include <random>
#include <set>

namespace lambdascope {

class LandscapeTest : public QObject {
    Q_OBJECT

    static constexpr int side = 300;

    static Terrain terrainOf(const Scene& scene) {
        const CompiledScene compiled(scene);
        return makeTerrain(compiled, sampleField(compiled, {scene.domain, 201, 201}), {});
    }

    static Camera cameraAt(SurfaceAngles angles) {
        return Camera::fitted(angles, 1, {{0, 0}, {side, side}});
    }

    static SurfaceImage imageOf(const Terrain& terrain, double weight, const Camera& camera) {
        SurfaceImage image;
        image.render(terrain, {weight}, camera, {}, side, side);
        return image;
    }

    static std::uint32_t coverAt(const SurfaceImage& image, Point pixel) {
        return image.pixels()[static_cast<int>(pixel.y) * side + static_cast<int>(pixel.x)] >> 24U;
    }

    /// How far the ray from a point to the eye passes through the surface, to the side on which it
    /// did not start. Negative for the clearance of a ray that never does.
    static double piercing(const Terrain& terrain, const Camera& camera, Point share,
                           double height) {
        const auto above = [&] {
            return height - terrain.heightAt(terrain.grid.box.at(share.x, share.y), {0});
        };
        const double startSide = above() > 0 ? 1 : -1;
        const Point toEye = -leftOf(camera.right) * (0.5 / camera.sides.x);
        double deepest = -1;
        for (; Box{{0, 0}, {1, 1}}.contains(share) && height <= 1; share += toEye) {
            deepest = std::max(deepest, -startSide * above());
            height += 0.5 * camera.sinTilt / camera.cosTilt / camera.rise;
        }
        return deepest;
    }

private slots:
    void theSliceHasTheTrueValuesAndTheEdgesOfTheSets() {
        for (const Penalty* penalty : allPenalties()) {
            Scene scene = test::typedScene("(x - 2)^2 + y^2", {"x^2 + y^2 <= 1"});
            scene.penalty = penalty;
            const Slice slice = sampleSlice(CompiledScene(scene), {{-2, 0}, {2.5, 0}}, {{1.25, 0}});
            QCOMPARE(slice.feasible.size(), 1U);
            COMPARE_NEAR(slice.feasible[0].low, 1, 1e-6);
            COMPARE_NEAR(slice.feasible[0].high, 3, 1e-6);
            const auto at = std::ranges::find(slice.along, 3.25) - slice.along.begin();
            COMPARE_NEAR(slice.f.at(at), 0.5625, 1e-12);
            const std::map<std::string, double> terms{{"squared", 0.25 * 0.25 / 2},
                                                      {"classic", 0.5625 * 0.5625 / 2},
                                                      {"exact", 0.25},
                                                      {"l1", 0.5625},
                                                      {"barrier", INFINITY}};
            const double term = terms.at(penalty->name());
            QVERIFY(slice.h[at] == term || std::abs(slice.h[at] - term) < 1e-9);
        }
    }

    void theSliceFindsAnEquationBetweenItsPoints() {
        const Scene scene = test::typedScene("x + y", {"x = 0.123456"});
        const Slice slice = sampleSlice(CompiledScene(scene), {{-1, 1}, {2, 1}}, {});
        QVERIFY(std::ranges::min(slice.h) < 1e-20);
        QCOMPARE(slice.feasible.size(), 1U);
        COMPARE_NEAR(slice.feasible[0].middle(), 1.123456, 1e-6);
    }

    void theFirstSliceRunsThroughBothMinimisersEvenWhereTheyMeet() {
        Scene scene = test::typedScene("(x - 2)^2 + 3(y - 1)^2", {"x + y <= 1"});
        scene.penalty = &exactPenalty();
        const Analysis analysis = test::analyseFully(scene);
        for (const double lambda : {0.5, 1e4}) {
            const Point minimiser = analysis.at(lambda)->minimiser.x;
            const SliceLine line = sliceThroughMinimisers(analysis, minimiser, scene.domain);
            QVERIFY(isOnSlice(line, minimiser) && isOnSlice(line, analysis.optimum->x));
            QVERIFY(scene.domain.contains(line.from) && scene.domain.contains(line.to));
            // It crosses the boundary, rather than running along it.
            QVERIFY(std::abs(dot(unit(line.to - line.from), unit({1, 1}))) > 0.5);
        }
    }

    void theWallsRiseUnderAScaleThatStandsStill() {
        const Terrain terrain = terrainOf(test::typedScene("x + y", {"x^2 + y^2 <= 1"}));
        const Range window = terrain.window.at({1});
        QCOMPARE(terrain.window.at({1e6}), window);
        for (const double lambda : {0.0, 1.0, 4.0}) {
            const double value =
                window.low + terrain.heightAt({-2.1, 0}, {lambda}) * window.length();
            COMPARE_NEAR(value, -2.1 + lambda * 1.1 * 1.1 / 2, 1e-3);
        }
        QVERIFY(terrain.heightAt({-1.2, 0}, {1e6}) > 1);
        COMPARE_NEAR(terrain.heightAt({0.3, 0}, {1e6}), terrain.heightAt({0.3, 0}, {1}), 1e-12);
    }

    void theMinimiserStaysInTheWindowOnHardProblems_data() {
        QTest::addColumn<QString>("objective");
        QTest::addColumn<QString>("constraint");
        QTest::newRow("undefined") << "sqrt(x) + (y - 2)^2"
                                   << "(x - 1.5)^2 + y^2 <= 1";
        QTest::newRow("exponential") << "exp(20(x - y)) + (x - 2)^2 + y^2"
                                     << "x <= 1";
        QTest::newRow("far from zero") << "1e6 + x^2 + y^2"
                                       << "x + y >= 1";
        QTest::newRow("constant") << "3"
                                  << "x^2 + y^2 <= 1";
    }

    void theMinimiserStaysInTheWindowOnHardProblems() {
        QFETCH(QString, objective);
        QFETCH(QString, constraint);
        for (const Penalty* penalty : allPenalties()) {
            Scene scene = test::typedScene(objective.toStdString(), {constraint.toStdString()});
            scene.penalty = penalty;
            const Analysis analysis = analyse(compile(scene), Effort::Draft);
            const Terrain terrain = terrainOf(scene);
            for (const double lambda : {0.01, 1.0, 1e6}) {
                const double height =
                    terrain.heightAt(analysis.at(lambda)->minimiser.x, penalty->at(lambda));
                QVERIFY2(
                    height > Camera::floorHeight && height < 0.9,
                    qPrintable(
                        QString("%1 at %2: %3").arg(penalty->title()).arg(lambda).arg(height)));
            }
        }
    }

    void theSurfaceHidesJustWhatARayToTheEyeSaysThatItDoes() {
        const Terrain terrain = terrainOf(test::typedScene("sin(2x) cos(2y)", {}));
        std::mt19937 random(1);
        std::uniform_real_distribution<double> between(0.03, 0.97);
        std::array<int, 2> decided{};
        for (const SurfaceAngles angles : {SurfaceAngles{30, 32}, {0, 15}, {-135, 50}, {90, 25}}) {
            const Camera camera = cameraAt(angles);
            const SurfaceImage image = imageOf(terrain, 0, camera);
            for (int trial = 0; trial < 300; ++trial) {
                const Point share{between(random), between(random)};
                const double height = 0.7 * between(random);
                const double gap =
                    height - terrain.heightAt(terrain.grid.box.at(share.x, share.y), {0});
                const double depth = piercing(terrain, camera, share, height);
                if (std::abs(gap) > 0.1 && std::abs(depth) > 0.1) {
                    QCOMPARE(image.hides(camera.pixel(share, height), camera.depth(share), 0),
                             depth > 0);
                    ++decided[depth > 0 ? 1 : 0];
                }
            }
        }
        QVERIFY(decided[0] > 100 && decided[1] > 100);
    }

    void thereIsAHoleWhereFIsUndefinedAndATrenchAlongAnEquation() {
        const Camera above = cameraAt({0, 85});
        const SurfaceImage holed =
            imageOf(terrainOf(test::typedScene("sqrt(x^2 + y^2 - 1)", {})), 0, above);
        QCOMPARE(coverAt(holed, above.pixel({0.5, 0.5}, 0)), 0U);
        QCOMPARE(coverAt(holed, above.pixel({0.8, 0.5}, 0.3)), 255U);

        const SurfaceImage trench =
            imageOf(terrainOf(test::typedScene("y", {"x = 0.01"})), 1e6, above);
        for (const double up : {0.1, 0.3, 0.5}) {
            QCOMPARE(coverAt(trench, above.pixel({0.5017, up}, 0.5)), 255U);
            QCOMPARE(coverAt(trench, above.pixel({0.6, up}, 0.5)), 0U);
        }
    }

    void theChosenAnglesShowTheBallAtTheFootOfItsWall() {
        // From the usual side, the wall along y = −1 would stand before the ball.
        const Scene scene = test::typedScene("x^2 + (y + 2)^2", {"y >= -1"});
        const Analysis analysis = test::analyseFully(scene);
        const Terrain terrain = terrainOf(scene);
        const auto hidesBall = [&](SurfaceAngles angles) {
            const Camera camera = cameraAt(angles);
            const Point share{0.5, 1.0 / 3};
            const Point pixel = camera.pixel(share, terrain.heightAt({0, -1}, {1e6}) + 0.5);
            return imageOf(terrain, 1e6, camera).hides(pixel, camera.depth(share), 0);
        };
        QVERIFY(hidesBall({}));
        QVERIFY(!hidesBall(clearestAngles(terrain, analysis)));
    }

    void aWatchedMethodCountsTheSetsThatItHasTouched() {
        Scene scene = test::typedScene("x^2 + y^2", {});
        for (int set = 0; set < 50; ++set) {
            scene.sets.push_back({makeShape("formula", {"x + y <= " + std::to_string(set + 1)})});
        }
        const std::vector<Track> tracks =
            Watch(compile(scene), {{"penalty-sgd"}, {"projected-sgd"}}, {1, 1}, 1).advance(30);
        std::set<int> drawn;
        for (const PlaneStep& step : tracks[0].steps) {
            drawn.insert(*step.set);
            QCOMPARE(step.setsTouched, std::ssize(drawn));
            COMPARE_NEAR(step.objectiveMove.x, -step.size * 2 * step.from.x, 1e-15);
        }
        QVERIFY(drawn.size() < 30);
        QCOMPARE(tracks[0].steps.back().touches, 30);
        QCOMPARE(tracks[1].steps.front().setsTouched, 50);
        QCOMPARE(tracks[1].steps.back().touches, 30 * 50);
    }
};

LAMBDASCOPE_TEST(LandscapeTest)

} // namespace lambdascope

#include "landscape_test.moc"
