#include "core/base/random.h"
#include "core/plane/files/scene_file.h"
#include "core/plane/geometry/contours.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

enum class Landform { Bowl, NarrowWells, Ripples, Kinks, Undefined, Tilted };

class SceneDealer {
public:
    explicit SceneDealer(std::uint64_t seed) : random_(seed) {}

    Scene scene(Landform landform) {
        Scene result;
        result.objective = objective(landform);
        if (random_.index(6) == 0) {
            for (const ShapePtr& plane : randomHalfPlanes(36, random_.word(), result.domain)) {
                result.sets.push_back({plane});
            }
        }
        for (auto count = 1 + random_.index(3); count > 0; --count) {
            result.sets.push_back(
                {shape(shapeKinds()[random_.index(std::ssize(shapeKinds()))]->type)});
        }
        return result;
    }

private:
    double number(double low, double high) {
        return std::round(100 * random_.uniform(low, high)) / 100;
    }
    Point place() { return {number(-2, 2), number(-2, 2)}; }
    std::string linear() {
        const Point p = place();
        return fmt::format("({}x + {}y + {})", p.x, p.y, number(-1, 1));
    }
    std::string radius2() {
        const Point p = place();
        return fmt::format("((x - {})^2 + (y - {})^2)", p.x, p.y);
    }
    /// The pattern with a fresh linear form for each L and a squared distance for each R.
    std::string filled(std::string_view pattern) {
        std::string text;
        for (const char c : pattern) {
            text += c == 'L' ? linear() : c == 'R' ? radius2() : std::string(1, c);
        }
        return text;
    }
    std::string oneOf(const std::vector<std::string_view>& patterns) {
        return filled(patterns[random_.index(std::ssize(patterns))]);
    }

    std::string objective(Landform landform) {
        switch (landform) {
        case Landform::Bowl:
            return oneOf({"R + L^2", "R R / 10 + L", "L^2 L^2 + 0.01R", "L^2 + 30(y - x^2 + 1)^2"});
        case Landform::NarrowWells:
            return oneOf(
                {"0.3R - 4exp(-300R) - 6exp(-3000R)", "0.2R - 5/(1 + 2000R) - 2exp(-20R)"});
        case Landform::Ripples:
            return oneOf({"0.3R + sin(4L) + cos(5L)", "R - 3cos(9x)cos(7y)", "sin(3R) + 0.2L"});
        case Landform::Kinks:
            return oneOf({"abs(L) + abs(L) + 0.1R", "max(L, L, L) + 0.2R",
                          "min(R, 1 + R, abs(L) + R)", "sqrt(R) + 0.5abs(L)", "3abs(R - 2) + L",
                          "max(R, R, 2R)"});
        case Landform::Undefined:
            return oneOf({"R - log(L + 1)", "sqrt(L + 1) + 0.3R", "R/3 + sqrt(5 - R)",
                          "(x + 1)log(x + 1) + R"});
        default:
            return oneOf({"L", "L - 0.2R", "x y + L"});
        }
    }

    ShapePtr shape(const std::string& type) {
        const Point at = place() / 2;
        const Point normal = unitAt(number(0, 7));
        if (type == "halfplane" || type == "line") {
            return makeShape(type, {normal, dot(normal, at)});
        }
        if (type == "disc" || type == "circle" || type == "hole") {
            return makeShape(type, {at, number(0.3, 1.8)});
        }
        if (type == "lattice") {
            return makeShape(type, {normal, at.x, number(0.3, 1.5)});
        }
        if (type == "union") {
            return makeShape(type, {std::vector{shape("disc")->translated(place()), shape("box"),
                                                shape("circle")}});
        }
        if (type == "formula") {
            return makeShape(type,
                             {oneOf({"y >= x^2 + L/2", "x y = 0.5", "sin(2x) + cos(2y) >= 0.8",
                                     "y = sin(2x)", "abs(x) + 2abs(y) <= 1.5", "x^4 + 3y^4 <= 2",
                                     "y <= log(x + 2)"})})
                ->translated(at);
        }
        return findShapeKind(type)->example(Scene{}.domain)->translated(at);
    }

    Random random_;
};

/// A search that shares nothing with the solver but f and h: a grid, then ever finer grids.
class BruteForce {
public:
    explicit BruteForce(const CompiledScene& scene)
        : scene_(scene), grid_{scene.frame(), 397, 397}, f_(grid_.size()), h_(grid_.size()) {
        for (int row = 0; row < grid_.rows; ++row) {
            scene.fRow(grid_.row(row), std::span(f_).subspan(row * grid_.columns, grid_.columns));
            scene.hRow(grid_.row(row), std::span(h_).subspan(row * grid_.columns, grid_.columns));
        }
    }

    double least(double lambda) const {
        std::vector<double> values(f_.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = scene_.penalty().at(lambda)(f_[i], h_[i]);
        }
        std::vector<int> nodes = lowestNodes(grid_, values);
        nodes.resize(std::min<std::size_t>(nodes.size(), 6));
        double best = INFINITY;
        for (const int node : nodes) {
            best = std::min(best, zoom(grid_.node(node), lambda));
        }
        return best;
    }

    std::vector<Point> feasibleNodes() const {
        std::vector<Point> nodes;
        for (int node = 0; node < grid_.size(); node += 7) {
            if (h_[node] == 0 && scene_.h(grid_.node(node)) == 0) {
                nodes.push_back(grid_.node(node));
            }
        }
        return nodes;
    }

private:
    double zoom(Point centre, double lambda) const {
        double best = INFINITY;
        for (int round = 0; round < 30; ++round) {
            const Grid patch{Box{centre, centre}.grown(0.03 * std::pow(0.6, round)), 5, 5};
            for (int node = 0; node < patch.size(); ++node) {
                const Point p = scene_.frame().clamp(patch.node(node));
                if (const double value =
                        scene_.penalty().at(lambda)(scene_.objective().value(p), scene_.h(p));
                    value < best) {
                    best = value;
                    centre = p;
                }
            }
        }
        return best;
    }

    const CompiledScene& scene_;
    Grid grid_;
    std::vector<double> f_;
    std::vector<double> h_;
};

/// The first way in which the path breaks Lemma 1 or fails its own check.
std::string pathFault(const Analysis& analysis) {
    const Penalty& penalty = analysis.scene->penalty();
    std::optional<Measures> last;
    for (const PathBranch& branch : analysis.branches) {
        for (const PathPoint& point : branch) {
            const Measures& now = point.measures;
            const double slack = 1e-7 * (1 + std::abs(now.f));
            if (!point.verified) {
                return fmt::format("unverified at λ = {}, ({}, {})", now.lambda, point.x.x,
                                   point.x.y);
            }
            // A barrier's weight falls as λ grows.
            const double sign = penalty.vanishesOnSets() ? 1 : -1;
            if (last && (sign * (last->f - now.f) > slack || sign * (now.h - last->h) > slack)) {
                return fmt::format("f or h goes the wrong way at λ = {}", now.lambda);
            }
            if (analysis.optimum && penalty.vanishesOnSets() &&
                now.f + now.lambda * now.h > analysis.optimum->f + slack) {
                return fmt::format("the least value exceeds f* at λ = {}", now.lambda);
            }
            last = now;
        }
    }
    return "";
}

/// The first λ at which brute force finds a lower value than the analysis.
std::string minimumFault(const Analysis& analysis, const BruteForce& brute) {
    for (const double lambda : {0.013, 0.4, 3.0, 27.0, 800.0, 2e5}) {
        const std::optional<Snapshot> found = analysis.at(lambda);
        const PenalisedSum sum = analysis.scene->penalty().at(lambda);
        const double value =
            found ? sum(found->minimiser.measures.f, found->minimiser.measures.h) : INFINITY;
        if (const double least = brute.least(lambda);
            !(value <= least + 1e-7 * (1 + std::abs(least)))) {
            return fmt::format("at λ = {} the solver has {} and brute force {}", lambda, value,
                               least);
        }
    }
    return "";
}

/// The first way in which brute force does better than the analysis.
std::string searchFault(const Analysis& analysis) {
    const CompiledScene& scene = *analysis.scene;
    const BruteForce brute(scene);
    if (std::string fault = minimumFault(analysis, brute); !fault.empty()) {
        return fault;
    }
    std::vector<Point> feasible = brute.feasibleNodes();
    const Grid probes{scene.frame(), 12, 12};
    std::vector<std::pair<Point, Point>> projections;
    for (int node = 0; node < probes.size(); ++node) {
        if (const std::optional<Point> foot = scene.project(probes.node(node))) {
            projections.emplace_back(probes.node(node), *foot);
            feasible.push_back(*foot);
        } else if (!feasible.empty() || analysis.optimum) {
            return "Π finds nothing in a set that is not empty";
        }
    }
    for (const auto& [p, foot] : projections) {
        const Point from = p;
        const Point nearest =
            std::ranges::min(feasible, {}, [from](Point q) { return squaredNorm(q - from); });
        if (scene.h(foot) > 1e-18 || distance(p, nearest) < distance(p, foot) - 1e-9) {
            return fmt::format("Π({}, {}) = ({}, {}) is infeasible or not the nearest", p.x, p.y,
                               foot.x, foot.y);
        }
    }
    for (const Point p : feasible) {
        if (scene.frame().contains(p) &&
            scene.f(p) < (analysis.optimum ? analysis.optimum->f - 1e-7 : INFINITY)) {
            return fmt::format("({}, {}) beats x*", p.x, p.y);
        }
    }
    return analysis.optimum && scene.h(analysis.optimum->x) > 1e-18 ? "x* is infeasible" : "";
}

/// The first way in which another penalty disagrees with brute force, or with the paper's on x*.
std::string rivalFault(const Analysis& analysis, const Analysis& papers) {
    if (analysis.optimum.has_value() != papers.optimum.has_value() ||
        (papers.optimum && std::abs(analysis.optimum->f - papers.optimum->f) > 1e-9)) {
        return "f* depends on the penalty";
    }
    if (analysis.branches.empty() == analysis.obstacle.empty()) {
        return "there must be either a path or an obstacle";
    }
    if (const double from = analysis.exactFrom.value_or(0); from > 0) {
        const Measures before = analysis.at(0.999 * from)->minimiser.measures;
        const Measures after = analysis.at(1.001 * from)->minimiser.measures;
        if (!(before.h > 0) || after.h != 0 || std::abs(*after.gap) > 1e-9) {
            return fmt::format("it does not land at λ = {}", from);
        }
    }
    return minimumFault(analysis, BruteForce(*analysis.scene)) + pathFault(analysis);
}

} // namespace

class RandomScenesTest : public QObject {
    Q_OBJECT

private slots:
    /// LAMBDASCOPE_SCENES sets the number of scenes for a longer hunt.
    void agreeWithBruteForceAndLemmaOne_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 0; seed < std::max(qEnvironmentVariableIntValue("LAMBDASCOPE_SCENES"), 72);
             ++seed) {
            QTest::addRow("%d", seed) << seed;
        }
    }

    void agreeWithBruteForceAndLemmaOne() {
        QFETCH(int, seed);
        const Scene scene = SceneDealer(seed).scene(static_cast<Landform>(seed % 6));
        const Analysis analysis = test::analyseFully(scene);

        const std::string fault =
            analysis.branches.empty() ? "no path" : searchFault(analysis) + pathFault(analysis);
        QVERIFY2(
            fault.empty(),
            qPrintable(QString::fromStdString(fault + " in " + formatScene(scene)).simplified()));
    }

    void otherPenaltiesAgreeWithBruteForce_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 0; seed < std::max(qEnvironmentVariableIntValue("LAMBDASCOPE_SCENES"), 24);
             ++seed) {
            QTest::addRow("%d", seed) << seed;
        }
    }

    void otherPenaltiesAgreeWithBruteForce() {
        QFETCH(int, seed);
        Scene scene = SceneDealer(1000 + seed).scene(static_cast<Landform>(seed % 6));
        const Analysis papers = test::analyseFully(scene);
        for (const Penalty* penalty : allPenalties().subspan(1)) {
            scene.penalty = penalty;
            const std::string fault = rivalFault(test::analyseFully(scene), papers);
            const std::string report =
                fmt::format("{}: {} in {}", penalty->name(), fault, formatScene(scene));
            QVERIFY2(fault.empty(), qPrintable(QString::fromStdString(report).simplified()));
        }
    }
};

LAMBDASCOPE_TEST(RandomScenesTest)

} // namespace lambdascope

#include "random_scenes_test.moc"
