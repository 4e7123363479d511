#include "core/data/scoring/model_file.h"
#include "tests/core/data/loading/reading.h"

namespace lambdascope {

using test::addReading;
using test::optionsWith;

class TableTest : public QObject {
    Q_OBJECT

private slots:
    void readsAsPeopleSave_data() {
        test::addReadingColumns();
        const QString same = "a,b | - 1.5 2 | + -3 4 | + 5 6";
        addReading("clean", "a,b,y\n1.5,2,0\n-3,4,1\n5,6,1\n", same);
        addReading("semicolons", "a;b;y\n1.5;2;0\n-3;4;1\n5;6;1\n", same);
        addReading("tabs", "a\tb\ty\n1.5\t2\t0\n-3\t4\t1\n5\t6\t1\n", same);
        addReading("aligned", "   a  b y\n 1.5  2 0\n  -3\t4 1\n   5  6 1 \n", same);
        addReading("blanks in a cell",
                   "a,y,c\n" + QByteArray("1,0,z 0 0 0\n2,1,z 0 0 0\n").repeated(20),
                   "a,c=z 0 0 0" + QString(" | - 1 1 | + 2 1").repeated(20));
        addReading("padded", "a, b, y \n1.5, 2, 0\n-3, 4, 1\n5, 6, 1.0\n", same);
        addReading("quoted", "\"a\",\"b\",y\n\"1.5\",2,0\n−3, \"4\" ,1\n5,6,\"1\"\n", same);
        addReading("blank rows", "\na,b,y\n\n1.5,2,0\n,,\n-3,4,1\n  \n5,6,1\n\n", same);
        addReading("trailing delimiter", "a,b,y\n1.5,2,0,\n-3,4,1,\n5,6,1,\n", same);
        addReading("comments", "# x\na,b,y\n1.5,2,0\n# so, and, so\n-3,4,1\n5,6,1\n", same);
        addReading("commented header", "# a b y\n1.5 2 0\n-3 4 1\n5 6 1\n", same);
        addReading("sep line", "sep=;\na;b;y\n1.5;2;0\n-3;4;1\n5;6;1\n", same);
        addReading("title", "Survey, 2024\n\na,b,y\n1.5,2,0\n-3,4,1\n5,6,1\n", same, "title");
        addReading("padded title", "Survey,,\na,b,y\n1.5,2,0\n-3,4,1\n5,6,1\n", same, "title");
        addReading("decimal commas", "a;b;y\n1,5;2;0\n-3;4,0;1\n5;6;1\n", same, "is a comma");
        addReading("quoted commas", "a,b,y\n\"1,5\",2,0\n-3,4,1\n5,6,1\n", same, "is a comma");
        addReading("row names", ",a,b,y\n0,1.5,2,0\n1,-3,4,1\n2,5,6,1\n", same, "id-like");
        addReading("shuffled row names", ",a,b,y\n7,1.5,2,0\n2,-3,4,1\n40,5,6,1\n", same,
                   "id-like");
        addReading("R's row.names", "row.names,a,b,y\n1,1.5,2,0\n2,-3,4,1\n4,5,6,1\n", same,
                   "id-like");
        addReading("header one short", "a b y\nAl 1.5 2 0\nBo -3 4 1\nCy 5 6 1\n", same,
                   "one cell short");
        addReading("units row", "a,b,y\nkg,m/s,\n1.5,2,0\n-3,4,1\n5,6,1\n", same, "Skipped line 2");
        addReading("dashes for units", "a,b,y\n-,-,\n1.5,2,0\n-3,4,1\n5,6,1\n", same,
                   "Skipped line 2");
        addReading("serial dates", "StartDate,a,b,y\n45352,1.5,2,0\n45353,-3,4,1\n45360,5,6,1\n",
                   same, "dates");
        addReading("totals beside", "n,a,b,y\n,1.5,2,0\n,-3,4,1\n,5,6,1\nSum,3.5,12,\n", same,
                   "no label");
        const QString named = "age,dose | - 1.5 2 | + -3 4 | + 5 6";
        addReading("second header", "X1,X2,Y\nage,dose,y\n1.5,2,0\n-3,4,1\n5,6,1\n", named,
                   "names are on line 2");
        addReading("groups above names",
                   ",lab,lab,out\n,age,dose,y\n0,1.5,2,0\n1,-3,4,1\n2,5,6,1\n", named,
                   "names are on line 2");
        addReading("header of numbers", ",0,1,2\n0,1.5,2,0\n1,-3,4,1\n2,5,6,1\n",
                   "0,1 | - 1.5 2 | + -3 4 | + 5 6", "the header");
        for (const char* date :
             {"2024-03-01", "2024-03-01T12:30:00Z", "3/1/24", "01.03.2024", "1 Mar 2024",
              "\"March 1, 2024\"", "01-Mar-24", "12:30", "2024-03"}) {
            addReading(date,
                       QByteArray("t,a,b,y\n@,1.5,2,0\n@,-3,4,1\n@,5,6,1\n").replace("@", date),
                       same, "dates or times: 't'");
        }
        const QString unnamed = "x1,x2 | - 1.5 2.5 | + 3.5 4.5 | + 5.5 6.5";
        addReading("no header", "1.5,2.5,0\n3.5,4.5,1\n5.5,6.5,1\n", unnamed, "no header");
        addReading("spaces and commas", "0 1,5 2,5\n1 3,5 4,5\n1 5,5 6,5\n", unnamed);
        addReading("grouped", "a;y\n1.234,5;0\n2.000;1\n1 000;1\n",
                   "a | - 1234.5 | + 2000 | + 1000");
        addReading("units", "a,y\n$2.50,0\n12%,1\n\"1,000.5\",1\n",
                   "a | - 2.5 | + 0.12 | + 1000.5");
        addReading("repeated names", "a,a,y\n1,2,0\n3,4,1\n", "a,a_2 | - 1 2 | + 3 4", "'a_2'");
    }
    void readsAsPeopleSave() { test::checkReading(); }

    void makesFeatures_data() {
        test::addReadingColumns();
        const QByteArray gaps = "a,c,y\n1,red,0\nNA,red,1\n5,,1\n3,blue,1\n";
        addReading("filled", gaps,
                   "a,c=blue,c=red,c=NA | - 1 0 1 0 | + 3 0 1 0 | + 5 0 0 1 | + 3 1 0 0",
                   "'a' has 1 missing cell, filled with the column's mean, 3");
        addReading("dropped", gaps, "a,c=blue,c=red | - 1 0 1 | + 3 1 0", "Left out 2 rows",
                   optionsWith([](auto& o) { o.missing = MissingCells::Drop; }));
        addReading("refused", gaps, "f:3: the cell in the column 'a' is missing", "",
                   optionsWith([](auto& o) { o.missing = MissingCells::Refuse; }));
        addReading("dashes", "a,y\n2,-\n-,+\n4,+\n", "a | - 2 | + 3 | + 4", "1 missing cell");
        addReading("no label", "a,y\n1,0\n2,\n3,1\n", "a | - 1 | + 3", "first on line 3");
        addReading("totals", "c,a,y\nu,1,0\nu,2,1\nTotal,3,\n", "c=u,a | - 1 1 | + 1 2",
                   "no label");
        addReading("lookalikes", "c,y\nred,0\nRed,1\n", "c=Red,c=red | - 0 1 | + 1 0",
                   "look alike");
        addReading("quotes inside", "c,y\n\"a,\"\"b\"\"\nc\",0\nd,1\nd,1\n",
                   "c=a,\"b\" c,c=d | - 1 0 | + 0 1 | + 0 1", "indicator");
        const QByteArray users = "UserId,name,a,y\n7,Al,1,0\n3,Bo,1,1\n9,Cy,2,0\n4,Di,3,1\n";
        addReading("ids", users, "a | - 1 | + 1 | - 2 | + 3", "id-like: 'UserId'");
        addReading("free text", users, "a | - 1 | + 1 | - 2 | + 3", "values: 'name'");
        addReading("overruled", users, "UserId | - 7 | + 3 | - 9 | + 4", "",
                   optionsWith([](auto& o) {
                       o.numeric = {"userid"};
                       o.ignore = {"3"};
                   }));
        addReading("only these", users, "UserId | - 7 | + 3 | - 9 | + 4", "",
                   optionsWith([](auto& o) { o.use = {"UserId"}; }));
        addReading("a slip", users, "f: there is no column 'nmae'; the nearest: 'name'", "",
                   optionsWith([](auto& o) { o.use = {"nmae"}; }));
        addReading("ranges are no dates", "c,y\n10-19,0\n20-29,1\n",
                   "c=10-19,c=20-29 | - 1 0 | + 0 1");
        addReading("sample weight", "fnlwgt,y\n1,0\n2,1\n", "fnlwgt | - 1 | + 2", "sample weight");
        addReading("paid is no id", "paid,y\n1,0\n2,1\n3,1\n", "paid | - 1 | + 2 | + 3");
        addReading("as categories", "a,y\n1,0\n2,1\n", "a=1,a=2 | - 1 0 | + 0 1", "",
                   optionsWith([](auto& o) { o.categorical = {"a"}; }));
        addReading("as numbers", "a,y\n1,0\noops,1\n3,1\n", "a | - 1 | + 2 | + 3", "mean",
                   optionsWith([](auto& o) { o.numeric = {"a"}; }));
        addReading("numeric header", "1,2\n3,0\n4,1\n5,1\n", "1 | - 3 | + 4 | + 5", "",
                   optionsWith([](auto& o) { o.header = true; }));
    }
    void makesFeatures() { test::checkReading(); }

    void findsTheLabel_data() {
        test::addReadingColumns();
        addReading("by name", "a,Class,b\n0,n,1\n1,y,0\n", "a,b | - 0 1 | + 1 0", "by its name");
        addReading("y is a coordinate", "x,y,ok\n1,2,0\n3,4,1\n5,6,1\n",
                   "x,y | - 1 2 | + 3 4 | + 5 6", "'ok', the only one with two values");
        addReading("last", "a,b,c\n1,0,0\n2,1,1\n3,0,1\n", "a,b | - 1 0 | + 2 1 | + 3 0", "'c'");
        addReading("first", "a,b,c\n0,0,1\n1,1,2\n1,0,3\n", "b,c | - 0 1 | + 1 2 | + 0 3", "'a'");
        const QByteArray twoEnds = "a,b,c\n0,1,1\n1,2,0\n1,3,0\n";
        addReading("ambiguous", twoEnds,
                   "f: the label column is ambiguous; choose among 'a' and 'c' with --label");
        addReading("chosen", twoEnds, "a,b | + 0 1 | - 1 2 | - 1 3", "",
                   optionsWith([](auto& o) { o.label = "c"; }));
        addReading("unknown", twoEnds,
                   "f: there is no column 'd'; the columns are 'a', 'b' and 'c'", "",
                   optionsWith([](auto& o) { o.label = "d"; }));
        addReading("case and form", "a,y\n1,no\n2,Caf\u00E9\n3,cafe\u0301\n4,No.\n",
                   "a | + 1 | - 2 | - 3 | + 4", "are one class");
        addReading("two cases alone", "a,y\n1,A\n2,a\n", "a | - 1 | + 2");
        const QByteArray graded = "sex,a,b,num\n0,1,5,0\n1,2,6,1\n1,3,7,2\n0,4,8,0\n";
        addReading("graded last column", graded,
                   "f: the label column is ambiguous; choose among 'sex' and 'num'");
        addReading("joined", graded, "a | - 1 | + 2 | + 3 | - 4", "", optionsWith([](auto& o) {
                       o.label = "num";
                       o.use = {"a"};
                       o.positive = {"1", "2"};
                   }));
        addReading("another name", "a,churn,b,paperless\n1,0,5,1\n2,1,6,1\n3,1,7,0\n",
                   "f: the label column is ambiguous; choose among 'paperless' and 'churn'");
        addReading("listed for use", "a,sex,sick\n1,m,0\n2,m,1\n3,f,1\n", "a | - 1 | + 2 | + 3",
                   "'sick'", optionsWith([](auto& o) {
                       o.use = {"a", "sick"};
                   }));
        addReading("a class of seats", "Class,a,b,happy\nE,1,5,1\nB,2,6,1\nE,3,7,0\n",
                   "f: the label column is ambiguous; choose among 'Class' and 'happy'");
        const QByteArray species = "a,kind\n1,p\n2,q\n3,r\n4,q\n";
        addReading("three classes", species, "f:4: there are 3 classes");
        addReading("one of three", species, "a | - 1 | + 2 | - 3 | + 4", "",
                   optionsWith([](auto& o) { o.positive = {"q"}; }));
    }
    void findsTheLabel() { test::checkReading(); }

    void refusesBadInput_data() {
        test::addReadingColumns();
        addReading("short row", "a,b,y\n1,2,0\n3,1\n4,5,1\n", "f:3: ragged row: it has 2 cells");
        addReading("long row", "a,b,y\n1,2,0\n3,1,5,1\n4,5,1\n", "f:3: ragged row: it has 4 cells");
        addReading("short first row", "1,0\n1,2,0\n3,4,1\n5,6,1\n", "f:2: ragged row");
        addReading("short header", "a,y\n1,2,0\n1,4,1\n5,6,1\n", "f:2: ragged row");
        addReading("infinite", "a,y\n1,0\n-inf,1\n3,1\n",
                   "f:3: '-inf' in the column 'a' is not finite");
        addReading("slip", "a,y\n1,0\n2o,1\n3,1\n", "f:3: '2o' is not a number");
        addReading("two marks", "a;y\n1,5;0\n2.5;1\n3,5;1\n", "f:3: '2.5' is not a number, since");
        addReading("ambiguous mark", "a;y\n1,234;0\n5;1\n", "f:2: the mark in '1,234' could be");
        addReading("open quote", "a,y\n1,0\n\"2,1\n3,1\n", "f:3: a quote opens");
        addReading("one class", "a,y\n1,0\n2,0\n3,0\n", "f:2: there is only one class");
        addReading("only a header", "a,b,y\n", "f:2: the table has a header but no rows");
        addReading("web page", "<!DOCTYPE html>\n<p>a, b</p>\n", "f:1: this is a web page");
    }
    void refusesBadInput() { test::checkReading(); }

    void exportedNamesStayText() {
        Dataset data;
        data.features = RowMatrix(0, 2, {});
        data.featureNames = {"=SUM(A1)", "a,b"};
        QCOMPARE(weightsCsv(data, Eigen::Vector2d(0.1, -2)),
                 "feature,weight\n'=SUM(A1),0.1\n\"a,b\",-2\n");
    }
};

LAMBDASCOPE_TEST(TableTest)

} // namespace lambdascope

#include "table_test.moc"
