#include "core/base/random.h"
#include "core/plane/analysis/framing.h"
#include "core/plane/analysis/minima_table.h"
#include "core/plane/analysis/optimum_proof.h"
#include "core/plane/geometry/line_search.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

#include <fmt/format.h>

namespace lambdascope {

/// A bowl with waves and narrow wells under curved sets, with no domain. It is written in
/// u = (x − centre)/scale, for a scale from 1e-3 to 1e4 and a centre many scales from the origin.
struct ScaledProblem {
    explicit ScaledProblem(int seed) : random(seed + 7000), scale(std::pow(10.0, seed % 8 - 3)) {
        centre = unitAt(random.uniform(0, 6.3)) * (scale * random.uniform(3, 30));
        std::string f = fmt::format("{:.3f}{}^2 + {:.3f}{}^2 + {:.3f}sin({:.2f}{} + {:.2f}{})",
                                    within(0.1, 1), u(), within(0.1, 1), v(), within(0, 2),
                                    within(0, 4), u(), within(0, 4), v());
        for (int well = 0; well < 2; ++well) {
            wells.push_back({within(-2, 2), within(-2, 2)});
            f += fmt::format(" - {:.3f}exp(-{:.0f}({}^2 + {}^2))", within(0, 6),
                             std::pow(10.0, within(1, 4)), along("x", wells.back().x),
                             along("y", wells.back().y));
        }
        std::vector<std::string> sets;
        for (int count = 1 + seed % 3; count > 0; --count) {
            sets.push_back(constraint());
        }
        scene = test::typedScene(f, sets);
        scene.fitsDomain = true;
        scene.penalty = allPenalties()[seed / 8 % allPenalties().size()];
    }

    double within(double low, double high) { return random.uniform(low, high); }

    std::string along(const std::string& axis, double shift) const {
        return fmt::format("(({} - ({:.17f}))/{:.3f})", axis,
                           (axis == "x" ? centre.x : centre.y) + shift * scale, scale);
    }
    std::string u() { return along("x", within(-1.5, 1.5)); }
    std::string v() { return along("y", within(-1.5, 1.5)); }

    std::string constraint() {
        switch (random.index(7)) {
        case 0:
            return fmt::format("{} + ({:.2f}){} >= 0.5", u(), within(-2, 2), v());
        case 1:
            return fmt::format("{}^2 + {}^2 >= {:.2f}", u(), v(), within(0.5, 4));
        case 2:
            return fmt::format("{}^2 + {:.2f}{}^2 <= 4", u(), within(1.5, 5), v());
        case 3:
            return fmt::format("{} = sin({:.2f}{})", v(), within(0.5, 2), u());
        case 4:
            return fmt::format("{} * {} >= 0.5", u(), v());
        case 5:
            return fmt::format("abs({}) + abs({}) >= 1.5", u(), v());
        default:
            return fmt::format("{} <= {}^3 - {}", v(), u(), u());
        }
    }

    /// A dense grid over the action, a finer one at each narrow well, and points far around.
    std::vector<Point> samples() {
        std::vector<Point> all;
        const auto addGrid = [&](Point middle, double reach, int count) {
            const Box box =
                Box{centre + middle * scale, centre + middle * scale}.grown(reach * scale);
            for (int i = 0; i < count * count; ++i) {
                const int row = i / count;
                all.push_back(
                    box.at((i % count + within(0, 1)) / count, (row + within(0, 1)) / count));
            }
        };
        addGrid({}, 5, 120);
        addGrid({}, 300, 20);
        for (const Point well : wells) {
            addGrid(well, 0.03, 15);
        }
        return all;
    }

    Random random;
    double scale;
    Point centre;
    std::vector<Point> wells;
    Scene scene;
};

class ProofTest : public QObject {
    Q_OBJECT

    static constexpr int problemCount = 64;

private slots:
    void noSampleBeatsAProof() {
        int optima = 0;
        int provedOptima = 0;
        int provedMinimisers = 0;
        for (int seed = 0; seed < problemCount; ++seed) {
            ScaledProblem problem(seed);
            const Analysis analysis = test::analyseFully(framed(problem.scene));
            const CompiledScene& scene = *analysis.scene;
            const double lambda = scene.scene().lambda;
            const std::optional<Snapshot> snapshot = analysis.provedAt(lambda);
            const PenalisedSum sum = scene.penalty().at(lambda);
            const double best = analysis.optimum ? analysis.optimum->f : infinity;
            const bool isProved = snapshot && snapshot->minimiser.proved;
            const double least =
                isProved ? sum(snapshot->minimiser.measures.f, snapshot->minimiser.measures.h)
                         : -infinity;
            optima += analysis.optimum ? 1 : 0;
            provedOptima += analysis.isOptimumProved() ? 1 : 0;
            provedMinimisers += isProved ? 1 : 0;
            for (const Point p : problem.samples()) {
                const double f = scene.f(p);
                if (f < best - 1e-6 && analysis.outlook.isCertain) {
                    QVERIFY2(!scene.isFeasibleAsTyped(p), QByteArray::number(seed));
                }
                if (f < least || (isProved && !scene.penalty().vanishesOnSets())) {
                    QVERIFY2(sum(f, scene.h(p)) >= least - 1e-6, QByteArray::number(seed));
                }
            }
        }
        qInfo("%d of %d optima and %d minimisers proved", provedOptima, optima, provedMinimisers);
        QVERIFY(provedOptima >= optima * 9 / 10 && provedMinimisers >= problemCount * 2 / 3);
    }

    /// With no scout to put it right, a search must refuse a target just above a known value.
    void aFalseClaimIsNeverCleared() {
        for (int seed = 100; seed < 100 + problemCount; ++seed) {
            ScaledProblem problem(seed);
            problem.scene.domain = Box{problem.centre, problem.centre}.grown(4 * problem.scale);
            const CompiledScenePtr scene = compile(problem.scene);
            const Penalised penalised(scene, 1, problem.scale / 10);
            const SetFunctionPtr f = typedFunction(scene->objective(), scene->frame());
            const auto clearsAround = [&](const Minimand& minimand, Point p, double value) {
                const auto reach = [&] {
                    return Point{problem.within(0, 1), problem.within(0, 1)} *
                           (problem.scale * std::pow(10.0, problem.within(-4, 1)));
                };
                return BranchAndBound(scene->frame(), 5e4)
                    .clears(minimand, {p - reach(), p + reach()},
                            value + 1e-9 * (1 + std::abs(value)));
            };
            for (int trial = 0; trial < 6; ++trial) {
                const Point start = scene->frame().at(problem.within(0, 1), problem.within(0, 1));
                const double lambda = std::pow(10.0, problem.within(-1, 4)) / problem.scale;
                const Well well = penalised.descendFrom(start, lambda);
                const Minimand sum{f, scene->statedSets(), &scene->penalty(),
                                   scene->penalty().at(lambda).weight * scene->setShare()};
                QVERIFY2(!std::isfinite(well.value) || !clearsAround(sum, well.x, well.value),
                         QByteArray::number(seed));
                if (const std::optional<Point> foot = scene->project(well.x)) {
                    const Minimand within =
                        Minimand::within(f, scene->enabledShapes(), scene->frame());
                    QVERIFY2(!clearsAround(within, *foot, scene->f(*foot)),
                             QByteArray::number(seed));
                }
            }
        }
    }

    /// The island is too small for the tracer, so the distances that it gives are wrong.
    void aPartOfASetThatTracingMissesSpoilsNoProof() {
        const Analysis analysis = test::analyseFully(test::typedScene(
            "x^2 + y^2", {"2 - x - 3exp(-1e12((x - 0.31)^2 + (y - 0.27)^2)) <= 0"}));
        const double island = 0.31 * 0.31 + 0.27 * 0.27;
        QVERIFY(!analysis.isOptimumProved() || analysis.optimum->f <= island);
        const PathPoint point = analysis.provedAt(100).value().minimiser;
        QVERIFY(!point.proved || point.measures.f <= island);
    }
};

LAMBDASCOPE_TEST(ProofTest)

} // namespace lambdascope

#include "proof_test.moc"
