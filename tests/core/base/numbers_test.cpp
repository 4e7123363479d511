#include "core/base/csv.h"
#include "core/base/numbers.h"
#include "core/base/random.h"
#include "tests/support/test.h"

namespace lambdascope {

class NumbersTest : public QObject {
    Q_OBJECT

private slots:
    void parsesWholeFiniteNumbersOnly() {
        QCOMPARE(parseNumber("+1.5e2"), 150.0);
        for (const char* text : {"", "1x", "nan", "inf", "1e999", "+-1", "1,5"}) {
            QVERIFY2(!parseNumber(text), text);
        }
    }

    void formatsForPeople() {
        QCOMPARE(formatNumber(0.25), "0.25");
        QCOMPARE(formatNumber(12345, 3), "12300");
        QCOMPARE(formatNumber(3.5e-7), "3.5e-7");
        QCOMPARE(formatNumber(1e6), "1e6");
        QVERIFY(roundedToDigits(0.123456, 3) == 0.123);
    }

    void logSpacingHitsPowersOfTen() {
        const std::vector<double> values = logSpaced(1e-2, 1e6, 81);
        QVERIFY(values[10] == 0.1 && values[30] == 10 && values[80] == 1e6);
    }

    void seedOneGivesThePublishedNormals() {
        Random random(1);
        for (const double expected : {-0.02824975, -0.22791952, 0.10309095}) {
            const double drawn = random.normal();
            COMPARE_NEAR(drawn, expected, 1e-8);
        }
    }

    void csvTextNeverBecomesAFormula() {
        QCOMPARE(csvText("=1+1"), "'=1+1");
        QCOMPARE(csvText("a,\"b\""), "\"a,\"\"b\"\"\"");
        QCOMPARE(csvText("age"), "age");
    }
};

LAMBDASCOPE_TEST(NumbersTest)

} // namespace lambdascope

#include "numbers_test.moc"
