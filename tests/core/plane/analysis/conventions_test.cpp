#include "core/plane/analysis/framing.h"
#include "core/plane/analysis/iteration_table.h"
#include "core/plane/files/scene_file.h"
#include "core/plane/notation/scene_text.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

namespace lambdascope {

/// The sum, the ℓ₁ penalty and the augmented Lagrangian, against closed forms and 40-digit Newton.
class ConventionsTest : public QObject {
    Q_OBJECT

    static constexpr const char* twoSets =
        "min 2x1^2 + 2x1 x2 + x2^2 - 10x1 - 10x2 s.t. x1^2 + x2^2 <= 5, 3x1 + x2 <= 6";

    static Scene summed(const std::string& text, const Penalty& penalty) {
        Scene scene = parseProblem(text, "a");
        scene.convention = {true, findWeightName("mu")};
        scene.penalty = &penalty;
        return scene;
    }

    static Analysis solvedSum(const std::string& text, const Penalty& penalty) {
        return test::analyseFully(framed(summed(text, penalty)));
    }

private slots:
    void theSumIsTheMeanWithTheWeightRescaled() {
        for (const Penalty* penalty : allPenalties()) {
            const Analysis sum = solvedSum(twoSets, *penalty);
            Scene scene = sum.scene->scene();
            scene.convention = {};
            const double lambda = penalty->lambdaOf({2 * penalty->at(0.3).weight});
            const Point mean = test::analyseFully(scene).at(lambda).value().minimiser.x;
            COMPARE_NEAR(distance(sum.at(0.3).value().minimiser.x, mean), 0, 1e-10);
            QVERIFY(std::ranges::none_of(sum.at(0.3)->bounds, &Bound::applies));
        }
    }

    void l1LandsAtTheLargestMultiplier() {
        const Analysis analysis = solvedSum(twoSets, l1Penalty());
        COMPARE_NEAR(analysis.exactFrom.value(), 1, 1e-9);
        const Snapshot before = analysis.provedAt(0.5).value();
        COMPARE_NEAR(distance(before.minimiser.x, {10.0 / 11, 30.0 / 11}), 0, 1e-12);
        QVERIFY(before.minimiser.verified && before.minimiser.proved);
        const IterationTable table = tableOfWeights(analysis, std::array{0.5, 2.0});
        COMPARE_NEAR(table.rows[0][4], 0.5, 1e-9);
        COMPARE_NEAR(table.rows[1][4], 1, 1e-7);
        QCOMPARE(table.rows[1].back(), 0.0);
        // Scaling a constraint scales its multiplier, whatever its sign, and a chain has two sides.
        COMPARE_NEAR(*solvedSum("min x^2 + y^2 st 100x + 100y = 200", l1Penalty()).exactFrom, 0.02,
                     1e-10);
        COMPARE_NEAR(*solvedSum("min (x - 3)^2 + y^2 st 0 <= x/4 <= 0.25", l1Penalty()).exactFrom,
                     16, 1e-7);
    }

    void roundsAreTheAugmentedLagrangian() {
        const Analysis analysis =
            solvedSum("min x1 + x2 s.t. x1^2 + x2^2 - 2 = 0", classicPenalty());
        const MultiplierRounds rounds = runMultiplierRounds(analysis, *analysis.at(1), 4);
        COMPARE_NEAR(rounds.minimisers[1].x.x, -1.0107158189, 1e-9);
        COMPARE_NEAR(*rounds.multipliers[0][0], 0.451605963, 1e-8);
        COMPARE_NEAR(*rounds.multipliers[4][0], 0.4999927411, 1e-9);
    }

    void theMultipliersOfRoundsTendToTheTrueOnes() {
        for (const Penalty* penalty : {&squaredPenalty(), &classicPenalty()}) {
            const Analysis analysis = solvedSum(twoSets, *penalty);
            const MultiplierRounds rounds = runMultiplierRounds(analysis, *analysis.at(20), 20);
            COMPARE_NEAR(*rounds.multipliers.back()[0], 1, 1e-8);
            QCOMPARE(*rounds.multipliers.back()[1], 0.0);
        }
    }

    void theTableIsWrittenAsCsvAndLatex() {
        const Analysis analysis = solvedSum("min -θ^2 + r^2 st θ = 1", classicPenalty());
        const IterationTable table = tableOfWeights(analysis, std::array{1.0, 4.0});
        const QString csv = QString::fromStdString(table.csv());
        VERIFY_CONTAINS(csv, "k,mu,r,θ,u1,f,violation\n0,1,,,,,\n1,4,0,2,4,-4,1\n");
        const QString latex = QString::fromStdString(table.latex());
        VERIFY_CONTAINS(latex, R"($k$ & $\mu_k$ & $r$ & $\theta$ & $u_{1}$)");
        VERIFY_CONTAINS(latex, R"($1$ & $4$ & $0$ & $2$ & $4$ & $-4$ & $1$ \\)");
        VERIFY_CONTAINS(analysis.findings.front().text.c_str(), "no minimiser below μ = 2");
    }

    void theFormulaFollowsTheSetsAndTheLetters() {
        const auto formula = [](const char* text, const Penalty& penalty) {
            return QString::fromStdString(compile(summed(text, penalty))->penaltyFormula());
        };
        QCOMPARE(formula("min x st x = y", classicPenalty()), "F = f + (μ/2) Σ g_{j}^{2}");
        QCOMPARE(formula("max x st x <= y", l1Penalty()), "F = −f + μ Σ [g_{j}]_{+}");
        QCOMPARE(formula("min x st x <= y", barrierPenalty()), "F = f − (1/μ) Σ log(−g_{j})");
    }

    void aConventionIsSavedInAVersionThatEarlierReadersRefuse() {
        const Scene scene = summed(twoSets, classicPenalty());
        const std::string text = formatScene(scene);
        VERIFY_CONTAINS(text.c_str(), R"("version": 3)");
        QVERIFY(parseScene(text, "a").convention == scene.convention);
        VERIFY_CONTAINS(formatScene(withConvention(scene, {})).c_str(), R"("version": 2)");
    }
};

LAMBDASCOPE_TEST(ConventionsTest)

} // namespace lambdascope

#include "conventions_test.moc"
