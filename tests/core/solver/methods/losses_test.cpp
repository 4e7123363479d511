#include "core/solver/exact/penalty_path.h"
#include "tests/core/solver/methods/every_method.h"
#include "tests/support/random_problems.h"

namespace lambdascope {

class EveryLossTest : public QObject {
    Q_OBJECT

    /// Three features and a free intercept, with weights and offsets, and labels of about `size`.
    static DataProblem problemOf(const Loss& loss, double size) {
        constexpr Index n = 80;
        Random random(7);
        Eigen::MatrixXd byColumn = test::toDense(test::randomRows(random, 4, n, 1)) / 2;
        byColumn.row(3).setOnes();
        const auto data = std::make_shared<Dataset>();
        data->features = RowMatrix(n, 4, {byColumn.data(), byColumn.data() + 4 * n});
        const Eigen::ArrayXd scores = byColumn.transpose() * Eigen::Vector4d(1, -0.5, 0.3, 0.5) +
                                      test::randomVector(random, n) / 3;
        data->labels = loss.hasClasses() ? scores.sign().eval() : (size * scores.exp()).eval();
        data->weights = 1 + test::randomVector(random, n).array().abs() / 2;
        data->offsets = test::randomVector(random, n) / 5;
        data->loss = &loss;
        data->intercept = 3;
        data->interceptIsFree = true;
        return {std::make_shared<RowObjective>(data, 0.1),
                test::constraintsOf({{Eigen::Vector4d(1, 1, 0, 0), Relation::AtMost, 0},
                                     {Eigen::Vector4d(0, 0, 1, 0), Relation::Equal, 0.1}})};
    }

private slots:
    void everyMethodReachesItsLimit_data() { addEveryMethod(); }
    void everyMethodReachesItsLimit() {
        const MethodChoice choice = fetchChoice();
        for (const Loss* const loss : allLosses()) {
            for (const double size : {1.0, 3000.0}) {
                if (size > 1 && loss->greatestCurvature) {
                    continue; // The size matters only to a curvature that has no bound.
                }
                const DataProblem problem = problemOf(*loss, size);
                const auto method = makeMethod(choice, {problem.general()});
                method->advance(std::numeric_limits<std::int64_t>::max(), {}, 1500);
                if (choice.name == "random-projection") {
                    QVERIFY(problem.constraints->penalty(method->x()) < 1e-20);
                    continue;
                }
                const Vector limit = checkChoice(choice).hasFixedLambda()
                                         ? solvePenalised(problem, {}, *method->lambda()).x
                                         : solveExactly(problem).optimum.value().x;
                const double error = (method->x() - limit).squaredNorm() / limit.squaredNorm();
                QVERIFY2(
                    error < 1e-3,
                    qPrintable(
                        QString("%1 of size %2: %3").arg(loss->name.data()).arg(size).arg(error)));
            }
        }
    }

    void slicingChangesNothingWithoutAnL_data() { addEveryMethod(); }
    void slicingChangesNothingWithoutAnL() {
        const Problem problem = problemOf(poissonLoss(), 50).general();
        const auto whole = makeMethod(fetchChoice(), {problem});
        const auto sliced = makeMethod(fetchChoice(), {problem});
        whole->advance(1500);
        for (Random random(3); sliced->steps() < 1400;) {
            sliced->advance(random.index(40));
            sliced->explainStep();
        }
        sliced->advance(1500 - sliced->steps());
        QVERIFY(sliced->x() == whole->x());
        QCOMPARE(sliced->passes(), whole->passes());
    }

    void aFreeInterceptMakesTheMeanResidualZero() {
        for (const Loss* const loss : allLosses()) {
            for (const double size : {1e-6, 1.0, 1e9}) {
                const DataProblem problem = problemOf(*loss, size);
                const Vector x = solveExactly(problem).optimum.value().x;
                double sum = 0;
                double magnitudes = 0;
                for (Index i = 0; i < problem.objective->termCount(); ++i) {
                    const double residual = problem.objective->derivative(
                        i, dot(problem.objective->data().features.row(i), x));
                    sum += residual;
                    magnitudes += std::abs(residual);
                }
                COMPARE_NEAR(sum / magnitudes, 0, 1e-11);
            }
        }
    }
};

LAMBDASCOPE_TEST(EveryLossTest)

} // namespace lambdascope

#include "losses_test.moc"
