#include "core/base/random.h"
#include "tests/core/data/loading/reading.h"

#include <charconv>

namespace lambdascope {

using test::addReading;
using test::optionsWith;

class LibsvmTest : public QObject {
    Q_OBJECT

private slots:
    void readsAsPeopleWrite_data() {
        test::addReadingColumns();
        const QString same = "x1,x2,x3 | + 0.5 0 -2 | - 0 3 0";
        addReading("clean", "+1 1:0.5 3:-2\n-1 2:3\n", same);
        addReading("no last newline", "+1 1:0.5 3:-2\n-1 2:3", same);
        addReading("comments", "# a\n1 1:0.5 3:-2 # 4:1\n\n-1 2:3#b\n", same);
        addReading("qid", "1 qid:7 1:0.5 3:-2\n-1 qid:7 2:3\n", same);
        addReading("tabs and spaces", "  1\t1:0.5 \t 3:-2  \n-1\t2:3\t\n", same);
        addReading("unsorted", "1 3:-2 1:0.5\n-1 2:3\n", same);
        addReading("spellings", "1 01:.5 3:-2e0\n-1 1:0 2:+3. 3:1e-999\n", same);
        addReading("zero-based", "1 0:0.5 2:-2\n-1 1:3\n", same, "zero-based");
        addReading("decimal commas", "1,0 1:0,5 3:-2\n-1,0 2:3\n", same, "decimal marks");
        addReading("title", "My own rows\n1 1:0.5 3:-2\n-1 2:3\n", same, "title");
        addReading("numeric order", "10 1:0.5 3:-2\n9 2:3\n", same, "positive class is '10'");
        addReading("alphabetical order", "Spam 1:0.5 3:-2\nham 2:3\n", same, "'Spam'");
        addReading("only a label", "1\n-1 1:2\n1.0\n+1\n", "x1 | + 0 | - 2 | + 0 | + 0");
        addReading("all zeros", "1 2:0\n-1 1:0\n", "x1,x2 | + 0 0 | - 0 0");
    }
    void readsAsPeopleWrite() { test::checkReading(); }

    void followsOptions_data() {
        test::addReadingColumns();
        const QByteArray rows = "1 1:2 2:-4\n2 1:2\n";
        addReading("one against the rest", "1 1:1\n2 1:2\n3 1:3\n", "x1 | - 1 | + 2 | - 3", "",
                   optionsWith([](auto& o) { o.positive = {"2.0"}; }));
        addReading("more features", rows, "x1,x2,x3 | - 2 -4 0 | + 2 0 0", "",
                   optionsWith([](auto& o) { o.features = 3; }));
        addReading("too few features", rows, "f:1: the index 2 is past", "",
                   optionsWith([](auto& o) { o.features = 1; }));
        addReading("zero-based with no 0", rows, "x1,x2,x3 | - 0 2 -4 | + 0 2 0", "",
                   optionsWith([](auto& o) { o.zeroBased = true; }));
        addReading("ignore", rows, "x2 | - -4 | + 0", "",
                   optionsWith([](auto& o) { o.ignore = {"x1"}; }));
        addReading("standard", rows, "x1,x2 | - 0 -1 | + 0 1", "",
                   optionsWith([](auto& o) { o.scaling = Scaling::Standard; }));
        addReading("maxabs, intercept", rows, "x1,x2,intercept | - 1 -1 1 | + 1 0 1", "",
                   optionsWith([](auto& o) {
                       o.scaling = Scaling::MaxAbs;
                       o.intercept = true;
                   }));
        addReading("standardising densifies", "1 1:2\n-1 3:1e300\n",
                   "x1,x2,x3 | + 1 0 -1 | - -1 0 1", "dense",
                   optionsWith([](auto& o) { o.scaling = Scaling::Standard; }));
        addReading("too large to densify", QByteArray("1 9000000:1\n-1 1:1\n").repeated(50),
                   "f: standardising would make the sparse data dense: 9e8 numbers", "",
                   optionsWith([](auto& o) { o.scaling = Scaling::Standard; }));
        addReading("badly scaled", "1 1:500\n-1 1:400\n", "x1 | + 500 | - 400", "--scale standard");
        addReading("a table's option", rows, "x1,x2 | - 2 -4 | + 2 0", "no effect",
                   optionsWith([](auto& o) { o.label = "y"; }));
    }
    void followsOptions() { test::checkReading(); }

    void refusesBadInput_data() {
        test::addReadingColumns();
        addReading("duplicate", "1 1:1\n-1 2:1 1:0 2:3\n", "f:2: duplicate index 2");
        addReading("nan", "1 1:1\n-1 1:nan\n", "f:2: the value in '1:nan' is not finite");
        addReading("overflow", "1 1:1e999\n", "f:1: the value in '1:1e999' is not finite");
        addReading("word", "1 1:2x\n", "f:1: the value in '1:2x' is not a number");
        addReading("cut entry", "1 1:1\n-1 1:1 2:", "f:2: the value in '2:' is not a number");
        addReading("no colon", "1 1:1 7\n", "f:1: '7' is not of the form index:value");
        addReading("negative index", "1 -3:1\n", "f:1: the index in '-3:1' is not");
        addReading("huge index", "1 99999999999:1\n",
                   "f:1: the index 99999999999 is past the limit");
        addReading("no label", "1 1:1\n 1:2 2:1\n", "f:2: the row has no label");
        addReading("nan label", "1 1:1\nnan 1:2\n", "f:2: the label 'nan' is not finite");
        addReading("stray label", "1 1:1\noops 1:2\n1 1:3\n",
                   "f:2: the label 'oops' is not a number");
        addReading("multilabel", "1,2 1:1\n", "f:1: '1,2' is a list of labels");
        addReading("one class", "1 1:1\n+1 1:2\n", "f:1: there is only one class");
        addReading("three classes", "1 1:1\n2 1:1\n3 1:1\n", "f:3: there are 3 classes");
        addReading("no features", "1\n-1\n", "f:1: the rows hold only labels");
        addReading("only comments", "# nothing\n", "f:1: the file has no rows");
    }
    void refusesBadInput() { test::checkReading(); }

    void everyNumberIsCorrectlyRounded() {
        Random random(3);
        std::string text;
        std::vector<double> expected;
        for (int i = 0; i < 20'000; ++i) {
            const double value = random.normal() * std::pow(10, random.index(9));
            const std::string digits = fmt::format("{:.{}f}", value, random.index(14));
            std::from_chars(digits.data(), digits.data() + digits.size(), expected.emplace_back());
            text += fmt::format("{} 1:{}\n", i % 2, digits);
        }
        ImportReport report;
        const RowMatrix read = readDataset(Source("f", text), {}, report).features;
        QVERIFY(read.isDense());
        for (Index i = 0; i < read.rows(); ++i) {
            QVERIFY(read.row(i).values[0] == expected[i]);
        }
    }

    void theWidestDataStaysSparse() {
        ImportReport report;
        const Dataset data = readDataset(Source("f", "1 10000000:1\n-1 1:1\n"), {}, report);
        QCOMPARE(data.features.cols(), 10'000'000);
        QCOMPARE(data.features.storedEntries(), 2);
    }
};

LAMBDASCOPE_TEST(LibsvmTest)

} // namespace lambdascope

#include "libsvm_test.moc"
