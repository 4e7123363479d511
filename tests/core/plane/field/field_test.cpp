#include "core/plane/field/field.h"
#include "core/plane/shapes/registry.h"
#include "core/plane/watch/watch.h"
#include "tests/support/test.h"

namespace lambdascope {

class FieldTest : public QObject {
    Q_OBJECT

    static CompiledScenePtr sceneWith(const std::string& objective, const std::string& constraint) {
        Scene scene;
        scene.objective = objective;
        scene.sets = {{makeShape("formula", {std::string(constraint)})}};
        return compile(scene);
    }

    const Grid grid_{{{-2, -2}, {2, 2}}, 201, 201};

private slots:
    void contoursAreLevelLinesOfThePenalisedObjective() {
        const CompiledScenePtr scene = sceneWith("x^2 + 2y^2", "x >= 1");
        const std::vector<Polyline> contours =
            reliefOf(sampleField(*scene, grid_), FieldKind::Penalised, 10).contours();
        QVERIFY(contours.size() >= Relief::contourCount);
        const auto penalised = [&](Point p) { return scene->f(p) + 10 * scene->h(p); };
        for (const Polyline& contour : contours) {
            for (const Point point : contour) {
                COMPARE_NEAR(penalised(point) / penalised(contour.front()), 1, 1e-3);
            }
        }
    }

    void holesInTheObjectiveLeaveThePenaltyWhole() {
        const FieldSamples samples = sampleField(*sceneWith("log(x)", "x >= 1"), grid_);
        QVERIFY(std::isnan(reliefOf(samples, FieldKind::Penalised, 1).heights.front()));
        const Relief penalty = reliefOf(samples, FieldKind::Penalty, 1);
        COMPARE_NEAR(penalty.heights.front(), 1, 0.01);
        COMPARE_NEAR(penalty.heights.back(), 0, 1e-6);
    }

    void theRoomiestSpotOfADiscIsItsCentre() {
        const auto spot =
            roomiestFeasibleSpot(sampleField(*sceneWith("x", "(x - 0.5)^2 + y^2 <= 1"), grid_));
        COMPARE_NEAR(distance(spot.value().centre, {0.5, 0}), 0, 0.03);
        COMPARE_NEAR(spot->clearance, std::sqrt(0.5), 0.03);
    }

    void aWatchedMethodThatDivergesSaysSoAndTheOthersGoOn() {
        Watch watch(sceneWith("x^2 + y^2", "x >= 1"),
                    {{"penalty-gd", {{"step", 10.0}}}, {"penalty-gd"}}, {2, 2}, 8);
        const std::vector<Track> tracks = watch.advance(200);
        VERIFY_CONTAINS(QString::fromStdString(tracks[0].ending), "diverged");
        // x² + 4(x − 1)² is least at 0.8.
        COMPARE_NEAR(distance(tracks[1].steps.back().to(), {0.8, 0}), 0, 1e-9);
    }
};

LAMBDASCOPE_TEST(FieldTest)

} // namespace lambdascope

#include "field_test.moc"
