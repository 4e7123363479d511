#include "tests/core/data/loading/reading.h"
#include "tests/support/packed.h"

namespace lambdascope {
namespace {

/// A sheet of rows whose cells are given as XML, as a number, or as text.
std::string sheetOf(const std::vector<std::vector<std::string>>& rows) {
    std::string xml = "<x:worksheet><x:sheetData>";
    for (const std::vector<std::string>& row : rows) {
        xml += "<x:row>";
        for (const std::string& cell : row) {
            if (cell.starts_with('<')) {
                xml += cell;
            } else if (cell.find_first_not_of("0123456789.") == std::string::npos) {
                xml += "<c><v>" + cell + "</v></c>";
            } else {
                xml += R"(<c t="inlineStr"><is><t>)" + cell + "</t></is></c>";
            }
        }
        xml += "</x:row>";
    }
    return xml + "</x:sheetData></x:worksheet>";
}

} // namespace

using test::addReading;
using test::optionsWith;

class FormatsTest : public QObject {
    Q_OBJECT

private slots:
    void readsArff_data() {
        test::addReadingColumns();
        const QByteArray head =
            "% a, b\n@RELATION 'r'\n@attribute 'a b' real [0,9]\n@attribute\tc{2, 1}\n@attribute "
            "sick {no,'y,\\'s'}\n@data\n";
        const QString same = "a b,c=1,c=2 | - 1.234 0 1 | + 0 1 0 | + 3 0 1";
        addReading("dense", head + "1.234,2,no\n% x\n0, '1' ,\"y,'s\"\n3,2,'y,\\'s' % z\n", same,
                   "last");
        addReading("sparse", head + "{0 1.234}\n{1 1, 2 \"y,'s\"}\n{2 'y,\\'s',0 3}\n", same);
        addReading("weighted", head + "1.234\t2\tno\n0,1,\"y,'s\",{5}\n{0 3,2 \"y,'s\"}, {2}\n",
                   same, "weights");
        addReading("missing", head + "?,2,no\n4,?,\"y,'s\"\n", "a b,c=2,c=NA | - 4 1 0 | + 4 0 1",
                   "mean, 4");
        addReading("date",
                   "@relation r\n@attribute t date 'yyyy'\n@attribute a numeric\n@attribute k "
                   "{p,q}\n@data\n2001,1,p\n2002,2,q\n2003,3,q\n",
                   "a | - 1 | + 2 | + 3", "dates");
        addReading("undeclared", head + "1,3,no\n",
                   "f:7: '3' is not among the values declared for 'c'");
        addReading("short", head + "1,2\n", "f:7: ragged row: it has 2 values");
        addReading("long", head + "1,2,no,4\n", "f:7: ragged row: it has more values");
        addReading("index", head + "{3 1}\n", "f:7: expected an index from 0 to 2");
        addReading("index twice", head + "{0 1,0 2}\n", "f:7: duplicate index 0");
        addReading("cut row", head + "{0 1,", "f:7: expected an index");
        addReading("no data", "@relation r\n@attribute a real\n",
                   "f:2: the ARFF file has no @data");
        addReading("bags", "@relation r\n@attribute b relational\n",
                   "f:2: the attribute 'b' has the type");
    }
    void readsArff() { test::checkReading(); }

    void readsWorkbooks_data() {
        test::addReadingColumns();
        const auto add = [](const char* name, const test::WorkbookParts& parts,
                            const QString& outcome, const QString& notice = {},
                            const ImportOptions& options = {}) {
            addReading(name, QByteArray::fromStdString(parts.packed()), outcome, notice, options);
        };
        const std::string plain = sheetOf({{"a", "y"}, {"1.234", "0"}, {"2", "1"}});
        const std::string other = sheetOf({{"b", "y"}, {"5", "0"}, {"6", "1"}});
        const QString same = "a | - 1.234 | + 2";
        add("plain", {plain}, same, "The sheet is 'First'");
        add("title and margin",
            {sheetOf({{"", "Survey"}, {}, {"", "a", "y"}, {"", "1.234", "0"}, {"", "2", "1"}})},
            same, "title");
        add("shared strings, formulas, truth values",
            {sheetOf({{R"(<c t="s"><v>1</v></c>)", R"(<c t="s"><v>0</v></c>)"},
                      {"<c><f>1+0.234</f><v>1.234</v></c>", R"(<c t="b"><v>0</v></c>)"},
                      {"2", R"(<c t="b"><v>1</v></c>)"}}),
             "<sst><si><t>y</t></si><si><r><t>a</t></r><rPh><t>ei</t></rPh></si></sst>"},
            same, "'TRUE'");
        add("skipped cell", {sheetOf({{"a", "y"}, {"4", "0"}, {R"(<c r="B3"><v>1</v></c>)"}})},
            "a | - 4 | + 4", "1 missing cell");
        add("dates",
            {sheetOf({{"t", "a", "y"},
                      {R"(<c s="1"><v>45352</v></c>)", R"(<c s="2"><v>1.234</v></c>)", "0"},
                      {R"(<c s="1"><v>45353.5</v></c>)", "2", "1"}}),
             "<sst/>",
             R"(<s><numFmt numFmtId="170" formatCode="0.0&quot; days&quot;"/><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="170"/></cellXfs></s>)"},
            same, "dates or times: 't'");
        add("notes", {.sheet = sheetOf({{"About"}, {"this"}}), .secondSheet = plain}, same,
            "'Second'");
        add("two sheets", {.sheet = plain, .secondSheet = other},
            "f: the workbook has several sheets; choose among 'First' and 'Second' with --sheet");
        add("chosen sheet", {.sheet = plain, .secondSheet = other}, "b | - 5 | + 6", "",
            optionsWith([](auto& o) { o.sheet = "second"; }));
        add("no saved value", {sheetOf({{"a", "y"}, {"<c><f>1+1</f></c>", "0"}})},
            "f:2: a formula has no saved value");
        add("cut", {plain.substr(0, 100)}, "f: in xl/worksheets/1.xml, the XML is damaged");
        add("entities", {"<!DOCTYPE a [<!ENTITY b 'c'>]>" + plain},
            "f: in xl/worksheets/1.xml, the XML has a document type");
        add("far cell", {sheetOf({{R"(<c r="ZZZZ1"><v>1</v></c>)"}})}, "f:1: a cell lies outside");
    }
    void readsWorkbooks() { test::checkReading(); }
};

LAMBDASCOPE_TEST(FormatsTest)

} // namespace lambdascope

#include "formats_test.moc"
