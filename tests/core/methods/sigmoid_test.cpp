#include "core/methods/sigmoid.h"
#include "tests/support/test.h"

namespace lambdascope {

class SigmoidTest : public QObject {
    Q_OBJECT

private slots:
    void isRightToRounding() {
        for (int k = -20'000; k <= 20'000; ++k) {
            const double t = k * 0.0113;
            const long double exact = 1 / (1 + std::exp(static_cast<long double>(t)));
            COMPARE_NEAR(static_cast<double>(overOnePlusExp(t) / exact - 1), 0, 1e-15);
        }
    }

    void neitherOverflowsNorUnderflows() {
        QVERIFY(overOnePlusExp(-1e300) == 1);
        QVERIFY(overOnePlusExp(1e300) > 1e-101 && overOnePlusExp(1e300) < 1e-99);
    }
};

LAMBDASCOPE_TEST(SigmoidTest)

} // namespace lambdascope

#include "sigmoid_test.moc"
