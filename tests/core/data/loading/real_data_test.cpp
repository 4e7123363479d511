#include "core/data/formats/format.h"
#include "core/data/loading/paper_data.h"
#include "tests/core/data/loading/reading.h"

namespace lambdascope {

class RealDataTest : public QObject {
    Q_OBJECT

private slots:
    void init() { SKIP_WITHOUT_SHARED_DATA(); }

    void hasItsPublishedShape_data() {
        QTest::addColumn<QString>("shape");
        QTest::addColumn<bool>("badlyScaled");
        const auto add = [](const char* file, const char* shape, bool badlyScaled = false) {
            QTest::newRow(file) << shape << badlyScaled;
        };
        add("libsvm/a1a", "1605 x 119, 22249 sparse; -1: 1210, 1: 395");
        add("libsvm/mushrooms", "8124 x 112, 170604 sparse; 1: 3916, 2: 4208");
        add("libsvm/madelon.bz2", "2000 x 500, 999999 dense; -1: 1000, 1: 1000", true);
        add("libsvm/a9a.gz", "32561 x 123, 451592 sparse; -1: 24720, 1: 7841");
        add("libsvm/w8a.gz", "49749 x 300, 579586 sparse; -1: 48270, 1: 1479");
        add("libsvm/news20_1v2.bz2", "1577 x 25510, 106158 sparse; 1: 797, 2: 780");
        add("libsvm/heart_scale", "270 x 13, 3378 dense; -1: 150, 1: 120");
        add("libsvm/breast-cancer", "683 x 10, 6830 dense; 2: 444, 4: 239", true);
        add("libsvm/wdbc_zero_based.txt", "569 x 28, 15854 dense; -1: 212, 1: 357", true);
        add("csv/bank.csv", "4521 rows; y no: 4000, yes: 521", true);
        add("csv/titanic.csv", "891 rows; survived -name -ticket -cabin 0: 549, 1: 342", true);
        add("csv/wisc_bc_data.csv", "569 rows; -id diagnosis B: 357, M: 212", true);
        add("csv/pima_bom_strings.csv", "768 rows; Outcome alive: 500, dead: 268", true);
        add("csv/mushrooms.csv", "8124 rows; type e: 4208, p: 3916");
        add("other/vote.arff", "435 rows; Class democrat: 267, republican: 168");
        add("other/credit.g.arff", "1000 rows; class bad: 300, good: 700", true);
        add("other/Default.xlsx", "10000 rows; -column 1 default No: 9667, Yes: 333", true);
        add("other/SAheart.data", "462 rows; -row.names chd 0: 302, 1: 160", true);
    }

    void hasItsPublishedShape() {
        QFETCH(QString, shape);
        QFETCH(bool, badlyScaled);
        const LoadedData data = loadData({test::sharedDataPath(QTest::currentDataTag())});
        const RowMatrix& features = data.dataset->features;
        const ImportReport& report = data.report;
        std::string found =
            fmt::format("{} x {}, {} {};", features.rows(), features.cols(),
                        features.countNonzeros(), features.isDense() ? "dense" : "sparse");
        if (report.format->isTable()) {
            found = fmt::format("{} rows;", features.rows());
            for (const ColumnReport& column : report.columns) {
                found += column.role == ColumnRole::Label ? ' ' + column.name : "";
                found += column.role == ColumnRole::Ignored ? " -" + column.name : "";
            }
        }
        found +=
            fmt::format(" {}: {}, {}: {}", report.classes.front().name, report.negatives,
                        report.positiveClasses.front(), (data.dataset->labels.array() > 0).count());
        QCOMPARE(QString::fromStdString(found), shape);
        QCOMPARE(report.badlyScaled, badlyScaled);
    }

    void svmlightOddities() {
        const auto load = [](const std::string& name, const ImportOptions& options = {}) {
            return loadData({test::sharedDataPath("svmlight-tests/svmlight_" + name), options});
        };
        const auto errorIn = [&](const char* name) { return test::errorOf([&] { load(name); }); };
        VERIFY_CONTAINS(errorIn("classification.txt"), "--positive");
        VERIFY_CONTAINS(errorIn("invalid_order.txt"), ":1: there is only one class");
        VERIFY_CONTAINS(errorIn("invalid.txt"), ":1: the label 'python'");
        VERIFY_CONTAINS(errorIn("multilabel.txt"), ":2: '1,0' is a list of labels");
        const LoadedData data =
            load("classification.txt", test::optionsWith([](auto& o) { o.positive = {"2"}; }));
        QCOMPARE(data.dataset->features.rows(), 6);
        QCOMPARE(data.dataset->features.cols(), 21);
        QCOMPARE(data.dataset->features.countNonzeros(), 7);
    }

    void theDownloadCheckPassesThePapersSets() {
        for (const PaperDataSet& set : paperDataSets) {
            const std::string name(set.name == "madelon" ? "madelon.bz2" : set.name);
            const Source source(test::sharedDataPath("libsvm/" + name));
            QCOMPARE(test::errorOf([&] { requireShapeOf(set, source); }), "");
        }
    }
};

LAMBDASCOPE_TEST(RealDataTest)

} // namespace lambdascope

#include "real_data_test.moc"
