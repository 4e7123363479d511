#include "core/base/files.h"
#include "core/data/problem/problem_spec.h"
#include "core/solver/exact/penalty_path.h"
#include "core/text/json.h"
#include "tests/support/test.h"

namespace lambdascope {

/// The answers of an independent Newton solver on real data.
class ReferenceTest : public QObject {
    Q_OBJECT

    static Json referenceRows() {
        return Json::parse(
            readFile(test::sourcePath("tests/core/solver/exact/logistic_reference.json"), 1 << 20));
    }

    DataProblem problemOf(const Json& row) {
        ProblemSpec spec;
        spec.data.source = test::sharedDataPath("libsvm/" + row["data"].get<std::string>());
        spec.data.options.scaling = row["scale"] == "standard" ? Scaling::Standard : Scaling::None;
        spec.random = {row["m"], row["equalities"], row["seed"]};
        if (loaded_.spec != spec.data) {
            loaded_ = loadData(spec.data);
        }
        return buildProblem(spec, loaded_);
    }

    LoadedData loaded_;

private slots:
    void matches_data() {
        QTest::addColumn<int>("index");
        int index = 0;
        for (const Json& row : referenceRows()) {
            const std::string name = row["data"].dump() + row["scale"].dump() + row["m"].dump();
            QTest::newRow(name.c_str()) << index++;
        }
    }
    void matches() {
        SKIP_WITHOUT_SHARED_DATA();
        QFETCH(int, index);
        const Json row = referenceRows()[index];
        const DataProblem problem = problemOf(row);
        const Curvature curvature = problem.objective->curvature();
        COMPARE_NEAR(curvature.smoothness / row["L"].get<double>(), 1.0, 1e-11);
        COMPARE_NEAR(curvature.termSmoothness / row["L_max"].get<double>(), 1.0, 1e-11);

        const ExactSolution solution = solveExactly(problem);
        QVERIFY(solution.optimum);
        const ExactOptimum& optimum = *solution.optimum;
        COMPARE_NEAR(optimum.f, row["f"].get<double>(), 1e-9);
        COMPARE_NEAR(optimum.x.norm(), row["norm_x"].get<double>(), 1e-8);
        for (int k = 0; k < 3; ++k) {
            COMPARE_NEAR(optimum.x[k], row["x_first"][k].get<double>(), 1e-8);
        }
        QCOMPARE(optimum.activeInequalities, row["active_inequalities"].get<Index>());
        QVERIFY(optimum.kkt < 1e-10);

        std::vector<double> lambdas;
        for (const Json& expected : row["path"]) {
            lambdas.push_back(expected["lambda"]);
        }
        std::vector<Measures> path;
        tracePenaltyPath(problem, optimum, lambdas,
                         [&](const PenaltyPoint& point) { path.push_back(point.measures); });
        for (std::size_t k = 0; k < lambdas.size(); ++k) {
            const Json& expected = row["path"][k];
            COMPARE_NEAR(path[k].f, expected["f"].get<double>(), 1e-9);
            COMPARE_NEAR(path[k].h / expected["h"].get<double>(), 1.0, 1e-6);
            COMPARE_NEAR(*path[k].dist2Optimum / expected["dist2_optimum"].get<double>(), 1.0,
                         1e-5);
        }
    }
};

LAMBDASCOPE_TEST(ReferenceTest)

} // namespace lambdascope

#include "reference_test.moc"
