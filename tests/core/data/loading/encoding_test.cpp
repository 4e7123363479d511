#include "core/base/files.h"
#include "core/data/loading/good_start.h"
#include "core/data/reading/storage.h"
#include "core/data/scoring/model_file.h"
#include "tests/core/data/loading/reading.h"

#include <QTemporaryDir>

#include <fmt/format.h>
#include <set>

namespace lambdascope {
namespace {

Vector denseRow(const Dataset& data, Index i) {
    Vector row = Vector::Zero(data.features.cols());
    addScaled(data.features.row(i), 1, row);
    return row;
}

} // namespace

class EncodingTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    std::string fileWith(const char* name, std::string_view text) {
        std::string path = folder_.filePath(name).toStdString();
        writeFileAtomically(path, text);
        return path;
    }

private slots:
    void aTestFileIsEncodedAsTheTrainingRowsWere() {
        DataSpec spec{fileWith("train", "a,c,y\n1,u,no\n3,v,yes\n,u,no\n2,v,yes\n")};
        spec.options.scaling = Scaling::MaxAbs;
        spec.options.testFile = fileWith("test", "y;extra;c;a\nYes.;1;v;30\nno;2;new;NA\n");
        const LoadedData data = loadData(spec);
        QVERIFY(data.heldOut->labels == Eigen::Vector2d(1, -1));
        QVERIFY(denseRow(*data.heldOut, 0) == Eigen::Vector3d(10, 0, 1));
        QVERIFY(denseRow(*data.heldOut, 1) == Eigen::Vector3d(2.0 / 3, 0, 0));

        const auto errorWith = [&](std::string_view text) {
            fileWith("test", text);
            return test::errorOf([&] { loadData(spec); });
        };
        VERIFY_CONTAINS(errorWith("a,y\n1,no\n"), "there is no column 'c'");
        VERIFY_CONTAINS(errorWith("a,c,y\n1,u,maybe\n"), "test:2: the label 'maybe' is not among");
        VERIFY_CONTAINS(errorWith("a,c,y\n1,u,no\n2o,u,no\n"), "test:3: '2o' in the column 'a'");
    }

    void libsvmTestRowsTakeTheTrainingWidthAndBase() {
        DataSpec spec{fileWith("train", "1 0:1\n2 1:1\n")};
        spec.options.testFile = fileWith("test", "2 1:5 7:1\n");
        const LoadedData data = loadData(spec);
        QVERIFY(denseRow(*data.heldOut, 0) == Eigen::Vector2d(0, 5));
        QCOMPARE(data.heldOut->labels[0], 1);
    }

    void aShareIsStratifiedSeededAndNeverFittedOn() {
        DataSpec spec{"sample:loans"};
        const LoadedData whole = loadData(spec);
        spec.options.holdout = 0.25;
        spec.options.scaling = Scaling::Standard;
        const LoadedData data = loadData(spec);
        QCOMPARE((data.heldOut->labels.array() > 0).count(),
                 std::llround(0.25 * static_cast<double>(whole.report.positives)));
        std::set rows(data.dataset->rowNumbers.begin(), data.dataset->rowNumbers.end());
        double income = 0;
        for (const Index row : rows) {
            income += valueIn(whole.dataset->features.row(row - 1), 0);
        }
        COMPARE_NEAR(data.heldOut->centre(0), income / static_cast<double>(rows.size()), 1e-8);
        rows.insert(data.heldOut->rowNumbers.begin(), data.heldOut->rowNumbers.end());
        QCOMPARE(rows.size(), 3000U);
        QCOMPARE(data.dataset->labels.size() + data.heldOut->labels.size(), 3000);

        QVERIFY(loadData(spec).heldOut->rowNumbers == data.heldOut->rowNumbers);
        spec.options.holdoutSeed = 2;
        QVERIFY(loadData(spec).heldOut->rowNumbers != data.heldOut->rowNumbers);
    }

    void originalWeightsGiveTheSameScores() {
        const LoadedData raw = loadData({"sample:hiring"});
        for (const bool intercept : {false, true}) {
            DataSpec spec = raw.spec;
            spec.options.scaling = Scaling::Standard;
            spec.options.intercept = intercept;
            const auto data = loadData(spec).dataset;
            const Vector x = Vector::LinSpaced(data->features.cols(), -1, 2);
            const auto [weights, offset] = data->originalWeights(x);
            const Index plain = data->plainCount();
            const double constant = intercept ? weights[plain] + offset : offset;
            COMPARE_NEAR(denseRow(*raw.dataset, 7).dot(weights.head(plain)) + constant,
                         dot(data->features.row(7), x), 1e-12);
        }
    }

    void aLatticeInterpolatesOnSimplicesBetweenMidRanks() {
        // a has the mid-ranks 1.5, 3, 4 and 5, and so the places 0, 6/7, 10/7 and 2. b has 0 to 2.
        DataSpec spec{
            fileWith("t", "a,b,c,y\n1,10,1,0\n1,20,2,1\n5,40,3,0\n6,30,4,1\n90,50,5,1\n")};
        spec.options.lattices = {{"a", "B"}};
        spec.options.knots.count = 3;
        spec.options.scaling = Scaling::Standard;
        spec.options.testFile = fileWith("test", "a,b,c,y\n1000,15,3,0\n");
        const LoadedData data = loadData(spec);
        QCOMPARE(data.dataset->featureName(6), "a[1]:b[2]");
        QVERIFY(!data.dataset->features.isDense());
        Vector expected = Vector::Zero(10); // The places (6/7, 1.5): along a, and then along b.
        expected[1 + 1] = 1.0 / 7;
        expected[1 + 4] = 6.0 / 7 - 0.5;
        expected[1 + 5] = 0.5;
        COMPARE_NEAR((denseRow(*data.dataset, 2) - expected).norm(), 0, 1e-15);
        expected.setZero(); // (2, 0.25).
        expected[1 + 6] = 0.75;
        expected[1 + 7] = 0.25;
        COMPARE_NEAR((denseRow(*data.heldOut, 0) - expected).norm(), 0, 1e-15);
        QCOMPARE(data.dataset->lattices[0].axes[1].valueAt(1), 30);

        spec.options.knots.count = 1001;
        VERIFY_CONTAINS(test::errorOf([&] { loadData(spec); }),
                        "past the limit of 1,000,000 weights");
    }

    void theScoringFileHoldsFillsCategoriesAndPlaces() {
        DataSpec spec{fileWith("t", "a,c,b,y\n2,u,1,no\n,,7,yes\n4,u,7,yes\n")};
        spec.options.scaling = Scaling::MaxAbs;
        spec.options.lattices = {{"b"}};
        spec.options.knots.count = 2;
        QCOMPARE(scoringCsv(loadData(spec), Vector::LinSpaced(5, 1, 5)),
                 "feature,weight,kind,column,value,lattice,place\n"
                 "a,0.25,number,a,3,,\nc=u,2,category,c,u,,\nc=NA,3,missing,c,,,\n"
                 ",,axis,b,5,1,\n,,place,b,1,1,0\n,,place,b,7,1,1\n"
                 "b[0],4,vertex,,,1,0\nb[1],5,vertex,,,1,1\n"
                 "intercept,0,constant,,,,\n,,positive,y,yes,,\n"
                 ",,loss,y,logistic,,\n,,columns,,4,,\n,,version,,2,,\n");
    }

    void aGoodStartLeavesIndicatorsAlone() {
        const LoadedData table =
            loadData({fileWith("t", "a,c,y\n1,u,0\n3,v,1\n1,u,1\n3,u,0\n"), goodStart()});
        QCOMPARE(denseRow(*table.dataset, 1), Vector(Eigen::Vector4d(1, 0, 1, 1)));
        QVERIFY(table.dataset->interceptIsFree);
        const LoadedData sparse =
            loadData({fileWith("s", "1 2:4\n-1 1:1\n1 2:4 3:1\n-1\n"), goodStart()});
        QCOMPARE(denseRow(*sparse.dataset, 1), Vector(Eigen::Vector4d(1, -1, 0, 1)));
    }

    void knotsLieOnValuesAndReachIntoATail() {
        std::string text = "few,long,y\n,1,0\n";
        for (int i = 1; i < 1000; ++i) {
            text +=
                fmt::format("{},{},{}\n", i % 7 == 0 ? 10 : i % 3, -std::log(i / 1000.0), i % 2);
        }
        DataSpec spec{fileWith("t", text), goodStart()};
        spec.options.label = "y";
        spec.options.lattices = {{"few", "long"}};
        const Lattice lattice = loadData(spec).dataset->lattices.front();
        QCOMPARE(lattice.axes[0].values, (std::vector<double>{0, 1, 2, 10})); // And not the fill.
        QCOMPARE(lattice.size(), 40);
        QVERIFY(lattice.axes[1].values[8] > 3); // A quantile would lie at 2.2.
        QCOMPARE(lattice.axes[0].placeOf(4), 2.25);

        spec.options.knots.ofColumn = {{"FEW", {2}}, {"long", {0, 1, 50}}};
        const Lattice chosen = loadData(spec).dataset->lattices.front();
        QCOMPARE(chosen.axes[0].values, (std::vector<double>{0, 10}));
        QCOMPARE(chosen.axes[1].values, (std::vector<double>{0, 1, 50}));
        spec.options.knots.ofColumn = {{"long", {3, 1}}};
        VERIFY_CONTAINS(test::errorOf([&] { loadData(spec); }), "numbers that rise");
    }
};

LAMBDASCOPE_TEST(EncodingTest)

} // namespace lambdascope

#include "encoding_test.moc"
