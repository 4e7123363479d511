#include "core/solver/model/logistic_loss.h"
#include "tests/support/test.h"

namespace lambdascope {

class LogisticLossTest : public QObject {
    Q_OBJECT

private slots:
    void isRightToRounding() {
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
            COMPARE_NEAR(static_cast<double>(logisticLoss(t) / std::log1p(odds) - 1), 0, 1e-15);
            COMPARE_NEAR(static_cast<double>(logisticCurvature(t) / curvature - 1), 0, 1e-15);
        }
    }

    void neitherOverflowsNorUnderflows() {
        for (const double label : {1.0, -1.0}) {
            QVERIFY(logisticDerivative(label, -label * 1e300) == -label);
            const double least = -label * logisticDerivative(label, label * 1e300);
            QVERIFY(least > 1e-101 && least < 1e-99);
        }
        QVERIFY(logisticLoss(-1e300) == 1e300);
        QVERIFY(std::isnan(logisticLoss(std::nan(""))));
    }
};

LAMBDASCOPE_TEST(LogisticLossTest)

} // namespace lambdascope

#include "logistic_loss_test.moc"
