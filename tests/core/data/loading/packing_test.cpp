#include "tests/core/data/loading/reading.h"

#include <QStringEncoder>

namespace lambdascope {
namespace {

QByteArray packed(const char* format, const char* filter,
                  const std::vector<std::pair<const char*, QByteArray>>& members) {
    test::Members views;
    for (const auto& [name, content] : members) {
        views.emplace_back(name, std::string_view(content.data(), content.size()));
    }
    return QByteArray::fromStdString(test::packedBytes(format, filter, views));
}

QByteArray compressed(const char* filter, const QByteArray& content) {
    return packed("raw", filter, {{"data", content}});
}

QByteArray encoded(const QString& text, QStringConverter::Encoding encoding) {
    return QStringEncoder(encoding)(text);
}

} // namespace

using test::addReading;

class PackingTest : public QObject {
    Q_OBJECT

private slots:
    void everyFormGivesTheSameData_data() {
        test::addReadingColumns();
        const QString text = "größe,y\n1,0\n2,1\n";
        const QByteArray utf8 = text.toUtf8();
        const QString same = "größe | - 1 | + 2";
        const QString marked = QChar(QChar::ByteOrderMark) + text;
        addReading("UTF-8 with a mark", "\xEF\xBB\xBF" + utf8, same);
        addReading("UTF-16LE", encoded(marked, QStringConverter::Utf16LE), same);
        addReading("UTF-16BE", encoded(marked, QStringConverter::Utf16BE), same);
        addReading("UTF-16 with no mark", encoded(text, QStringConverter::Utf16LE), same);
        addReading("Windows-1252", text.toLatin1(), same, "Windows-1252");
        addReading("a named encoding", "\xE6,y\n1,0\n2,1\n", "ж | - 1 | + 2", "",
                   test::optionsWith([](auto& o) { o.encoding = "windows-1251"; }));
        addReading("CR LF", QByteArray(utf8).replace("\n", "\r\n"), same);
        addReading("CR", QByteArray(utf8).replace("\n", "\r"), same);
        for (const char* filter : {"gzip", "bzip2", "xz"}) {
            addReading(filter, compressed(filter, utf8), same);
        }
        addReading("joined gzip",
                   compressed("gzip", utf8.left(3)) + compressed("gzip", utf8.mid(3)), same);
        addReading("padded gzip", compressed("gzip", utf8) + QByteArray(100, '\0'), same);
        addReading("zip", packed("zip", nullptr, {{"__MACOSX/._a", "x"}, {"d/a.csv", utf8}}), same);
        const QByteArray two = packed("zip", nullptr, {{"README", "x"}, {"a.csv", utf8}});
        addReading("zip of two", two, "f: the archive holds several files; choose among 'README'");
        addReading("one of two", two, same, "",
                   test::optionsWith([](auto& o) { o.member = "a.csv"; }));
    }
    void everyFormGivesTheSameData() { test::checkReading(); }

    void refusesWhatIsNotText_data() {
        test::addReadingColumns();
        addReading("empty", "", "f:1: the file is empty");
        addReading("blank", "\xEF\xBB\xBF \r\n\n", "f:1: the file is empty");
        addReading("empty gzip", compressed("gzip", ""), "f:1: the file is empty");
        addReading("binary", QByteArray("1 1:1\n\0\1\2", 9), "f:2: this is a binary file");
        addReading("xls", "\xD0\xCF\x11\xE0\xA1", "f:1: this is an Excel spreadsheet");
        addReading("xlsx", packed("zip", nullptr, {{"[Content_Types].xml", "<a/>"}}),
                   "f:1: this is a spreadsheet");
        addReading("ods", packed("zip", nullptr, {{"content.xml", "<a/>"}}),
                   "f:1: this is an OpenDocument file");
        addReading("rds", compressed("gzip", QByteArray("X\n\0\0\0\3", 6)),
                   "f:1: this is an R data file");
        addReading("Stata", "<stata_dta><header>", "f:1: this is a Stata file");
        addReading("Matrix Market", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 3\n",
                   "f:1: this is a Matrix Market file");
        addReading("Vowpal Wabbit", "1 |f a:1 b:2\n-1 |f a:3\n", "f:1: this is Vowpal Wabbit");
        addReading("tar", packed("ustar", "gzip", {{"a", "1 1:1\n"}}), "f:1: this is a tar");
        addReading("cut UTF-16", QByteArray("\xFF\xFE\x31\0\n\0\x31", 7),
                   "f:2: this is not UTF-16LE");
    }
    void refusesWhatIsNotText() { test::checkReading(); }

    void aDamagedArchiveIsNeverReadInPart() {
        QByteArray rows;
        for (int i = 0; i < 2000; ++i) {
            rows += QByteArray::number(i % 2) + " 1:" + QByteArray::number(i * i) + '\n';
        }
        for (QByteArray whole : {compressed("gzip", rows), compressed("bzip2", rows),
                                 compressed("xz", rows), packed("zip", nullptr, {{"a", rows}})}) {
            VERIFY_CONTAINS(test::readBytes(whole.left(whole.size() / 2)).outcome, "truncated");
            VERIFY_CONTAINS(test::readBytes(whole.chopped(6)).outcome, "truncated");
            whole[whole.size() / 2] ^= 1;
            QVERIFY(test::readBytes(whole).outcome.startsWith("f:"));
        }
    }

    void aSecondBzip2StreamIsNotLostInSilence() {
        const QByteArray first = compressed("bzip2", "1 1:1\n-1 1:2\n");
        QCOMPARE(test::readBytes(first + first).outcome, "x1 | + 1 | - 2 | + 1 | - 2");
        VERIFY_CONTAINS(test::readBytes(first + first.left(5)).outcome, "truncated");
    }

    void anArchiveThatExpandsWithoutEndIsRefused() {
        const QByteArray megabyte = compressed("gzip", QByteArray(1 << 20, '1'));
        VERIFY_CONTAINS(test::readBytes(megabyte.repeated(10'000)).outcome,
                        "expands past the limit");
    }

    void linesAreCountedAcrossBlocks() {
        // Lines of seven characters put every part of one, CR LF included, at some block's end.
        const QString text = QString("é 1:1\r\n").repeated(70'000) + "x 1:?\r\n";
        for (const auto encoding : {QStringConverter::Utf8, QStringConverter::Utf16BE}) {
            VERIFY_CONTAINS(test::readBytes(encoded(text, encoding)).outcome, "f:70001: the value");
        }
        VERIFY_CONTAINS(test::readBytes(text.toLatin1()).outcome, "f:70001: the value");
    }

    void theDigestIsSha256() {
        QCOMPARE(Source("f", "abc").sha256(),
                 "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    void readingCanBeCancelled() {
        static std::stop_source stop; // GCC 12 wrongly warns that a local one is uninitialised.
        const Progress progress(stop.get_token(), [&](auto, auto) { stop.request_stop(); });
        QCOMPARE(test::errorOf([&] { loadData({"sample:dense"}, progress); }), "cancelled");
    }
};

LAMBDASCOPE_TEST(PackingTest)

} // namespace lambdascope

#include "packing_test.moc"
#include "tests/support/packed.h"
