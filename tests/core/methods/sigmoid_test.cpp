#include "core/methods/sigmoid.h"
#include "tests/support/test.h"

namespace lambdascope {

class SigmoidTest : public QObject {
    Q_OBJECT

private slots:
    void isRightToRounding() {
        for (int k = -20'000; k <= 20'000; ++k) {
            const double t = k * 0.0113;
            for (const double label : {1.0, -1.0}) {
                const long double margin = label * t;
                const long double exact = -label / (1 + std::exp(margin));
                COMPARE_NEAR(static_cast<double>(logisticSlope(label, t) / exact - 1), 0, 1e-15);
            }
        }
    }

    void neitherOverflowsNorUnderflows() {
        for (const double label : {1.0, -1.0}) {
            QVERIFY(logisticSlope(label, -label * 1e300) == -label);
            const double least = -label * logisticSlope(label, label * 1e300);
            QVERIFY(least > 1e-101 && least < 1e-99);
        }
    }
};

LAMBDASCOPE_TEST(SigmoidTest)

} // namespace lambdascope

#include "sigmoid_test.moc"
