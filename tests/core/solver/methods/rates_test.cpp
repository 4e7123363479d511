#include "core/solver/exact/penalty_path.h"
#include "core/solver/methods/registry.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

namespace lambdascope {
namespace {

/// The slope of log(mean error) against log(steps), from `steps` to ten times as many.
double errorSlope(const std::string& choice, const Problem& problem, std::int64_t steps, int seeds,
                  const std::function<double(const Vector&)>& errorAt) {
    double early = 0;
    double late = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
        const auto method = makeMethod(
            parseChoice(choice), {.problem = problem, .seed = static_cast<std::uint64_t>(seed)});
        method->advance(steps);
        early += errorAt(method->x());
        method->advance(9 * steps);
        late += errorAt(method->x());
    }
    return std::log10(late / early);
}

} // namespace

class RatesTest : public QObject {
    Q_OBJECT

private slots:
    /// E‖x − xλ*‖² falls as 1/k.
    void algorithmOneFallsAsOneOverK() {
        const DataProblem data = test::smallLogistic();
        const Vector limit = solvePenalised(data, std::nullopt, 3).x;
        const auto error = [&](const Vector& x) { return (x - limit).squaredNorm(); };
        const double slope = errorSlope("penalty-sgd:lambda=3", data.general(), 3000, 100, error);
        COMPARE_NEAR(slope, -1, 0.12);
    }

    /// The distance itself falls as 1/λ, so its square does better than the theorems promise.
    void algorithmTwoFollowsItsSchedule_data() {
        QTest::addColumn<QString>("choice");
        QTest::addColumn<double>("order");
        QTest::newRow("linear, Option II") << "increasing-svrg:beta=1:nu=1" << 1.0;
        QTest::newRow("linear, Option I") << "increasing-svrg:beta=1:nu=1:option=I" << 1.0;
        QTest::newRow("quadratic, Option II") << "increasing-catalyst:beta=0.2:nu=1" << 2.0;
        QTest::newRow("quadratic, Option I") << "increasing-catalyst:beta=0.2:nu=1:option=I" << 2.0;
    }

    void algorithmTwoFollowsItsSchedule() {
        QFETCH(QString, choice);
        QFETCH(double, order);
        const DataProblem data = test::smallLogistic();
        const Vector optimum = solveExactly(data).optimum.value().x;
        const auto error = [&](const Vector& x) { return (x - optimum).squaredNorm(); };
        const double slope = errorSlope(choice.toStdString(), data.general(), 5000, 5, error);
        QVERIFY2(slope < -1.5 * order, qPrintable(QString::number(slope)));
    }

    /// For the m planes xⱼ = 0, γ = 1/m and the bound is met exactly: E‖x − Πx‖² = m(1 − γ)ᵏ.
    void randomProjectionShrinksByOneMinusGamma() {
        constexpr Index m = 6;
        const Eigen::MatrixXd identity = Eigen::MatrixXd::Identity(m, m);
        auto planes = std::make_shared<Constraints>();
        planes->linear = {RowMatrix(m, m, {identity.data(), identity.data() + m * m}),
                          Vector::Zero(m), std::vector(m, Relation::Equal)};
        const Problem problem{test::smallLogistic().objective, planes};
        constexpr int steps = 10;
        constexpr std::uint64_t seeds = 5000;
        double share = 0;
        for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
            const auto method = makeMethod({"random-projection"}, {problem, Vector::Ones(m), seed});
            method->advance(steps);
            share += method->x().squaredNorm() / (m * seeds);
        }
        COMPARE_NEAR(std::pow(share, 1.0 / steps), 1 - 1.0 / m, 3e-3);
    }
};

LAMBDASCOPE_TEST(RatesTest)

} // namespace lambdascope

#include "rates_test.moc"
