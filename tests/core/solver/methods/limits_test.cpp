#include "core/solver/exact/penalty_path.h"
#include "tests/core/solver/methods/every_method.h"
#include "tests/support/small_problems.h"

namespace lambdascope {
namespace {

/// Runs a method and checks it against what the exact solver says that it should reach.
void verifyLimit(MethodChoice choice, const DataProblem& data, const Problem& problem) {
    constexpr double lambda = 3;
    const Vector optimum = solveExactly(data).optimum.value().x;
    Vector limit = optimum;
    if (checkChoice(choice).hasFixedLambda()) {
        choice.options[lambdaKey] = lambda;
        limit = solvePenalised(data, std::nullopt, lambda).x;
    }
    const bool isProjected = choice.name.starts_with("projected");
    const bool isSgd = choice.name.ends_with("-sgd");
    const auto method = makeMethod(choice, {problem});
    if (choice.name.ends_with("-gd")) {
        method->advance(choice.name == "increasing-gd" ? 40'000 : 3000);
    } else if (choice.name == "epapd") {
        method->advance(10'000);
    } else {
        method->advance(isProjected ? (isSgd ? 100'000 : 10'000) : 400'000);
    }

    if (choice.name == "random-projection") {
        QVERIFY(data.constraints->penalty(method->x()) < 1e-28);
        QCOMPARE(method->x().isZero(0), data.constraints->count() == 0);
        return;
    }
    // The tolerances follow the rates: 1/k for SGD, 1/k² for the others that are not linear.
    const bool isSublinear = choice.name.starts_with("increasing") || choice.name == "epapd";
    const double tolerance = isSgd ? 1e-3 : (isSublinear ? 1e-4 : 1e-16);
    COMPARE_NEAR((method->x() - limit).squaredNorm() / limit.squaredNorm(), 0, tolerance);
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void theTwoLimitsAreFarApart() {
        const DataProblem data = test::smallLogistic();
        const Vector optimum = solveExactly(data).optimum.value().x;
        QVERIFY((solvePenalised(data, std::nullopt, 3).x - optimum).squaredNorm() >
                1e-2 * optimum.squaredNorm());
    }

    void reachesItsLimitOnData_data() { addEveryMethod(); }
    void reachesItsLimitOnData() {
        const DataProblem data = test::smallLogistic();
        verifyLimit(fetchChoice(), data, data.general());
    }

    void reachesItsLimitWithGeneralTerms_data() { addEveryMethod(); }
    void reachesItsLimitWithGeneralTerms() {
        const DataProblem data = test::smallLogistic();
        verifyLimit(fetchChoice(), data, test::disguised(data));
    }

    void reachesTheFreeMinimiserWithNoSets_data() { addEveryMethod(); }
    void reachesTheFreeMinimiserWithNoSets() {
        const DataProblem data = test::smallLogistic(40, 0);
        verifyLimit(fetchChoice(), data, data.general());
    }

    void sppgWeighsLossesThatItUsesUnequally() {
        const DataProblem data = test::smallLogistic(7, 17);
        verifyLimit({"s-ppg"}, data, data.general());
    }
};

LAMBDASCOPE_TEST(LimitsTest)

} // namespace lambdascope

#include "limits_test.moc"
