#include "core/solver/losses/logistic.h"
#include "core/solver/losses/loss.h"
#include "tests/support/test.h"

namespace lambdascope {

class LossTest : public QObject {
    Q_OBJECT

    static std::vector<double> targetsFor(const Loss& loss) {
        return loss.link == Link::Logit ? std::vector{-1.0, 1.0} : std::vector{0.4, 1.0, 7.0};
    }

private slots:
    void everyDerivativeMatchesDifferences() {
        for (const Loss* const loss : allLosses()) {
            for (const double y : targetsFor(*loss)) {
                for (int k = -12; k <= 12; ++k) {
                    const double t = 0.37 * k;
                    const double h = 1e-5;
                    const double slope = (loss->value(y, t + h) - loss->value(y, t - h)) / (2 * h);
                    const double bend =
                        (loss->derivative(y, t + h) - loss->derivative(y, t - h)) / (2 * h);
                    COMPARE_NEAR(loss->derivative(y, t), slope, 1e-8 * (1 + std::abs(slope)));
                    COMPARE_NEAR(loss->curvature(y, t), bend, 1e-8 * (1 + bend));
                    QVERIFY(loss->curvature(y, t) <= loss->greatestCurvature.value_or(INFINITY));
                }
            }
        }
    }

    void everyDivergenceKeepsItsDigits() {
        for (const Loss* const loss : allLosses()) {
            for (const double y : targetsFor(*loss)) {
                for (const double t : {-2.0, 0.3}) {
                    for (const double move : {-3.0, -0.02, 9e-4, 0.4}) {
                        const double plain = loss->value(y, t + move) - loss->value(y, t) -
                                             loss->derivative(y, t) * move;
                        COMPARE_NEAR(loss->divergence(y, t, move), plain, 1e-13 * (1 + plain));
                    }
                    COMPARE_NEAR(2e24 * loss->divergence(y, t, 1e-12) / loss->curvature(y, t), 1.0,
                                 1e-11);
                }
            }
        }
    }

    void theLogisticIsRightToRounding() {
        for (int k = -20'000; k <= 20'000; ++k) {
            const double t = k * 0.0113;
            for (const double label : {1.0, -1.0}) {
                const long double margin = label * t;
                const long double exact = -label / (1 + std::exp(margin));
                COMPARE_NEAR(static_cast<double>(logisticDerivative(label, t) / exact - 1), 0,
                             1e-15);
            }
            const long double odds = std::exp(-static_cast<long double>(t));
            const long double curvature = odds / ((1 + odds) * (1 + odds));
            COMPARE_NEAR(static_cast<double>(logisticValue(t) / std::log1p(odds) - 1), 0, 1e-15);
            COMPARE_NEAR(static_cast<double>(logisticLoss().curvature(1, t) / curvature - 1), 0,
                         1e-15);
        }
    }

    void neitherOverflowsNorUnderflows() {
        for (const double label : {1.0, -1.0}) {
            QVERIFY(logisticDerivative(label, -label * 1e300) == -label);
            const double least = -label * logisticDerivative(label, label * 1e300);
            QVERIFY(least > 1e-101 && least < 1e-99);
        }
        QVERIFY(logisticValue(-1e300) == 1e300);
        QVERIFY(std::isnan(logisticValue(std::nan(""))));
    }
};

LAMBDASCOPE_TEST(LossTest)

} // namespace lambdascope

#include "loss_test.moc"
