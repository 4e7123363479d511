#include "core/base/files.h"
#include "tests/support/test.h"

#include <QDir>
#include <QTemporaryDir>

namespace lambdascope {

class ReproduceCommandTest : public QObject {
    Q_OBJECT

private slots:
    void writesTheWholeGridAndResumes() {
        const QTemporaryDir folder;
        for (const char* name : {"a1a", "mushrooms.txt", "madelon"}) {
            writeFileAtomically(folder.filePath(name).toStdString(),
                                "1 1:1 2:1\n-1 2:1 3:2\n1 1:2 3:1\n-1 1:1 3:1\n");
        }
        const QDir out(folder.filePath("grid"));
        const QStringList command{"reproduce", "--data",    folder.path(), "--out",
                                  out.path(),  "--seconds", "0.001"};
        const test::ProgramOutput first = test::runProgram(command);
        QVERIFY2(first.status == 0, qPrintable(first.err));
        VERIFY_CONTAINS(first.out, "increasing-svrg");
        QCOMPARE(out.entryList({"*.json"}).size(), 9);
        QCOMPARE(out.entryList({"*.png"}).size(), 12);
        QCOMPARE(out.entryList({"*.pdf"}).size(), 12);
        QVERIFY(out.exists("madelon-m400.json"));

        for (const char* name : {"grid/a1a-m60.json", "mushrooms.txt", "madelon"}) {
            QVERIFY(QFile::remove(folder.filePath(name)));
        }
        const test::ProgramOutput second = test::runProgram(command);
        QCOMPARE(second.status, 1);
        VERIFY_CONTAINS(second.err, "kept 2 of 3");
        VERIFY_CONTAINS(second.err, "mushrooms, madelon");
        QVERIFY(out.exists("a1a-m60.json"));
    }

    void saysWhatIsMissing() {
        const QTemporaryDir folder;
        const test::ProgramOutput output =
            test::runProgram({"reproduce", "--data", folder.path(), "--out", folder.filePath("o")});
        QCOMPARE(output.status, 1);
        VERIFY_CONTAINS(output.err, "a1a, mushrooms, madelon");
        QVERIFY(!QFile::exists(folder.filePath("o")));
        QCOMPARE(test::runProgram({"reproduce", "--data", folder.path()}).status, 2);
    }
};

LAMBDASCOPE_TEST(ReproduceCommandTest)

} // namespace lambdascope

#include "reproduce_command_test.moc"
