#include "core/base/random.h"
#include "core/plane/files/scene_file.h"
#include "core/plane/geometry/contours.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

/// In U and V, the coordinates from the domain's middle. Each L is a fresh linear form, and each C
/// a fresh positive number.
constexpr auto setPatterns = std::to_array<std::string_view>({
    // Quotients.
    "C/U + C/V <= 1",
    "L/L <= C",
    "V >= C/L",
    "L/(U^2 + V^2) >= C",
    "(U + V)/(U^2 + C*U*V) <= 1",
    "1/L - 1/L >= C",
    // Roots.
    "sqrt(|L|) + sqrt(|L|) <= C",
    "sqrt(L) >= L",
    "U^(2/3) + V^(2/3) <= C",
    "sqrt(L) + sqrt(L) <= 2*C",
    "cbrt(L) <= L",
    "log(L) >= L",
    // Several branches, and cusps.
    "U*V >= C",
    "L*L >= C",
    "U^2 - C*V^2 >= C",
    "V^2 <= U^3 - C*U",
    "L^2 <= L^3",
    "sin(2*L)*sin(2*L) >= 0.5",
    "(U^2 + V^2)^2 <= 3*C*(U^2 - V^2)",
    "L*L*L <= 0.3",
    "tan(L) <= V",
    // Thin ones, and plain ones to cut the others.
    "L^2 + 3000*L^2 <= 2*C",
    "|V - sin(L)| <= 0.01*C",
    "U^2 + V^2 <= 4*C",
    "L <= C",
});

constexpr auto objectivePatterns =
    std::to_array<std::string_view>({"L", "L^2 + L^2", "L*L + L", "sin(L) + 0.1*L^2"});

class FormulaDealer {
public:
    explicit FormulaDealer(std::uint64_t seed) : random_(seed) {
        const double shift = std::array{0.0, 0.0, 7.0, 300.0}[random_.index(4)];
        origin_ = Point{number(-1, 1), number(-1, 1)} * shift;
    }

    Scene scene() {
        std::vector<std::string> constraints(1 + random_.index(3));
        for (std::string& text : constraints) {
            text = filled(setPatterns[random_.index(std::ssize(setPatterns))]);
        }
        Scene result = test::typedScene(
            filled(objectivePatterns[random_.index(std::ssize(objectivePatterns))]), constraints);
        // One domain in three has the poles of 1/U and 1/V for its sides.
        const Point corner =
            random_.index(3) == 0 ? Point{} : Point{number(-4, -1), number(-4, -1)};
        result.domain = {origin_ + corner, origin_ + corner + Point{number(3, 6), number(3, 6)}};
        return result;
    }

private:
    double number(double low, double high) {
        return std::round(100 * random_.uniform(low, high)) / 100;
    }

    std::string filled(std::string_view pattern) {
        std::string text;
        for (const char c : pattern) {
            if (c == 'L') {
                const Point normal{number(-1.5, 1.5), number(-1.5, 1.5)};
                text +=
                    filled(fmt::format("({}*U + {}*V + {})", normal.x, normal.y, number(-1, 1)));
            } else if (c == 'U' || c == 'V') {
                text += c == 'U' ? fmt::format("(x - {})", origin_.x)
                                 : fmt::format("(y - {})", origin_.y);
            } else {
                text += c == 'C' ? fmt::format("{}", number(0.3, 1.5)) : std::string(1, c);
            }
        }
        return text;
    }

    Random random_;
    Point origin_;
};

/// The constraints as plain functions, which know nothing of tracing or of poles.
class TypedConstraints {
public:
    explicit TypedConstraints(const Scene& scene) {
        for (const SceneSet& set : scene.sets) {
            functions_.push_back(
                parseConstraintFormula(std::get<std::string>(set.shape->fields()[0].value)).bind());
        }
    }

    bool holdAt(Point p) const {
        return std::ranges::all_of(functions_, [p](const Expression& g) {
            return std::isfinite(g.value(p)) && g.value(p) <= 0;
        });
    }

    /// Whether each is within 1e-6 of holding at p, or holds within 1e-8 of p, as beside a pole.
    bool nearlyHoldAt(Point p) const {
        return std::ranges::all_of(functions_, [p](const Expression& g) {
            bool holds = std::isfinite(g.value(p)) && g.value(p) <= 1e-6;
            for (int i = 0; i < 360 && !holds; ++i) {
                holds = g.value(p + unitAt(i * 0.0175) * 1e-8) <= 1e-6;
            }
            return holds || std::abs(g.jet(p, 1e-11).value) <= 1e-5;
        });
    }

private:
    std::vector<Expression> functions_;
};

} // namespace

class RandomFormulaSetsTest : public QObject {
    Q_OBJECT

private slots:
    void theOptimumIsFeasibleAndNoGridBeatsIt_data() {
        QTest::addColumn<int>("seed");
        const int count = std::max(qEnvironmentVariableIntValue("LAMBDASCOPE_SEEDS"), 120);
        for (int seed = 1; seed <= count; ++seed) {
            QTest::newRow(qPrintable(QString::number(seed))) << seed;
        }
    }

    void theOptimumIsFeasibleAndNoGridBeatsIt() {
        QFETCH(int, seed);
        const Scene scene = FormulaDealer(seed).scene();
        const std::string text = formatScene(scene);
        const TypedConstraints constraints(scene);
        const Analysis analysis =
            analyse(compile(scene), seed % 4 == 0 ? Effort::Full : Effort::Draft);
        QVERIFY2(!analysis.optimum || constraints.nearlyHoldAt(analysis.optimum->x), text.c_str());

        const double claimed = analysis.optimum ? analysis.optimum->f : HUGE_VAL;
        const Grid grid{scene.domain.scaled(0.99991), 301, 293};
        for (int node = 0; node < grid.size(); ++node) {
            const Point p = grid.node(node);
            if (analysis.scene->objective().value(p) < claimed - 1e-7 && constraints.holdAt(p)) {
                QFAIL(fmt::format("({}, {}) beats {} in {}", p.x, p.y, claimed, text).c_str());
            }
        }
    }
};

LAMBDASCOPE_TEST(RandomFormulaSetsTest)

} // namespace lambdascope

#include "random_formula_sets_test.moc"
