#include "core/base/files.h"
#include "core/data/experiment/data_path.h"
#include "core/data/experiment/experiment.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

namespace lambdascope {

class ModelReportTest : public QObject {
    Q_OBJECT

    static Vector vectorOf(std::initializer_list<double> values) {
        return Eigen::Map<const Vector>(values.begin(), std::ssize(values));
    }

    static Dataset rowsLabelled(std::initializer_list<double> labels) {
        return {RowMatrix(std::ssize(labels), 0, {}), vectorOf(labels), {}};
    }

    static SolvedProblem loansUnder(const std::string& constraints) {
        ProblemSpec spec{.data = {"sample:loans"}, .random = {.count = 0}};
        spec.data.options.scaling = Scaling::Standard;
        spec.data.options.intercept = true;
        spec.data.options.holdout = 0.3;
        spec.constraints = {constraints, "", Units::Original};
        return solveProblem(spec, loadData(spec.data));
    }

private slots:
    void tiesCountAsAHalf() {
        // Of the six pairs, the positive row wins three and ties one.
        const Metrics metrics =
            measureScores(rowsLabelled({1, 1, -1, -1, 1}), vectorOf({2, 1, 1, 0, -1}));
        COMPARE_NEAR(metrics.auc.value(), 3.5 / 6, 1e-15);
        COMPARE_NEAR(metrics.accuracy, 2.5 / 5, 1e-15);
        const double loss = std::log1p(std::exp(-2)) + std::log1p(std::exp(-1)) +
                            2 * std::log1p(std::exp(1)) + std::log(2);
        COMPARE_NEAR(metrics.loss, loss / 5, 1e-14);
        QVERIFY(!measureScores(rowsLabelled({1, 1}), vectorOf({2, 1})).auc);
    }

    void probabilitiesHoldAtTheExtremes() {
        QCOMPARE(logisticLoss().prediction(1e9), 1.0);
        QVERIFY(logisticLoss().prediction(-1e9) < 1e-100);
        COMPARE_NEAR(logisticLoss().prediction(0.7), 1 / (1 + std::exp(-0.7)), 1e-15);
    }

    void aCostIsTheFallInTheOptimumForAUnitOfSlack() {
        const auto bound = [](const std::string& limit) {
            return loansUnder("age >= -1000\n3*late_payments <= " + limit);
        };
        const ModelReport report = reportModel(bound("0.03"));
        QCOMPARE(report.binding.size(), 1);
        VERIFY_CONTAINS(report.binding[0].name.c_str(), "late_payments");
        const double fall = bound("0.0299").exact.optimum->f - bound("0.0301").exact.optimum->f;
        COMPARE_NEAR(report.binding[0].multiplier, fall / 0.0002, 1e-7);
        COMPARE_NEAR(report.unconstrained->f, loansUnder("").exact.optimum->f, 1e-14);
    }

    void aNormBallHasACostToo() {
        const auto ball = [](const std::string& radius) {
            return loansUnder("norm(age, late_payments) <= " + radius);
        };
        const ModelReport report = reportModel(ball("0.01"));
        QCOMPARE(report.binding.size(), 1);
        const double fall = ball("0.00999").exact.optimum->f - ball("0.01001").exact.optimum->f;
        COMPARE_NEAR(report.binding[0].multiplier, fall / 0.00002, 1e-5);
    }

    void underSparsityTheBestPointIsFeasibleAndUncertified() {
        const ModelReport report =
            reportModel(loansUnder("nonzeros(income, debt, age, late_payments) <= 2"));
        QVERIFY(!report.isCertified);
        QCOMPARE((report.best.value().x.head(4).array() != 0).count(), 2);
    }

    void theNearestPointStandsInForTheSlider() {
        const std::array lambdas{1.0, 10.0, 100.0};
        const SolvedProblem solved = loansUnder("late_payments <= 0");
        const DataPath path = traceDataPath(solved, PathPurpose::Model, lambdas);
        QCOMPARE(path.nearest(40)->measures.lambda, 100.0);
        QCOMPARE(path.nearest(40, solveDataPoint(solved, PathPurpose::Model, 30))->measures.lambda,
                 30.0);
    }

    void onlyANewTableLosesTheRandomConstraints() {
        const QTemporaryDir folder;
        const std::string file = folder.filePath("own.csv").toStdString();
        writeFileAtomically(file, "a,b,label\n1,2,no\n2,1,yes\n3,3,no\n4,1,yes\n");
        const LoadedData own = loadData({file});
        ProblemSpec spec = movedToData({}, own);
        QCOMPARE(spec.random.count, 0);
        QCOMPARE(movedToData(spec, loadData({"sample:dense"})).random.count, 40);
        spec.random.count = 1;
        QCOMPARE(movedToData(spec, own).random.count, 1);
    }
};

LAMBDASCOPE_TEST(ModelReportTest)

} // namespace lambdascope

#include "model_report_test.moc"
