#include "core/data/constraints/shape_rules.h"
#include "core/data/problem/shape_choices.h"
#include "tests/support/test.h"

namespace lambdascope {

class ShapeRulesTest : public QObject {
    Q_OBJECT

private slots:
    void aMonotoneLatticeHasOneSparseRowForEachEdge() {
        ProblemSpec spec{
            {"sample:loans"}, {}, {.count = 0}, {"decreasing(income)\nincreasing(debt, age)", ""}};
        spec.data.options.lattices = {{"income", "late_payments", "debt"}};
        spec.data.options.knots.count = 4;
        const LoadedData data = loadData(spec.data);
        const auto sets = buildProblem(spec, data).constraints;
        QCOMPARE(sets->count(), 2 * 48 + 1);
        QCOMPARE(sets->linear.normals.storedEntries(), 4 * 48 + 1);
        QCOMPARE(sets->name(49), "line 2: increasing(debt), edge 2 of 48");
        const Lattice& lattice = data.dataset->lattices.front();

        Vector x = Vector::Zero(data.dataset->features.cols());
        for (Index vertex = 0; vertex < lattice.size(); ++vertex) {
            x[lattice.first + vertex] =
                static_cast<double>(lattice.knotOf(vertex, 2) - lattice.knotOf(vertex, 0) +
                                    9 * (lattice.knotOf(vertex, 1) % 2));
        }
        QCOMPARE(sets->penalty(x), 0);
        COMPARE_NEAR(sets->penalty(-x), 96 * 0.25 / 97, 1e-14);
    }

    void convexityIsOfSlopesBetweenUnevenKnots() {
        ProblemSpec spec = modelSpec("sample:loans");
        spec.constraints.text = "convex(age)\nconcave(debt)";
        spec.data.options.lattices = {{"age", "debt"}};
        spec.data.options.knots.ofColumn = {{"age", {20, 21, 40, 70}}, {"debt", {0, 10, 1000}}};
        const LoadedData data = loadData(spec.data);
        const auto sets = buildProblem(spec, data).constraints;
        QCOMPARE(sets->count(), 2 * 3 + 4 * 1);
        const Lattice& lattice = data.dataset->lattices.front();
        const auto penaltyOf = [&](const auto& score) {
            Vector x = Vector::Zero(data.dataset->features.cols());
            for (Index vertex = 0; vertex < lattice.size(); ++vertex) {
                x[lattice.first + vertex] =
                    score(lattice.axes[0].values[lattice.knotOf(vertex, 0)],
                          lattice.axes[1].values[lattice.knotOf(vertex, 1)]);
            }
            return sets->penalty(x);
        };
        QVERIFY(penaltyOf([](double age, double debt) { return debt - 3 * age; }) < 1e-24);
        QVERIFY(penaltyOf([](double age, double debt) { return age * age + std::sqrt(debt); }) ==
                0);
        QVERIFY(penaltyOf([](double age, double /*debt*/) { return std::log(age); }) > 1e-6);

        spec.constraints.text = "convex(income)";
        VERIFY_CONTAINS(test::errorOf([&] { buildProblem(spec, data); }),
                        "only a curve or a lattice can bend");
    }

    void fairnessBoundsTheGapOfAColumnThatIsNoFeature() {
        ProblemSpec spec{{"sample:hiring"}, {}, {.count = 0}, {"fair(group) <= 0.1", ""}};
        const auto whole = loadData(spec.data).dataset;
        spec.data.options.ignore = {"group"};
        const LoadedData data = loadData(spec.data);
        const auto sets = buildProblem(spec, data).constraints;
        QCOMPARE(sets->count(), 2);
        Vector x = Vector::Ones(4);
        sets->project(1, x);
        Eigen::Array2d sums = Eigen::Array2d::Zero();
        Eigen::Array2d rows = sums;
        for (Index i = 0; i < whole->labels.size(); ++i) {
            const Index group = whole->features.row(i).values[0] == 1 ? 0 : 1;
            sums[group] += dot(data.dataset->features.row(i), x);
            ++rows[group];
        }
        COMPARE_NEAR(sums[0] / rows[0] - sums[1] / rows[1], 0.1, 1e-11);

        spec.constraints.text = "fair(interview) <= 0.1";
        VERIFY_CONTAINS(test::errorOf([&] { buildProblem(spec, data); }), "two values");
    }

    void aWeightThatIsWrittenOfCannotVanish() {
        const ProblemSpec start{{"sample:loans"}, {}, {}, {"debt <= 1 # not income", ""}};
        ShapeChoices choices(start, loadData(start.data));
        choices.setForm(std::vector<std::size_t>{0}, ColumnForm::Curve);
        QVERIFY(!choices.size().fault);
        choices.setForm(std::vector<std::size_t>{1}, ColumnForm::Curve);
        VERIFY_CONTAINS(QString::fromStdString(choices.size().fault.value_or("")), "'debt'");
    }

    void choicesForetellTheirSizeAndReadBack() {
        using Columns = std::vector<std::size_t>;
        const ProblemSpec start{{"sample:hiring"}, {}, {}, {"# mine\nincreasing(referrals)", ""}};
        ShapeChoices choices(start, loadData(start.data));
        choices.setForm(Columns{0, 1, 2}, ColumnForm::Lattice);
        choices.setForm(Columns{3}, ColumnForm::Curve);
        choices.setForm(Columns{0}, ColumnForm::LeftOut);
        choices.setDirection(Columns{0, 1, 3}, -1);
        choices.setGap(Columns{0, 1}, 0.5);
        choices.setKnots(5);
        const ProblemSpec spec = choices.spec();
        QCOMPARE(spec.constraints.text, "# mine\nincreasing(referrals)\ndecreasing(test_score, "
                                        "experience)\nfair(group) <= 0.5\n");
        const LoadedData data = loadData(spec.data);
        QCOMPARE(choices.size().weights, 31);
        QCOMPARE(data.dataset->features.cols(), 31);
        QCOMPARE(choices.size().sets, 27);
        QCOMPARE(buildProblem(spec, data).constraints->count(), 27);

        ShapeChoices again(spec, data);
        QVERIFY(again.spec() == spec);
        again.setForm(Columns{0}, ColumnForm::Plain);
        QCOMPARE(again.size().weights, 33);
        QCOMPARE(loadData(again.spec().data).dataset->features.cols(), 33);
        again.setKnots(1000);
        QVERIFY(again.size().fault);
    }
};

LAMBDASCOPE_TEST(ShapeRulesTest)

} // namespace lambdascope

#include "shape_rules_test.moc"
