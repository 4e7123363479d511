#include "core/base/files.h"
#include "tests/support/test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>

namespace lambdascope {

class InfoCommandTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    QString fileWith(const char* name, std::string_view text) {
        writeFileAtomically(folder_.filePath(name).toStdString(), text);
        return folder_.filePath(name);
    }

private slots:
    void printsJsonAndNotices() {
        const QString file =
            fileWith("t.csv", "a;b;c;sick\n1,5;0;7;no\n;1;8;yes\n2,5;1;9;yes\n2;1;6;yes\n");
        const test::ProgramOutput asked =
            test::runProgram({"info", file, "--label", "2", "--json"});
        QCOMPARE(QJsonDocument::fromJson(asked.out.toUtf8())["label"].toString(), "b");

        const test::ProgramOutput output = test::runProgram(
            {"info", file, "--ignore", "c", "--positive", "no", "--intercept", "--json"});
        QCOMPARE(output.status, 0);
        const QJsonObject json = QJsonDocument::fromJson(output.out.toUtf8()).object();
        QCOMPARE(json["n"].toInt(), 4);
        QCOMPARE(json["d"].toInt(), 3);
        QCOMPARE(json["nonzeros"].toInt(), 11);
        QCOMPARE(json["positives"].toInt(), 1);
        QCOMPARE(json["negatives"].toInt(), 3);
        QCOMPARE(json["features"].toArray(), QJsonArray({"a", "b", "intercept"}));
        QCOMPARE(json["notices"].toArray().size(), 3);
        VERIFY_CONTAINS(output.err, "the column's mean, 2 (--missing");
    }

    void badInputIsOneLineAndStatusOne() {
        const QString file = fileWith("bad", "1 1:1\n-1 1:1 1:2\n");
        const test::ProgramOutput output = test::runProgram({"info", file});
        QCOMPARE(output.status, 1);
        QCOMPARE(output.out, "");
        QVERIFY(output.err.startsWith(file + ":2: duplicate index"));
        QCOMPARE(output.err.count('\n'), 1);
        QCOMPARE(test::runProgram({"info", file, "--scale", "log"}).status, 2);
    }

    void warnsOfAModelThatIsSeldomMeant() {
        const QString warnings =
            test::runProgram({"solve", "sample:loans", "--scale", "standard"}).err;
        VERIFY_CONTAINS(warnings, "fix all of the 4 weights");
        VERIFY_CONTAINS(warnings, "no intercept");
        QVERIFY(!test::runProgram({"solve", "sample:dense"}).err.contains("warning"));
    }

    void anOutputNeverReplacesAnInput() {
        const QString file = fileWith("in", "1 1:1\n-1 1:2\n");
        QVERIFY(QFile::link(file, folder_.filePath("link")));
        const auto output =
            test::runProgram({"solve", file, "--weights", folder_.filePath("link")});
        QCOMPARE(output.status, 1);
        VERIFY_CONTAINS(output.err, "this file is an input");
        QCOMPARE(readFile(file.toStdString(), 100), "1 1:1\n-1 1:2\n");
    }

    void problemFlagsSetTheNumberOfConstraints() {
        const QString file = fileWith("c.txt", "x1 >= 0\nx2 <= 0\n");
        const auto count = [](const QStringList& flags) {
            const auto output =
                test::runProgram(QStringList{"solve", "sample:dense", "--json"} + flags);
            return QJsonDocument::fromJson(output.out.toUtf8())["m"].toInt(-1);
        };
        QCOMPARE(count({"--seed", "2"}), 40);
        QCOMPARE(count({"--random", "0"}), 0);
        QCOMPARE(count({"--constraints", file}), 2);
        QCOMPARE(count({"--constraints", file, "--random", "5", "--equalities", "0"}), 7);
    }
};

LAMBDASCOPE_TEST(InfoCommandTest)

} // namespace lambdascope

#include "info_command_test.moc"
