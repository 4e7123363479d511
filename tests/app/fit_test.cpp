#include "core/base/files.h"
#include "tests/support/test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QTemporaryDir>

namespace lambdascope {

class FitTest : public QObject {
    Q_OBJECT

    void write(const QString& name, const std::string& text) const {
        writeFileAtomically(folder_.filePath(name).toStdString(), text);
    }

    test::ProgramOutput call(const QString& line) const {
        return test::runProgram(line.split(' '), folder_.path());
    }

    QJsonDocument answer(const QString& line) const {
        return QJsonDocument::fromJson(call(line + " --json").out.toUtf8());
    }

    QTemporaryDir folder_;

private slots:
    void longleyMatchesItsCertifiedValues() {
        SKIP_WITHOUT_SHARED_DATA();
        write("longley.csv", readFile(test::sharedDataPath("regression/longley.csv"), 1 << 20));
        const QJsonDocument json = answer("fit longley.csv --use x1,x2,x3,x4,x5,x6 --l2 0");
        QCOMPARE(json["loss"].toString(), "squared");
        COMPARE_NEAR(json["optimum"]["r2"].toDouble(), 0.995479004577296, 1e-12);
        COMPARE_NEAR(json["optimum"]["original"][0].toDouble(), 15.0618722713733, 1e-8);
        COMPARE_NEAR(json["optimum"]["original"][6].toDouble(), -3482258.63459582, 1e-3);
    }

    void aCoordinateIsNotTakenForTheLabel() {
        write("t.csv", "x,y\n1,2.5\n2,3.5\n3,4.1\n");
        VERIFY_CONTAINS(call("fit t.csv").err, "The label is the column 'y'");
        write("t.csv", "price,x,y,z\n7,1,2.5,1\n8,2,3.5,4\n9,3,4.1,2\n");
        VERIFY_CONTAINS(call("fit t.csv").err, "ambiguous");
    }

    void eachGroupGetsItsOwnRateOfClaims() {
        write("t.csv", "g,years,n\na,2,1\na,6,3\nb,1,2\nb,0.5,1\nb,0,0\n");
        write("new.csv", "policy,years,g\nP1,4,a\nP2,0.25,b\nP3,0,b\n");
        const auto fit = call("fit t.csv --label n --exposure years --l2 0 --model m.csv");
        VERIFY_CONTAINS(fit.err, "the loss is poisson");
        const QJsonDocument json = answer("predict m.csv new.csv --out scored.csv");
        COMPARE_NEAR(json["predictions"][0].toDouble(), 2.0, 1e-11);
        COMPARE_NEAR(json["predictions"][1].toDouble(), 0.5, 1e-11);
        QCOMPARE(json["predictions"][2].toDouble(1), 0.0);
        QVERIFY(readFile(folder_.filePath("scored.csv").toStdString(), 999)
                    .starts_with("row,policy,score,prediction\n1,P1,"));
        VERIFY_CONTAINS(call("predict m.csv new.csv --out new.csv").err, "is an input");
    }

    void badRowsAreRefusedWithTheirLine_data() {
        QTest::addColumn<QString>("rows");
        QTest::addColumn<QString>("flags");
        QTest::addColumn<QString>("error");
        QTest::newRow("count") << "2,1,-1"
                               << "--loss poisson"
                               << "t.csv:3: the label is -1";
        QTest::newRow("amount") << "2,1,0"
                                << "--loss gamma"
                                << "t.csv:3: the label is 0";
        QTest::newRow("word") << "2,1,high"
                              << "--loss squared"
                              << "t.csv:3: the label 'high'";
        QTest::newRow("exposure") << "2,0,1"
                                  << "--exposure e"
                                  << "t.csv:3: the label is 1, but the row has no exposure";
        QTest::newRow("no exposure") << "2,,1"
                                     << "--exposure e"
                                     << "t.csv:3: the row's exposure";
        QTest::newRow("weight") << "2,-1,1"
                                << "--row-weights e"
                                << "t.csv:3: the row's weight";
        QTest::newRow("link") << "2,1,1"
                              << "--exposure e --loss squared"
                              << "no meaning under the squared loss";
    }

    void badRowsAreRefusedWithTheirLine() {
        QFETCH(QString, rows);
        QFETCH(QString, flags);
        QFETCH(QString, error);
        write("t.csv", "a,e,y\n1,1,2\n" + rows.toStdString() + "\n3,2,4\n");
        const auto output = call("fit t.csv --label y " + flags);
        QCOMPARE(output.status, 1);
        VERIFY_CONTAINS(output.err, error);
    }

    void aSetUpMeansTheSameToEveryCommand() {
        write("rules.txt", "increasing(dose)\nconcave(dose)\n");
        const QJsonDocument first =
            answer("fit sample:dose --label response --lattice dose --knots dose=0,20,50,100 "
                   "--constraints rules.txt --holdout 0.2 --out s.json");
        QCOMPARE(first["m"].toInt(), 5);
        QFile::remove(folder_.filePath("rules.txt"));
        for (const QString command :
             {"fit s.json", "solve s.json", "run s.json --method decoupling --passes 2"}) {
            QCOMPARE(answer(command)["optimum"]["x"], first["optimum"]["x"]);
        }
        write("next.csv", "response,dose\n1,0\n2,30\n2,60\n5,90\n4,100\n");
        QCOMPARE(answer("fit s.json --data next.csv")["n"].toInt(), 4);
        VERIFY_CONTAINS(call("fit s.json --out s.json").err, "is an input");

        // One with the paper's defaults keeps them under fit.
        const QJsonDocument paper =
            answer("solve sample:hiring --scale standard --intercept --random 2 --out p.json");
        QCOMPARE(answer("fit p.json")["optimum"]["x"], paper["optimum"]["x"]);
        VERIFY_CONTAINS(call("solve p.json").err, "2 random constraints");
    }

    void fairnessIsReportedAsAchieved() {
        for (const char* const rule : {"fair(group) <= 0.05", "fair(\"group=B\") <= 0.05"}) {
            write("rules.txt", rule);
            const QJsonDocument json =
                answer("fit sample:hiring --constraints rules.txt --holdout 0.3");
            const QJsonValue fair = json["optimum"]["fairness"][0];
            const QJsonValue free = json["unconstrained"]["fairness"][0];
            COMPARE_NEAR(fair["training"]["score_gap"].toDouble(), 0.05, 1e-12);
            QVERIFY(fair["test"]["decision_gap"].toDouble(1) <
                    free["test"]["decision_gap"].toDouble() / 3);
        }
    }

    void thePictureCanBeChosen() {
        const QString line =
            "fit sample:dose --label response --lattice dose --plot p.csv --picture ";
        for (const auto& [name, part] :
             {std::pair{"curve", "the data"}, {"calibration", "predicted response"}}) {
            QCOMPARE(call(line + name).status, 0);
            VERIFY_CONTAINS(readFile(folder_.filePath("p.csv").toStdString(), 1 << 20).c_str(),
                            part);
        }
        VERIFY_CONTAINS(call(line + "surface").err, "only 1 Curve of dose; 2 Calibration");
    }
};

LAMBDASCOPE_TEST(FitTest)

} // namespace lambdascope

#include "fit_test.moc"
