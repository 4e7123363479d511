#include "core/data/experiment/examples.h"
#include "core/data/experiment/lattice_slice.h"
#include "core/data/experiment/model_report.h"
#include "tests/support/test.h"

namespace lambdascope {

class LatticeSliceTest : public QObject {
    Q_OBJECT

    static SolvedProblem loansLattice(const std::vector<std::string>& columns) {
        ProblemSpec spec{.data = {"sample:loans"}, .random = {.count = 0}};
        spec.data.options.use = columns;
        spec.data.options.lattices = {columns};
        spec.data.options.knots.count = 5;
        spec.data.options.intercept = true;
        spec.constraints.text = "decreasing(income)\nincreasing(debt)";
        return solveProblem(spec, loadData(spec.data));
    }

private slots:
    void aSurfaceGivesTheModelsOwnScores() {
        const SolvedProblem solved = loansLattice({"income", "debt"});
        const ModelReport report = reportModel(solved);
        const Vector& x = report.unconstrained->x;
        const LatticeSlice slice = sliceOfLattice(solved, report.featureMeans, {0, 1, 0}, x);
        const Lattice& lattice = solved.data.dataset->lattices[0];
        for (const std::array<double, 2> places : {std::array{0.2, 3.7}, {2.9, 1.1}, {4, 4}}) {
            double score = x[x.size() - 1];
            std::vector<Lattice::Corner> corners;
            lattice.findCorners(places, corners);
            for (const auto& [vertex, share] : corners) {
                score += share * x[lattice.first + vertex];
            }
            COMPARE_NEAR(slice.scoreAt(places[1], places[0]), score, 1e-12);
        }
    }

    void theBrokenEdgesAreTheBrokenSets() {
        const SolvedProblem solved = loansLattice({"income", "age", "debt"});
        const ModelReport report = reportModel(solved);
        const Constraints& constraints = *solved.problem.constraints;
        Index broken = 0;
        for (Index j = 0; j < constraints.count(); ++j) {
            const double excess = dot(constraints.linear.normals.row(j), report.unconstrained->x);
            broken += excess * constraints.length(j) > 0.01 ? 1 : 0;
        }
        const LatticeSlice free =
            sliceOfLattice(solved, report.featureMeans, {0, 0, 2}, report.unconstrained->x);
        QVERIFY(broken > 0);
        QCOMPARE(free.brokenSets, broken);
        QCOMPARE(free.sets, constraints.count());
        COMPARE_NEAR(std::ranges::max(free.broken, {}, &BrokenEdge::amount).amount,
                     report.unconstrained->worstBreak, 1e-12);

        const LatticeSlice ironed =
            sliceOfLattice(solved, report.featureMeans, {0, 0, 2}, report.best->x);
        QVERIFY(ironed.broken.empty());
        QVERIFY((ironed.scores.bottomRows(4) - ironed.scores.topRows(4)).maxCoeff() < 1e-9);
        QVERIFY((ironed.scores.rightCols(4) - ironed.scores.leftCols(4)).minCoeff() > -1e-9);
    }

    void theFairExampleClosesItsGap() {
        const ProblemSpec spec =
            std::ranges::find(builtInExamples(), "fair", &Example::name)->experiment.problem;
        const SolvedProblem solved = solveProblem(spec, loadData(spec.data));
        const ModelReport report = reportModel(solved);
        const auto gap = [](const Fit& fit) { return fit.training.fairness.at(0).scoreGap(); };
        COMPARE_NEAR(fairConstraints(solved).at(0).tolerance, 0.05, 1e-14);
        COMPARE_NEAR(gap(*report.best), 0.05, 1e-10);
        QVERIFY(gap(*report.unconstrained) > 0.2);
    }
};

LAMBDASCOPE_TEST(LatticeSliceTest)

} // namespace lambdascope

#include "lattice_slice_test.moc"
