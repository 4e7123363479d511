#include "core/base/random.h"
#include "core/plane/formula/formula.h"
#include "tests/support/test.h"

#include <fmt/format.h>

namespace lambdascope {

class RandomFormulasTest : public QObject {
    Q_OBJECT

    /// A formula that is smooth and finite on the whole plane, with no more brackets than it needs
    /// around its products.
    static std::string formulaOf(Random& random, int depth) {
        constexpr auto leaves = std::to_array<std::string_view>(
            {"x", "y", "2", "0.75", "pi", "xy", "3x", "y²", "1e-1"});
        constexpr auto forms = std::to_array<std::string_view>({"({0} + {1})",
                                                                "({0} - {1})",
                                                                "{0} * {1}",
                                                                "({0})({1})",
                                                                "(-{0})",
                                                                "({0})^2",
                                                                "{0} / (2 + ({1})^2)",
                                                                "{0}/2 * {1}",
                                                                "\\frac{{{0}}}{{2 + cos({1})}}",
                                                                "sin({0})",
                                                                "cos^2({0})",
                                                                "atan({0})",
                                                                "tanh({0} - {1})",
                                                                "e^(-({0})^2)",
                                                                "ln(1 + ({0})^2)",
                                                                "√(1 + ({0})²)",
                                                                "(2 + sin({0}))^cos({1})",
                                                                "(2 + sin({0}))^(-2/3)",
                                                                "hypot(1, {0})",
                                                                "log_2(2 + sin({0}))",
                                                                "|2 + cos({0})|",
                                                                "max(sin({0}), 2 + cos({1}))",
                                                                "\\sqrt[3]{{2 + sin({0})}}",
                                                                "asinh({0})"});
        if (depth == 0) {
            return std::string(leaves[random.index(std::ssize(leaves))]);
        }
        const std::string first = formulaOf(random, depth - 1);
        const std::string second = formulaOf(random, static_cast<int>(random.index(depth)));
        return fmt::format(fmt::runtime(forms[random.index(std::ssize(forms))]), first, second);
    }

    /// Runs a check on many formulas, each at a point of its own.
    template <typename Check>
    static void forMany(const Check& check) {
        Random random(7);
        for (int trial = 0; trial < 2000 && !QTest::currentTestFailed(); ++trial) {
            const std::string text = formulaOf(random, 1 + trial % 4);
            try {
                check(text, Point{random.uniform(-1, 1), random.uniform(-1, 1)});
            } catch (const FormulaError& error) {
                QFAIL((text + ": " + error.what()).c_str());
            }
        }
    }

    static bool agree(double a, double b, double within) {
        return std::abs(a - b) <= within * (1 + std::abs(a));
    }

private slots:
    void whatIsPrintedReadsBackTheSame() {
        forMany([](const std::string& text, Point p) {
            const Formula formula = parseFormula(text);
            const std::string printed = withoutMarkup(formula.pretty);
            QVERIFY2(agree(formula.bind().value(p), parseFormula(printed).bind().value(p), 1e-12),
                     (text + " is printed as " + printed).c_str());
        });
    }

    void derivativesMatchDifferences() {
        forMany([](const std::string& text, Point p) {
            constexpr double step = 1e-6;
            const Expression f = parseFormula(text).bind();
            const Jet jet = f.jet(p);
            for (const Point way : {Point{1, 0}, Point{0, 1}}) {
                const Jet change =
                    (f.jet(p + way * step) + f.jet(p - way * step) * -1) * (0.5 / step);
                const Point bend = jet.hessian * way;
                QVERIFY2(agree(dot(jet.gradient, way), change.value, 1e-5) &&
                             agree(bend.x, change.gradient.x, 1e-4) &&
                             agree(bend.y, change.gradient.y, 1e-4),
                         text.c_str());
            }
        });
    }

    void shiftingMovesTheGraphAndRenamingKeepsIt() {
        forMany([](const std::string& text, Point p) {
            const double value = parseFormula(text).bind().value(p);
            const Point offset{0.5, -2};
            const Variables others{"u_1", "K"};
            const Expression shifted = parseFormula(shiftedFormula(text, offset)).bind();
            const Expression renamed =
                parseFormula(renamedFormula(text, {}, others)).bind({others});
            QVERIFY2(agree(value, shifted.value(p + offset), 1e-9), text.c_str());
            QVERIFY2(agree(value, renamed.value(p), 1e-12), text.c_str());
        });
    }
};

LAMBDASCOPE_TEST(RandomFormulasTest)

} // namespace lambdascope

#include "random_formulas_test.moc"
