#include "core/base/random.h"
#include "core/plane/formula/formula.h"
#include "core/plane/formula/variables.h"
#include "tests/support/test.h"

#include <numbers>

namespace lambdascope {

class FormulaTest : public QObject {
    Q_OBJECT

    static std::vector<Expression> everyOperation() {
        std::vector<Expression> all;
        for (const char* text :
             {"x^2 y^3 - 3x/(1 + y^2)", "sin(xy) + cos(x - y^2)", "tan(x/3) atan(xy)",
              "exp(-x^2) + ln(y + x)", "sqrt(x + 2y) + x^1.5", "tanh(x - y) + sinh(x) cosh(y)",
              "x^y + 2^x + y^-2", "|x - y| + min(x^2, y) max(x, y, 1)", "3",
              "asin(x/3) acos(y/3) + atanh(x/3)", "asinh(xy) + acosh(1 + x)",
              "atan2(y, x - 1) + sign(x)", "cbrt(x - 3) + (y - 3)^(2/3) + x^(-1/3)",
              "if(x < y, sqrt(x), x y^2)"}) {
            all.push_back(parseFormula(text).bind());
        }
        return all;
    }

private slots:
    void readsWhatPeopleWrite_data() {
        QTest::addColumn<double>("value"); // At (2, 3).
        const std::vector<std::pair<const char*, double>> rows{
            {"x^2*y^2", 36},
            {"x²y²", 36},
            {"x**2", 4},
            {"2xy", 12},
            {"3(x-1)", 3},
            {"-x^2", -4},
            {"1e-3", 0.001},
            {"1e−3", 0.001},
            {"pi", std::numbers::pi},
            {"2e", 2 * std::numbers::e},
            {"x − y", -1},
            {"x·y", 6},
            {"2^3^2", 512},
            {"x⁻¹", 0.5},
            {"x^-1", 0.5},
            {"(x+1)(y+1)", 12},
            {"1/2x", 1},
            {"xexp(0)", 2},
            {"log(e) + ln(e)", 2},
            {"||x - y| - 4|", 3},
            {"2|x|y", 12},
            {"max(1, x, y) - min(x, y)", 1},
            {"√(8x)", 4},
            {"f(x, y) = x + y", 5},
            {".5x", 1},
            {"(-x)^3", -8},
            {"x^{2}", 4},
            {"\\frac{x + y}{x} + \\frac12", 3},
            {"\\sqrt[3]{-4x}", -2},
            {"np.power(x, y)", 8},
            {"log_2 4x", 3},
            {"sin^2 x + cos²x", 1},
            {"max([x, y])", 3},
            {"if(x <= 2, 1, 0) + if(x < 2, 2, 0)", 1},
            {"if(0 < x < 1 or y = 3, 1, 0)", 1},
            {"(-4x)^(2/3)", 4},
            {"total cost = x", 2}};
        for (const auto& [text, value] : rows) {
            QTest::newRow(text) << value;
        }
    }

    void readsWhatPeopleWrite() {
        QFETCH(double, value);
        QCOMPARE(parseFormula(QTest::currentDataTag()).bind().value({2, 3}), value);
    }

    void marksMistakesByCharacter() {
        const std::vector<std::pair<const char*, const char*>> rows{
            {"", "column 1: the formula is empty"},
            {"x² + ", "column 6: the formula ends"},
            {"x²·y² ?", "column 7:"},
            {"2(x + y", "column 2: this “(” is never closed"},
            {"x + y)", "column 6:"},
            {"2 + sin", "column 8: sin needs"},
            {"1 + floor(x)", "column 5: “floor”"},
            {"min(x)", "column 6:"},
            {"x 2", "column 3:"},
            {"1,5x", "column 2: a comma"},
            {"1.2.3", "column 1:"},
            {"1e999", "column 1:"},
            {"x ≤ 1", "column 3:"},
            {"x + \xff", "column 5:"}};
        for (const auto& row : rows) {
            VERIFY_CONTAINS(test::errorOf([&] { parseFormula(row.first); }), row.second);
        }
        VERIFY_CONTAINS(test::errorOf([] { parseConstraintFormula("x + y"); }),
                        "column 6: a constraint needs");
    }

    void otherLettersAreParameters() {
        const Formula formula = parseFormula("a*x^2 + bxy + a + θ");
        QCOMPARE(parametersAmong(formula.symbols, {}), (std::vector<std::string>{"a", "b", "θ"}));
        QCOMPARE(formula.bind({{}, {{"a", 2}, {"b", -1}}}).value({2, 3}), 5.0);
    }

    void aDecimalPowerOfANegativeNumberIsUndefined() {
        QVERIFY(std::isnan(parseFormula("x^0.4").bind().value({-1, 0})));
    }

    void nestsDeeplyButNotWithoutEnd() {
        const auto nested = [](int depth) {
            return (QString("abs(1 + ").repeated(depth) + "x" + QString(")").repeated(depth))
                .toStdString();
        };
        QCOMPARE(parseFormula(nested(200)).bind().jet({2, 0}).value, 202.0);
        VERIFY_CONTAINS(test::errorOf([&] { parseFormula(nested(600)); }),
                        "nested more than 500 deep");
        VERIFY_CONTAINS(test::errorOf([&] { parseFormula(std::string(30000, '(')); }),
                        "20000 characters");
    }

    void printsPrettily() {
        QCOMPARE(parseFormula("x^2 * y^2").pretty, "x^{2}y^{2}");
        QCOMPARE(parseFormula("e^(-x/2)*3 - x/2*y").pretty, "e^{−x/2}·3 − x/2·y");
        QCOMPARE(parseConstraintFormula("y>=sqrt(pi*x)").pretty, "y ≥ √(πx)");
    }

    void shiftsWithoutPilingUpBrackets() {
        const std::string once = shiftedFormula("y >= x² + sin(x)", {1, -0.5});
        QCOMPARE(once, "(y + 0.5) >= (x - 1)² + sin(x - 1)");
        QCOMPARE(shiftedFormula(once, {-1, 2}), "(y - 1.5) >= (x)² + sin(x)");
    }

    void derivativesMatchDifferences() {
        Random random(1);
        constexpr double step = 1e-6;
        for (const Expression& f : everyOperation()) {
            for (int trial = 0; trial < 50; ++trial) {
                const Point p{random.uniform(0.3, 2), random.uniform(0.3, 2)};
                const Point direction = unitAt(random.uniform(0, 7));
                const Jet jet = f.jet(p);
                const Jet change =
                    (f.jet(p + direction * step) + f.jet(p - direction * step) * -1) * (0.5 / step);
                QCOMPARE(jet.value, f.value(p));
                COMPARE_NEAR(dot(jet.gradient, direction), change.value, 1e-7);
                COMPARE_NEAR(distance(jet.hessian * direction, change.gradient), 0, 1e-6);
            }
        }
    }

    void rowsAndEnclosuresAgreeWithSinglePoints() {
        Random random(2);
        std::vector<double> values(37);
        for (const Expression& f : everyOperation()) {
            for (int trial = 0; trial < 50; ++trial) {
                const PointRow row{{random.uniform(-4, 4), random.uniform(-4, 4)},
                                   random.uniform(0, 0.05)};
                f.values(row, values);
                const Enclosure range = f.enclose(Box{row[0], row[36]}.grown(1e-3));
                for (int i = 0; i < 37; ++i) {
                    QCOMPARE(values[i], f.value(row[i]));
                    QVERIFY(std::isnan(values[i])
                                ? !range.smooth
                                : values[i] >= range.low && values[i] <= range.high);
                }
            }
        }
    }
};

LAMBDASCOPE_TEST(FormulaTest)

} // namespace lambdascope

#include "formula_test.moc"
