#include "core/solver/model/logistic.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class LogisticTest : public QObject {
    Q_OBJECT

private slots:
    void fullSumsAreTheMeansOfTheTerms() {
        Random random(1);
        for (const double density : {0.2, 1.0}) {
            const auto data = test::randomDataset(random, 5000, 90, density, 0.5);
            const LogisticObjective objective(data, 0.01);
            const Vector x = test::randomVector(random, 90);
            Vector gradient(90);
            objective.gradient(x, gradient);

            double value = 0.005 * x.squaredNorm();
            Vector mean = Vector::Zero(90);
            Vector term(90);
            for (Index i = 0; i < 5000; ++i) {
                const double margin = data->labels[i] * dot(data->features.row(i), x);
                value += std::log1p(std::exp(-margin)) / 5000;
                objective.termGradient(i, x, term);
                mean += term / 5000;
            }
            COMPARE_NEAR(objective.value(x), value, 1e-12);
            QVERIFY(gradient.isApprox(mean, 1e-13));
            for (int repeat = 0; repeat < 20; ++repeat) {
                objective.gradient(x, term);
                QVERIFY(term == gradient);
            }
        }
    }

    void divergenceKeepsItsDigitsAtEveryDistance() {
        Random random(2);
        const auto data = test::randomDataset(random, 200, 5, 1, 0.5);
        const LogisticObjective objective(data, 0);
        const Vector base = test::randomVector(random, 5);
        const Vector direction = test::randomVector(random, 5);
        Vector gradient(5);
        objective.gradient(base, gradient);
        for (const double t : {3.0, 0.1, 4e-4}) {
            const Vector x = base + t * direction;
            const double plain =
                objective.value(x) - objective.value(base) - gradient.dot(x - base);
            COMPARE_NEAR(objective.divergence(x, base), plain, 3e-15 * (1 + t));
        }
        const double near = objective.divergence(base + 1e-6 * direction, base);
        COMPARE_NEAR(objective.divergence(base + 1e-10 * direction, base) / near, 1e-8, 1e-12);
    }

    void hugeMarginsDoNotOverflow() {
        const auto data = std::make_shared<Dataset>(
            Dataset{RowMatrix(3, 1, {1, 1, 0}), Eigen::Vector3d(1, -1, 1), {}});
        const LogisticObjective objective(data, 0);
        const Vector x = Vector::Constant(1, 3000);
        Vector gradient(1);
        objective.gradient(x, gradient);
        QCOMPARE(objective.value(x), 1000 + std::log(2) / 3);
        QCOMPARE(gradient[0], 1.0 / 3);
        QCOMPARE(objective.accuracy(x), 0.5);
        QCOMPARE(objective.curvature().smoothness, 2.0 / 12);
        QCOMPARE(objective.curvature().termSmoothness, 0.25);
    }
};

LAMBDASCOPE_TEST(LogisticTest)

} // namespace lambdascope

#include "logistic_test.moc"
