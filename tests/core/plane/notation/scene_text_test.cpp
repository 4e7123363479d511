#include "core/base/random.h"
#include "core/plane/files/scene_file.h"
#include "core/plane/notation/scene_text.h"
#include "core/plane/shapes/shape.h"
#include "tests/support/test.h"

#include <fmt/format.h>

namespace lambdascope {

class SceneTextTest : public QObject {
    Q_OBJECT

    /// "max | variables | objective | each set".
    static QString summary(const Scene& scene) {
        std::string text = (scene.sense == Sense::Maximise ? "max " : "min ") +
                           typedName(scene.variables.x) + " " + typedName(scene.variables.y) +
                           " | " + scene.objective;
        for (const SceneSet& set : scene.sets) {
            const ShapeFields fields = set.shape->fields();
            const auto* const formula = std::get_if<std::string>(&fields.front().value);
            text += " | " + (formula != nullptr ? *formula : set.shape->label(scene.variables));
        }
        return QString::fromStdString(text);
    }

    static Scene version1(const std::string& objective, const std::string& parameters) {
        return parseScene(
            R"({"format": "lambdascope-scene", "version": 1, "sets": [], "domain": {"x": [0, 1], "y": [0, 1]}, "objective": ")" +
                objective + R"(", "parameters": {)" + parameters + "}}",
            "a");
    }

private slots:
    void readsProblemsAsTheyAreWritten() {
        const std::vector<std::pair<const char*, const char*>> rows{
            {"maximize z = 3x1 + 5x2\nsubject to  x1 <= 4\n 2x2 <= 12\n x1, x2 >= 0",
             "max x1 x2 | z = 3x1 + 5x2 | x1 <= 4 | 2x2 <= 12 | x1 >= 0 | x2 >= 0"},
            {"Max U(L, K) = LK s.t. 2K + L = 8.", "max L K | U(L, K) = LK | 2K + L = 8"},
            {"min: x^2\n + y^2 # a bowl\nst\n -x + y\n <= 1 (labour hours)\n x >= 0   (2)",
             "min x y | x^2 + y^2 | -x + y <= 1 | x >= 0"},
            {"min x + y, 0 <= x, y <= 1", "min x y | x + y | 0 <= x <= 1 | 0 <= y <= 1"},
            {"min x + y; (x, y) ∈ [0, 1] × [2, 3]", "min x y | x + y | x ∈ [0, 1] | y ∈ [2, 3]"},
            {"min w1 + w2 such that w_i >= 0, i = 1, 2; g1(w) = w1 - w2 <= 3",
             "min w1 w2 | w1 + w2 | w1 >= 0 | w2 >= 0 | w1 - w2 <= 3"},
            {"\\begin{aligned} \\min_{x \\in \\mathbb{R}^2} \\quad & x_1 x_2 \\\\\n \\text{subject "
             "to} \\quad & x \\geq 0 \\\\ & x_1 \\le 1 \\quad x_2 \\le 2 \\end{aligned}",
             R"(min x1 x2 | x_1 x_2 | x1 \geq 0 | x2 \geq 0 | x_1 \le 1 | x_2 \le 2)"},
            {"\\max_{u, v \\ge 0} uv", "max u v | uv | u \\ge 0 | v \\ge 0"},
            {"max 3 tables + chairs\n tables, chairs integer",
             "max chairs tables | 3 tables + chairs | tables ∈ ℤ | chairs ∈ ℤ"},
            {"min a u + v where a = 2", "min u v | a u + v"},
            {R"(min x subject\ to x \le 1 \quad -x + y \le 2)",
             "min x y | x | x \\le 1 | -x + y \\le 2"},
            {"max st st s + t = 1", "max s t | st | s + t = 1"}};
        for (const auto& [text, expected] : rows) {
            QCOMPARE(summary(parseProblem(text, "a")), expected);
        }
    }

    void refusesByNameWhatItCannotRead() {
        const std::vector<std::pair<const char*, const char*>> rows{
            {"min x1 + x2\nx1 + x3 <= 1", "a:2: in “x1 + x3 <= 1”: “x3” is a third variable"},
            {"min x + y\nx, y, z >= 0", "neither x nor y"},
            {"min x2 + y2", "“y2”"},
            {"min x2 + y", "“x2”"},
            {"min p K + q L", "which two of K, L, p, q"},
            {"min erf(x)", "“erf” is not a known function"},
            {"min floor x", "“floor”"},
            {"min f(x)\nx >= 0", "“f” is not a known function"},
            {"min x\nx + y <= 50,000", "comma"},
            {"min x\n1,5x + y <= 3", "comma"},
            {"min x\nx + y <= 4 x - y <= 2", "put a comma"},
            {"min x\nx != 0", "≠"},
            {"min sin x/2", "brackets"},
            {"min sin^-1(x)", "asin"},
            {"min x\ndomain [0, 1] x [2, y]", "a:2: a domain is two intervals"},
            {"min \\binom{x}{2}", "\\binom"},
            {"minimise\nsubject to x >= 0", "the objective is missing"},
            {"x + y", "“minimise”"}};
        for (const auto& row : rows) {
            VERIFY_CONTAINS(test::errorOf([&] { parseProblem(row.first, "a"); }), row.second);
        }
    }

    void writesVectorsOut() {
        const std::vector<std::pair<const char*, const char*>> rows{
            {"min 1/2 x'Qx + c'x s.t. Ax <= b\nQ = [1 -1; -1 2], c = [-2; -6], A = [1 1; -1 2], b "
             "= [2; 3]",
             "min x1 x2 | 0.5x1^2 - x1 x2 + x2^2 - 2x1 - 6x2 | x1 + x2 <= 2 | -x1 + 2x2 <= 3"},
            {R"(\min_w \|w - a\|_2^2 \text{ s.t. } \mathbf{1}^\top w = 1, w \succeq 0, a = \begin{bmatrix} 2 \\ -1 \end{bmatrix})",
             R"(min w1 w2 | (w1 - 2)^2 + (w2 + 1)^2 | w1 + w2 = 1 | w1 \succeq 0 | w2 \succeq 0)"},
            {"A = np.array([[1, 2],\n [3, 4]])\nminimize np.linalg.norm(A @ x, 1) s.t. x[0] >= 1",
             "min x0 x1 | |x0 + 2x1| + |3x0 + 4x1| | x[0] >= 1"},
            {"H = [2 0\n 0 4];\nlb = zeros(2,1);\nmin x'*inv(H)*x s.t. x >= lb",
             "min x1 x2 | 0.5x1^2 + 0.25x2^2 | x1 >= 0 | x2 >= 0"},
            {R"(max \sum_{j=1}^n c_jx_j s.t. a_i^T x \le b_i, i = 1, \dots, m, c = (3, 5), A = [1 0; 3 2], b = (4, 18))",
             R"(max x1 x2 | 3x1 + 5x2 | x1 \le 4 | 3x1 + 2x2 \le 18)"},
            {"min <c, x> s.t. ‖x‖_∞ ≤ 1, c = [1 -2]", "min x1 x2 | x1 - 2x2 | max(|x1|, |x2|) ≤ 1"},
            {"min cT x s.t. xT x ≤ 1, c = (1, 1)", "min x1 x2 | x1 + x2 | x1^2 + x2^2 ≤ 1"},
            {R"(min \sum_i (a t_i + b - y_i)^2, t = (0, 2), y = (1, 3))",
             "min a b | (b - 1)^2 + (2a + b - 3)^2"},
            {"min ||x| - |y|| + |x||y|", "min x y | ||x| - |y|| + |x||y|"}};
        for (const auto& [text, expected] : rows) {
            QCOMPARE(summary(parseProblem(text, "a")), expected);
        }
    }

    void readsDefinitionsNamesLabelsAndProse() {
        const std::vector<std::pair<const char*, const char*>> rows{
            {"min f(x) s.t. h(x) = 0, x ∈ X, where f(x) = x1 x2, h(x) = x1 - 2 and X = {x | x2 ≥ "
             "1}.",
             "min x1 x2 | x1 x2 | x1 - 2 = 0 | x2 ≥ 1"},
            {"max z s.t. z = 3x + 2y, P = 2x + 2y = 100", "max x y | 3x + 2y | 2x + 2y = 100"},
            {"min{x + y : x ≥ 1, y nonnegative}", "min x y | x + y | x ≥ 1 | y >= 0"},
            {"\\begin{maxi*}{u,v}{u v}{}{}\n\\addConstraint{u + v}{= 2}\n\\end{maxi*}",
             "max u v | u v | u + v = 2"},
            {"max ln x + ln m s.t. 2x + m = 100", "max x m | ln x + ln m | 2x + m = 100"},
            {"max 7xT + 5xC s.t. xT + xC <= 1", "max x_C x_T | 7x_T + 5x_C | x_T + x_C <= 1"},
            {"max TV - PC s.t. TV, PC <= 1",
             R"(max "PC" "TV" | "TV" - "PC" | "TV" <= 1 | "PC" <= 1)"},
            {"max 5e+4i s.t. e, i <= 1, e >= 0",
             R"(max "e" i | 5"e" +4i | "e" <= 1 | i <= 1 | "e" >= 0)"},
            {"min xy with respect to x and y, with optimal value 0.", "min x y | xy"},
            {"min r^2 + rh s.t. rh >= 3", "min h r | r^2 + rh | rh >= 3"},
            {"max 5E+4I s.t. E + I <= 6", "max E I | 5E +4I | E + I <= 6"},
            {"max x + y\n1. x <= 4\n2. y <= 3  (16.49b)\n(c) -x <= 2 (A)",
             "max x y | x + y | x <= 4 | y <= 3 | -x <= 2"},
            {"Example 3. Find the maximum value of xy on the line x + y = 2, whose solution is x = "
             "1.",
             "max x y | xy | x + y = 2"}};
        for (const auto& [text, expected] : rows) {
            const Scene scene = parseProblem(text, "a");
            QCOMPARE(summary(scene), expected);
            QVERIFY2(sameProblem(parseScene(formatScene(scene), "a"), scene), text);
        }
    }

    void refusesWhatCouldBeMeantTwoWays() {
        const std::vector<std::pair<const char*, const char*>> rows{
            {"min x^T Q x", "“Q” is used as a vector, a matrix"},
            {"min x1 + x2 s.t. ax <= 1", "“a” is used as a vector"},
            {"min x + (1 + r)^T", "for a power give T a value"},
            {"min c'x, c = [1 2 3]", "a vector of 3 meets a vector of 2"},
            {"min x'x, x ∈ R^3", "more than two entries"},
            {"min x1 + x2, x^2 <= 1", "x.^2"},
            {"min ‖x‖2", "a subscript or a power"},
            {"max L^1/3 K^2/3", "L^(1/3) or (L^1)/3"},
            {"min 32/xy", "32/(xy) or (32/x)y"},
            {"min x + y\n2. x <= 3", "a label or a factor"},
            {"min x + y\n- x <= 3\n- y <= 3", "a bullet or a minus"},
            {"max x m s.t. p x + m = 1", "which two of x, m, p"},
            {"min x + y + z", "a third variable"},
            {"min x + y. What happens if x >= 2?", "a remark or a condition"},
            {"min x + y on the unit disc", "as a formula"},
            {"min x + y where both are positive", "“both”"},
            {"Find the maximum and minimum values of xy", "both"}};
        for (const auto& row : rows) {
            VERIFY_CONTAINS(test::errorOf([&] { parseProblem(row.first, "a"); }), row.second);
        }
        VERIFY_CONTAINS(test::errorOf([] { refuseTransposes("x^T Q x", {}); }), "transpose");
    }

    void expansionHasLimits() {
        std::string doubling = "min f_15(x), f_0(x) = sin(x1 + x2)";
        for (int i = 1; i <= 15; ++i) {
            doubling += fmt::format(", f_{0}(x) = sin(f_{1}(x)) + cos(f_{1}(x))", i, i - 1);
        }
        const std::vector<std::pair<std::string, const char*>> rows{
            {doubling, "more than 20000 characters"},
            {"min f(x), f(x) = g(x) + x1, g(x) = f(x) + x2", "defined by itself"},
            {"min x'" + std::string(500, '(') + "x", "nested"},
            {"min x'x + sum(eye(5000))", "entries at most"},
            {R"(min x'x + \sum_{i=1}^{999} \sum_{j=1}^{999} \sum_{k=1}^{999} 1)", "too large"}};
        for (const auto& row : rows) {
            VERIFY_CONTAINS(test::errorOf([&] { parseProblem(row.first, "a"); }), row.second);
        }
    }

    void randomQuadraticsKeepTheirValues() {
        Random random(3);
        for (int trial = 0; trial < 100; ++trial) {
            std::array<double, 8> n{};
            std::ranges::generate(n, [&] { return random.normal() * std::pow(10, trial % 7 - 3); });
            const Scene scene =
                parseProblem(fmt::format("min (x - a)'Q(x - a)/3 + |c'x| - ||Qx||, Q = [{} {}; {} "
                                         "{}], a = ({}, {}), c = [{}; {}]",
                                         n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7]),
                             "a");
            const auto timesQ = [&](Point v) {
                return Point{n[0] * v.x + n[1] * v.y, n[2] * v.x + n[3] * v.y};
            };
            const Point p{random.normal(), random.normal()};
            const Point offset = p - Point{n[4], n[5]};
            const double expected = dot(offset, timesQ(offset)) / 3 +
                                    std::abs(dot(Point{n[6], n[7]}, p)) - distance(timesQ(p), {});
            COMPARE_NEAR(parseFormula(scene.objective).bind({scene.variables}).value(p), expected,
                         1e-11 * (1 + std::abs(expected)));
        }
    }

    void aRangeMakesASliderAndTheTextIsKeptWhileItHolds() {
        const std::string text = "min x'x s.t. x1 >= t, 2 <= t <= 4";
        Scene scene = parseScene(formatScene(parseProblem(text, "a")), "a");
        QCOMPARE(scene.parameters, (std::vector<Parameter>{{"t", 3, 2, 4}}));
        scene.parameters[0].value = 4;
        QCOMPARE(writtenText(scene), text);
        QCOMPARE(parseScene(formatScene(withObjective(scene, "x2")), "a").text, "");
    }

    void aCallOfMinOrMaxIsNoProblem() {
        QVERIFY(!isProblemText("name,min,max\nx,1,2") && isProblemText("Solve\nmin x s.t. x >= 1"));
        QVERIFY(isProblemText("max (x + y)") && isProblemText("min x"));
        QVERIFY(!isProblemText("max(x, y)") && !isProblemText("min (x, y) >= 1"));
    }

    void furtherLettersAreListedAsParameters() {
        const Scene scene =
            parseProblem("min (x - a)^2 + b y^2\nwhere b = 12\ndomain [-pi, pi] × [0, 2]", "a");
        QCOMPARE(scene.parameters.size(), 2U);
        VERIFY_CONTAINS(scene.remarks.at(0).c_str(), "b = 12, a = 1");
        QVERIFY(!scene.fitsDomain);
        QCOMPARE(scene.domain.min.x, -std::numbers::pi);
    }

    void isSavedAsVersion2OnlyWhereVersion1CannotHoldIt() {
        for (const auto& [text, version] : {std::pair("min x^2 + a y st 0 <= x <= 1", 1),
                                            {"max x", 2},
                                            {"min u + v", 2},
                                            {"min asin(x)", 2},
                                            {"min x^(1/3)", 2},
                                            {"min x st x <= 0 or x >= 1", 2},
                                            {"min ln x", 2},
                                            {"min x \\cdot y", 2},
                                            {"min x + a_1", 2}}) {
            Scene scene = parseProblem(text, "a");
            scene.remarks.clear();
            const std::string saved = formatScene(scene);
            VERIFY_CONTAINS(saved.c_str(), QString(R"("version": %1)").arg(version));
            QVERIFY2(parseScene(saved, "a") == scene, text);
        }
    }

    void version1KeepsItsMeaning() {
        QCOMPARE(version1("ab(x - 1) + xy(x)", R"("a": 2, "b": 3)").objective,
                 "a*b(x - 1) + xy(x)");
        QCOMPARE(version1("Ln(x) + Pi", R"("L": 2, "n": 3, "P": 1, "i": 1)").objective,
                 "L*n(x) + P*i");
        QCOMPARE(version1("asinh(x) + a(2) + x(2)", R"("a": 2)").objective,
                 "a*sinh(x) + a*(2) + x*(2)");
        QCOMPARE(version1("exp(1e3x) + axy", R"("a": 2)").objective, "exp(1e3x) + axy");
        // These were never meant as products.
        QCOMPARE(version1("x[1] + x[2]", "").variables.y, "x_2");
        VERIFY_CONTAINS(test::errorOf([] { version1("sh(x)", ""); }), "“sh”");
    }

    void aNewObjectiveBringsItsVariablesToTheSets() {
        const Scene scene = parseProblem("min x st xy >= a", "a");
        QCOMPARE(summary(withObjective(scene, "K + L")), "min K L | K + L | K*L >= a");
        QCOMPARE(summary(withObjective(scene, "b")), "min x y | b | xy >= a");
    }
};

LAMBDASCOPE_TEST(SceneTextTest)

} // namespace lambdascope

#include "scene_text_test.moc"
