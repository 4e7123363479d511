#include "tests/support/test.h"

#include <QFile>
#include <QImage>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

namespace lambdascope {

class ProgramTest : public QObject {
    Q_OBJECT

private slots:
    void drawsAFigureWithNoDisplay() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("figure.png");
        const test::ProgramOutput output = test::runProgram(
            {"path", "jump", "--plot", path, "--figure", "canvas", "--size", "800x600"});
        QCOMPARE(output.status, 0);
        QCOMPARE(output.err, "");
        const QImage image(path);
        QCOMPARE(image.size(), QSize(800, 600));
        QVERIFY(!image.allGray());
    }

    void mistakesAreOneLineWithTheirStatus_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("message");
        QTest::newRow("command") << "pth x2y2" << 2 << "'pth' is not a command";
        QTest::newRow("option") << "path x2y2 --lamda 1" << 2 << "lamda";
        QTest::newRow("operand") << "path" << 2 << "needs SCENE";
        QTest::newRow("ending") << "path x2y2 --plot a.bmp" << 2 << "a.bmp";
        QTest::newRow("size") << "path x2y2 --plot a.png --size big" << 2 << "WIDTHxHEIGHT";
        QTest::newRow("folder") << "path x2y2 --plot absent/a.png" << 1
                                << "absent/a.png: cannot write";
        QTest::newRow("file") << "absent.json" << 1 << "absent.json: there is no such file";
        QTest::newRow("display") << "x2y2" << 1 << "no display";
    }

    void mistakesAreOneLineWithTheirStatus() {
        QFETCH(QString, words);
        QFETCH(int, status);
        QFETCH(QString, message);
        const test::ProgramOutput output = test::runProgram(words.split(' '));
        QCOMPARE(output.status, status);
        VERIFY_CONTAINS(output.err, message);
        QCOMPARE(output.err.count('\n'), 1);
    }

    void theCommandsOfTheReadmeWork() {
        QFile readme(test::sourcePath("README.md"));
        QVERIFY(readme.open(QIODevice::ReadOnly));
        const QStringList parts = QString(readme.readAll()).split("```");
        const QTemporaryDir folder;
        int commandsRun = 0;
        for (qsizetype block = 1; block < parts.size(); block += 2) {
            for (const QString& line : parts[block].split('\n', Qt::SkipEmptyParts)) {
                const QStringList words = QProcess::splitCommand(line.section('#', 0, 0));
                // The window and the tests themselves have other tests.
                if (words == QStringList{"./dev", "run"} || words == QStringList{"./dev", "test"}) {
                    continue;
                }
                QCOMPARE(words.mid(0, 2).join(' '), "./dev run");
                const test::ProgramOutput output = test::runProgram(words.mid(2), folder.path());
                QVERIFY2(output.status == 0, qPrintable(line + '\n' + output.err));
                ++commandsRun;
            }
        }
        QVERIFY(commandsRun >= 3);
    }

    void theManualNamesEveryFlag() {
        QFile page(test::sourcePath("resources/lambdascope.1"));
        QFile manual(test::sourcePath("docs/command-line.md"));
        QVERIFY(page.open(QIODevice::ReadOnly) && manual.open(QIODevice::ReadOnly));
        const QStringList texts{QString(page.readAll()).remove('\\'), manual.readAll()};
        int flags = 0;
        for (const char* command : {"path", "deck", "info", "solve", "run", "plot", "reproduce"}) {
            const QString help = test::runProgram({command, "--help"}).out;
            for (const auto& flag : QRegularExpression("\n  (--[a-z0-9-]+)").globalMatch(help)) {
                QVERIFY2(texts.filter(flag.captured(1)).size() == 2, qPrintable(flag.captured(1)));
                ++flags;
            }
        }
        QVERIFY(flags > 50);
    }
};

LAMBDASCOPE_TEST(ProgramTest)

} // namespace lambdascope

#include "program_test.moc"
