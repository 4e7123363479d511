#include "core/data/constraints/constraint_file.h"
#include "core/solver/sets/random_constraints.h"
#include "tests/support/test.h"

namespace lambdascope {
namespace {

Dataset dataNamed(std::vector<std::string> names) {
    Dataset data;
    data.features = RowMatrix(0, std::ssize(names), {});
    data.featureNames = std::move(names);
    return data;
}

const Dataset people = dataNamed({"age", "sex=f", "body mass"});

Constraints parsed(const QString& text, const Dataset& data = people) {
    return parseConstraints({text.toStdString(), "f"}, data);
}

/// Each row's coefficients, then its bound, and then 1 for an equality.
Eigen::MatrixXd entriesOf(const LinearConstraints& linear) {
    const Index width = linear.normals.cols();
    Eigen::MatrixXd entries(width + 2, linear.count());
    for (Index j = 0; j < linear.count(); ++j) {
        Vector normal = Vector::Zero(width);
        addScaled(linear.normals.row(j), 1, normal);
        entries.col(j) << normal, linear.offsets[j], linear.relations[j] == Relation::Equal ? 1 : 0;
    }
    return entries;
}

} // namespace

class ConstraintFileTest : public QObject {
    Q_OBJECT

private slots:
    void everySpellingGivesTheSameRow_data() {
        QTest::addColumn<QString>("text");
        for (const char* text : {
                 "3*x1 - 4*x3 <= 2.5",
                 "# a note\n\n3age − 4 body mass ≤ 2,5 # why\r\n",
                 "4*\"body mass\" + 2.5 >= age*3",
                 "(6 x1 - 8 x3)/2 + x2 - sex=f =< 25e-1;",
                 "-(-3)x1 <= 2(2x3 + 1.25)",
                 "3,0,-4,<=,2.5",
                 "-6 0 8 >= -5",
                 "3\t\t-4\t≤\t2.5",
                 "My limits\nage;sex=f;body mass;;\n3;0;-4,0;<=;2,5\n;;;;",
                 "\"body mass\",age,relation,rhs\n-4,3,\"<=\",2.5",
                 "x1,x2,x3\n3,0,-4,<=,2.5,",
                 "3.000;0;-4.000;<=;2500,0",
             }) {
            QTest::newRow(qPrintable(QString(text).simplified())) << text;
        }
    }

    void everySpellingGivesTheSameRow() {
        QFETCH(QString, text);
        const Constraints sets = parsed(text);
        QCOMPARE(sets.count(), 1);
        Vector expected(5);
        expected << 0.6, 0, -0.8, 0.5, 0;
        QVERIFY(entriesOf(sets.linear) == expected);
    }

    void shortFormsGiveTheRowsOfTheLongOnes_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("meaning");
        const auto add = [](const char* text, const char* meaning) {
            QTest::newRow(text) << text << meaning;
        };
        add("x >= 0", "x1 >= 0\nx2 >= 0\nx3 >= 0");
        add("2 \"sex=*\" <= age", "2 x2 <= x1");
        add("sex=* <= 1", "x2 <= 1");
        add("sum(x) = 1", "x1 + x2 + x3 = 1");
        add("1 - 2 sum(age, \"*mass\") >= 0", "2 x1 + 2 x3 <= 1");
        add("-inf <= age <= 0.5", "age <= 0.5");
        add("∞ >= age >= 0", "age >= 0");
        add("0 <= x1 <= x2 = x3 <= 1", "0 <= x1\nx1 <= x2\nx2 = x3\nx3 <= 1");
        add("decreasing(body mass, \"age\")", "x3 <= 0\nx1 <= 0");
    }

    void shortFormsGiveTheRowsOfTheLongOnes() {
        QFETCH(QString, text);
        QFETCH(QString, meaning);
        QCOMPARE(parsed(text).count(), parsed(meaning).count());
        QVERIFY(entriesOf(parsed(text).linear) == entriesOf(parsed(meaning).linear));
    }

    void eachSetKeepsItsTextAndLength() {
        const Constraints sets = parsed("0 <= 3 x1 + 4 x2 <= 1 # why\nx <= 2");
        QCOMPARE(sets.name(1), "line 1: 3 x1 + 4 x2 <= 1");
        QCOMPARE(sets.length(1), 5);
        QCOMPARE(sets.name(4), "line 2: x <= 2, for body mass");
    }

    void originalUnitsHoldForTheOriginalWeights() {
        Dataset data = dataNamed({"a", "b", "intercept"});
        data.intercept = 2;
        data.centres = {40, -3};
        data.scales = {7, 0.03};
        const auto nearest = [&data](const char* text) {
            const Constraints written = parseConstraints({text, "f", Units::Original}, data);
            Vector x = Eigen::Vector3d(30, 0.1, 1);
            parseConstraints({formatConstraints(written, data), "saved", Units::Original}, data)
                .project(0, x);
            return std::pair(x, data.originalWeights(x).weights);
        };
        const Vector ordered = nearest("a <= b").second;
        COMPARE_NEAR(ordered[0], ordered[1], 1e-14);
        COMPARE_NEAR(nearest("intercept = 2").second[2], 2, 1e-12);
        QVERIFY(nearest("integer(x)").second.head(2) == Eigen::Vector2d(4, 3));
        QCOMPARE(nearest("# units: scaled\na <= 1").first[0], 1);

        const auto [x, weights] = nearest("norm(a, b) <= 1");
        COMPARE_NEAR(weights.head(2).norm(), 1, 1e-14);
        COMPARE_NEAR((30 - x[0]) / (weights[0] / 7) / ((0.1 - x[1]) / (weights[1] / 0.03)), 1,
                     1e-9);
        VERIFY_CONTAINS(test::errorOf([&] { nearest("norm(intercept) <= 1"); }), "only a linear");
    }

    void nonlinearSetsFollowTheLinearOnes() {
        const Constraints sets =
            parsed("norm(age, x2) <= 5\ninteger(x3)\n0 <= age <= 1\nnonzeros(x) <= 1\nx1 + x2 = 0");
        QCOMPARE(sets.linear.count(), 3);
        QCOMPARE(sets.linear.relations[2], Relation::Equal);
        QCOMPARE(sets.name(3), "line 1: norm(age, x2) <= 5");
        const std::vector<Eigen::Vector3d> nearest{{3, -4, 2.75}, {6, -8, 3}, {0, -8, 0}};
        for (Index k = 0; k < 3; ++k) {
            Vector x = Eigen::Vector3d(6, -8, 2.75);
            sets.project(3 + k, x);
            QVERIFY(x == nearest[k]);
        }
    }

    void refusesBadInput_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("error");
        const auto add = [](const QString& text, const char* error) {
            QTest::newRow(qPrintable(text.left(40).simplified())) << text << error;
        };
        add("age >= 0\nheight >= 0", "f:2: unknown feature 'height'");
        add("Age >= 0", "f:1: unknown feature 'Age'; the nearest: 'age'");
        add("aeg >= 0", "f:1: unknown feature 'aeg'; the nearest: 'age'");
        add("sex >= 0", "f:1: 'sex' has a weight for each category");
        add("x1 <= -inf", "f:1: no weight can meet this infinite bound");
        add("x <= \"sex=*\"", "f:1: a line may compare only one group");
        add("incresing(age)",
            "f:1: incresing(…) cannot stand here; a line may start with 'increasing'");
        add("x4 <= 1", "f:1: unknown feature 'x4'; the features are x1 to x3");
        add("x1 - age <= 1", "f:1: every coefficient is zero");
        add("x1 * x2 <= 1", "f:1: this is not linear");
        add("x1^2 <= 1", "f:1: this is not linear");
        add("x1 < 1", "f:1: a strict inequality");
        add("x1 + x2", "f:1: expected <=, >= or =");
        add("x1 <= 1 2", "f:1: expected the end of the line at '2'");
        add("x1 <= 1,000", "f:1: the comma in '1,000' is ambiguous");
        add("x1 <= 1e999", "f:1: '1e999' is not a finite number");
        add("1e-300 x1 <= 1e300", "f:1: the numbers are too large");
        add("x1/0 <= 1", "f:1: this divides by zero");
        add("0 <= x1 >= 1", "f:1: a range needs");
        add("norm(x1) >= 1", "f:1: norm(…) must be followed by <=");
        add("norm(x1, age) <= 1", "f:1: a feature is listed twice");
        add("nonzeros(x1, x2) <= 0.5", "f:1: the bound on nonzeros(…) must be a whole number");
        add(QString(100'000, '('), "f:1: brackets nest deeper than the limit");
        add("1,0,0,<=,1\n0,0,0,<=,1", "f:2: every coefficient is zero");
        add("1,0,<=,1", "f:1: wrong width: the row has 2 coefficients, but the data has 3");
        add("age,sex=f,body mass\n1,<=,1", "f:2: wrong width");
        add("1,0,0,1", "f:1: a row must end with <=, >= or =");
        add("#1,0,0,=,1\n#DIV/0!,1,0,=,1", "f:2: '#DIV/0!' is not a finite number");
        add("1,nan,0,=,1", "f:1: 'nan' is not a finite number");
        add("age,height,x3\n1,0,0,=,1", "f:1: unknown feature 'height'");
        add("height,weight\n1,0,=,1", "f:2: wrong width");
        add("a,b,c\n1,0,0,=,1", "f:1: unknown feature 'a'");
        add("age >= 0\n1,0,0,=,1", "f:1: a formula cannot stand among the rows");
    }

    void refusesBadInput() {
        QFETCH(QString, text);
        QFETCH(QString, error);
        QCOMPARE(test::errorOf([&] { parsed(text); }).left(error.size()), error);
    }

    void aNameNeverMeansTwoThings() {
        VERIFY_CONTAINS(test::errorOf([] {
                            parsed("x1 >= 0", dataNamed({"x2", "x3"}));
                        }),
                        "unknown");
        const Dataset hyphened = dataNamed({"a", "b", "a-b"});
        VERIFY_CONTAINS(test::errorOf([&] { parsed("a-b >= 0", hyphened); }), "double quotes");
        QCOMPARE(parsed("a - b >= 0\n\"a-b\" >= 0", hyphened).linear.normals.countNonzeros(), 3);
    }

    void checkingListsEveryFaultyLine() {
        const ConstraintCheck check = checkConstraints({"a >= 0\nage >= 0\n\nx1 <", ""}, people);
        QCOMPARE(check.faults.size(), 2U);
        QCOMPARE(check.faults[0].line, 1U);
        QCOMPARE(check.faults[1].line, 4U);
    }

    void savedConstraintsReadBackToTheLastBit() {
        for (const Dataset& data : {people, dataNamed({"=1+1", "2", "say \"hi\"", "#", "norm"}),
                                    dataNamed({"a,b", "c;d", "e <= f"}), dataNamed({"one"})}) {
            Constraints sets{randomConstraints(data.features.cols(), {}), {}, {}};
            for (const char* more : {"", "norm(x) <= 0.1\ninteger(x1)\nnonzeros(x) <= 1"}) {
                sets.others = parsed(more, data).others;
                const std::string saved = formatConstraints(sets, data);
                const Constraints again = parseConstraints({saved, "f"}, data);
                QVERIFY(entriesOf(again.linear) == entriesOf(sets.linear));
                const Vector x = Vector::LinSpaced(data.features.cols(), 0.3, 1.4);
                QVERIFY(again.penalty(x) == sets.penalty(x));
            }
        }
    }
};

LAMBDASCOPE_TEST(ConstraintFileTest)

} // namespace lambdascope

#include "constraint_file_test.moc"
