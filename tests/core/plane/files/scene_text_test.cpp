#include "core/plane/files/scene_file.h"
#include "core/plane/notation/scene_text.h"
#include "core/plane/shapes/shape.h"
#include "tests/support/test.h"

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

    void aCallOfMinOrMaxIsNoProblem() {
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
