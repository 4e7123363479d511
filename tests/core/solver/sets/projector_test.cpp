#include "core/solver/sets/nonlinear/integer_set.h"
#include "core/solver/sets/nonlinear/norm_ball.h"
#include "core/solver/sets/polyhedron/active_set_projector.h"
#include "core/solver/sets/random_constraints.h"
#include "core/solver/sets/row_selection.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class ProjectorTest : public QObject {
    Q_OBJECT

    static std::shared_ptr<Constraints> drawSets(Index dimension, RandomConstraintOptions options) {
        auto constraints = std::make_shared<Constraints>();
        constraints->linear = randomConstraints(dimension, options);
        return constraints;
    }

    static double worstViolation(const Constraints& constraints, const Vector& x) {
        double worst = 0;
        for (Index j = 0; j < constraints.linear.count(); ++j) {
            const double product = dot(constraints.linear.normals.row(j), x);
            worst = std::max(worst, std::abs(constraints.linear.excess(j, product)));
        }
        return worst;
    }

    static Vector plane(double x, double y) { return Eigen::Vector2d(x, y); }

private slots:
    void activeSetAgreesWithDykstra_data() {
        QTest::addColumn<int>("dimension");
        QTest::addColumn<int>("count");
        QTest::addColumn<double>("share");
        QTest::newRow("mixed") << 30 << 20 << 0.5;
        QTest::newRow("equalities") << 12 << 7 << 1.0;
        QTest::newRow("redundant equalities") << 6 << 40 << 0.5;
        QTest::newRow("more sets than dimensions") << 8 << 60 << 0.0;
        QTest::newRow("too many sets to remember products") << 4 << 1600 << 0.0;
        QTest::newRow("a line") << 1 << 5 << 0.0;
        QTest::newRow("wide") << 3000 << 10 << 0.3;
    }
    void activeSetAgreesWithDykstra() {
        QFETCH(int, dimension);
        QFETCH(int, count);
        QFETCH(double, share);
        for (std::uint64_t seed = 1; seed <= 4; ++seed) {
            const auto sets = drawSets(dimension, {count, share, seed});
            const auto exact = makeProjector(sets, dimension, ProjectionMethod::ActiveSet);
            const auto dykstra = makeProjector(sets, dimension, ProjectionMethod::Dykstra);
            Random random(seed);
            Vector x = Vector::Zero(dimension);
            for (int step = 0; step < 12; ++step) {
                x += (step % 4 == 0 ? 1 : 0.02) * test::randomVector(random, dimension);
                Vector other = x;
                QVERIFY(exact->project(x, {}));
                QVERIFY(worstViolation(*sets, x) < 1e-12);
                // Dykstra may give up in a very sharp corner, but must not be wrong.
                const bool settled = dykstra->project(other, {});
                QVERIFY(settled || count > 1000);
                QVERIFY(!settled || (x - other).norm() < 1e-7);
            }
            QVERIFY(exact->singleProjections() > 0 && dykstra->singleProjections() >= count);
        }
    }

    void noFeasiblePointIsNearerAmongManySets() {
        const Index dimension = 20;
        const auto sets = drawSets(dimension, {100'000, 0, 1});
        ActiveSetProjector projector(sets, dimension);
        Random random(1);
        std::vector<Vector> sources;
        std::vector<Vector> images;
        for (int draw = 0; draw < 8; ++draw) {
            sources.push_back(test::randomVector(random, dimension));
            images.push_back(sources.back());
            QVERIFY(projector.project(images.back(), {}));
            QVERIFY(worstViolation(*sets, images.back()) < 1e-12);
        }
        for (std::size_t k = 0; k < images.size(); ++k) {
            for (const Vector& feasible : images) {
                QVERIFY((sources[k] - images[k]).dot(feasible - images[k]) < 1e-11);
            }
        }
        // Once the point hardly moves, most rows go unread.
        const double before = projector.singleProjections();
        Vector near = sources.back() * (1 + 1e-9);
        QVERIFY(projector.project(near, {}));
        QVERIFY(projector.singleProjections() - before < 1000);
    }

    void thousandsOfBoundsClipTheirCoordinates() {
        const std::int32_t dimension = 4000;
        LinearBuilder builder(dimension);
        const double one = 1;
        for (std::int32_t column = 0; column < dimension; ++column) {
            builder.add({{&one, 1}, &column}, -1, Relation::AtMost, 0);
        }
        const auto sets = std::make_shared<Constraints>();
        sets->linear = std::move(builder).finish();
        ActiveSetProjector projector(sets, dimension);
        Random random(1);
        for (int draw = 0; draw < 2; ++draw) {
            const Vector source = test::randomVector(random, dimension);
            Vector x = source;
            QVERIFY(projector.project(x, {}));
            QVERIFY((x - source.cwiseMax(0)).norm() < 1e-14);
        }
    }

    void sharpWedgeIsExact() {
        for (const double slope : {1e-2, 1e-4, 1e-6}) {
            const auto wedge = test::constraintsOf(
                {{plane(slope, 1), Relation::AtMost, 0}, {plane(slope, -1), Relation::AtMost, 0}});
            Vector x = plane(1, 0.3);
            QVERIFY(ActiveSetProjector(wedge, 2).project(x, {}));
            QVERIFY(x.norm() < 1e-15 / slope);
        }
    }

    void repeatedAndOpposedRowsAreFeasible() {
        const auto sets = test::constraintsOf({{plane(1, 2), Relation::AtMost, 1},
                                               {plane(-3, -6), Relation::AtMost, -3},
                                               {plane(0.1, 0.2), Relation::Equal, 0.1},
                                               {plane(1, 2), Relation::AtMost, 1}});
        ActiveSetProjector projector(sets, 2);
        for (const double start : {5.0, -5.0, 0.0}) {
            Vector x = plane(start, 2 * start);
            QVERIFY(projector.project(x, {}));
            QVERIFY((x - plane(0.2, 0.4)).norm() < 1e-14);
        }
    }

    void conflictNamesOnlyTheRowsAtFault() {
        const auto sets = test::constraintsOf({{plane(1, 0), Relation::AtMost, 0},
                                               {plane(1, -1), Relation::AtMost, 50},
                                               {plane(0, 1), Relation::AtMost, 0},
                                               {plane(1, 1), Relation::Equal, 1}});
        ActiveSetProjector projector(sets, 2);
        Vector x = plane(3, 4);
        QVERIFY(!projector.project(x, {}));
        QCOMPARE(projector.conflict(), (std::vector<Index>{0, 2, 3}));
        QVERIFY(!makeProjector(sets, 2, ProjectionMethod::Dykstra)->project(x, {}));
        QVERIFY(x == plane(3, 4));
    }

    void otherSetsGoToDykstra() {
        const auto sets = test::constraintsOf({{plane(0, 1), Relation::AtMost, 0.6}});
        sets->others = {std::make_shared<NormBall>(std::vector<Index>{0, 1}, 1)};
        Vector x = plane(2, 3);
        QVERIFY(makeProjector(sets, 2, ProjectionMethod::ActiveSet)->project(x, {}));
        QVERIFY((x - plane(0.8, 0.6)).norm() < 1e-9);

        sets->others = {std::make_shared<IntegerSet>(std::vector<Index>{0})};
        x = plane(2.2, 3);
        QVERIFY(makeProjector(sets, 2, ProjectionMethod::ActiveSet)->project(x, {}));
        QVERIFY((x - plane(2, 0.6)).norm() < 1e-12);
    }

    void edgeCasesAreAnswered() {
        const auto stop = std::make_unique<std::stop_source>();
        stop->request_stop();
        for (const auto method : {ProjectionMethod::ActiveSet, ProjectionMethod::Dykstra}) {
            Vector x = plane(1, 2);
            QVERIFY(makeProjector(std::make_shared<Constraints>(), 2, method)->project(x, {}));
            QVERIFY(x == plane(1, 2));

            const auto projector = makeProjector(drawSets(2, {3, 0.5, 1}), 2, method);
            QVERIFY_THROWS_EXCEPTION(Cancelled, projector->project(x, Progress(stop->get_token())));
            x[0] = std::nan("");
            QVERIFY(!projector->project(x, {}));
        }
    }
};

LAMBDASCOPE_TEST(ProjectorTest)

} // namespace lambdascope

#include "projector_test.moc"
