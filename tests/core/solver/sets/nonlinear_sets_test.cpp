#include "core/base/random.h"
#include "core/solver/sets/nonlinear/integer_set.h"
#include "core/solver/sets/nonlinear/norm_ball.h"
#include "core/solver/sets/nonlinear/sparsity_set.h"
#include "tests/support/test.h"

namespace lambdascope {
namespace {

const std::vector<Index> restricted{0, 2, 3, 5};

Vector randomPoint(Random& random, double size) {
    return Vector::NullaryExpr(6, [&] { return size * random.normal(); });
}

/// A projection lands in the set, stays there, and no other point of the set is nearer.
void checkProjection(const Set& set, const std::function<bool(const Vector&)>& contains) {
    Random random(5);
    for (int trial = 0; trial < 200; ++trial) {
        const Vector x = randomPoint(random, random.uniform(0.1, 4));
        Vector nearest = x;
        set.project(nearest);
        QVERIFY(contains(nearest(restricted)));
        QVERIFY(nearest[1] == x[1] && nearest[4] == x[4]);
        Vector again = nearest;
        set.project(again);
        QVERIFY((again - nearest).norm() < 1e-15);
        for (int rival = 0; rival < 100; ++rival) {
            Vector other = x + randomPoint(random, random.uniform(0, 2));
            other[1] = x[1];
            other[4] = x[4];
            set.project(other);
            QVERIFY((x - other).norm() >= (x - nearest).norm() - 1e-14);
        }
    }
}

} // namespace

class NonlinearSetsTest : public QObject {
    Q_OBJECT

private slots:
    void normBall() {
        for (const double radius : {0.0, 1.5}) {
            checkProjection(NormBall(restricted, radius),
                            [=](const Vector& x) { return x.norm() <= radius + 1e-15; });
        }
        Vector huge = Eigen::Vector2d(3e200, 4e200);
        NormBall({0, 1}, 5).project(huge);
        COMPARE_NEAR(huge[1], 4, 1e-14);
    }

    void integers() {
        checkProjection(IntegerSet(restricted),
                        [](const Vector& x) { return (x.array() == x.array().floor()).all(); });
    }

    void sparsity() {
        for (Index most = 0; most <= 4; ++most) {
            const SparsitySet set(restricted, most);
            checkProjection(set, [=](const Vector& x) { return (x.array() != 0).count() == most; });
            QCOMPARE(set.isConvex(), most == 0 || most == 4);
        }
    }
};

LAMBDASCOPE_TEST(NonlinearSetsTest)

} // namespace lambdascope

#include "nonlinear_sets_test.moc"
