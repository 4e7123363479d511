#include "core/base/files.h"
#include "tests/support/test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>

namespace lambdascope {

class SolveTest : public QObject {
    Q_OBJECT

    QString fileWith(const QString& name, const std::string& text) {
        writeFileAtomically(folder_.filePath(name).toStdString(), text);
        return folder_.filePath(name);
    }

    QTemporaryDir folder_;

private slots:
    void printsTheReferenceAnswerAsJson() {
        SKIP_WITHOUT_SHARED_DATA();
        const auto output = test::runProgram({"solve", test::sharedDataPath("libsvm/a1a").c_str(),
                                              "--random", "100", "--lambda", "100,1", "--json"});
        QCOMPARE(output.status, 0);
        const QJsonDocument json = QJsonDocument::fromJson(output.out.toUtf8());
        QCOMPARE(json["n"].toInt(), 1605);
        QCOMPARE(json["d"].toInt(), 119);
        QCOMPARE(json["m"].toInt(), 100);
        COMPARE_NEAR(json["L"].toDouble(), 1.5677805710048351, 1e-12);
        COMPARE_NEAR(json["L_max"].toDouble(), 3.5006230529595017, 1e-12);
        COMPARE_NEAR(json["optimum"]["f"].toDouble(), 0.353849991385, 1e-9);
        QCOMPARE(json["optimum"]["x"].toArray().size(), 119);
        QVERIFY(json["optimum"]["kkt"].toDouble(1) < 1e-12);
        COMPARE_NEAR(json["path"][0]["dist2_optimum"].toDouble(), 0.0158578284, 1e-9);
        COMPARE_NEAR(json["path"][1]["h"].toDouble(), 0.00588047405, 1e-10);
        QVERIFY(json["seconds"]["load"].toDouble() > 0 && json["seconds"]["solve"].toDouble() > 0);
    }

    void printsATableAndSavesTheWeights() {
        const QString weights = folder_.filePath("weights.csv");
        const auto output =
            test::runProgram({"solve", "sample:sparse", "--lambda", "10", "--weights", weights});
        QCOMPARE(output.status, 0);
        VERIFY_CONTAINS(output.out, "KKT residual");
        VERIFY_CONTAINS(output.out, "‖x − x*‖²");
        VERIFY_CONTAINS(readFile(weights.toStdString(), 1 << 20).c_str(), "feature,weight");
    }

    void reportsTheModelOnHeldOutRows() {
        const QString predictions = folder_.filePath("predictions.csv");
        const QString picture = folder_.filePath("surface.svg");
        const auto output =
            test::runProgram({"solve", "sample:loans", "--use", "income,debt", "--lattice",
                              "income,debt", "--knots", "6", "--holdout", "0.5", "--constraints",
                              fileWith("rules.txt", "decreasing(income)\n"), "--lambda", "0.01",
                              "--predictions", predictions, "--plot", picture, "--json"});
        QCOMPARE(output.status, 0);
        const QJsonDocument json = QJsonDocument::fromJson(output.out.toUtf8());
        QVERIFY(json["unconstrained"]["f"].toDouble(1) < json["optimum"]["f"].toDouble());
        QCOMPARE(json["binding"].toArray().size(), 1);
        VERIFY_CONTAINS(json["binding"][0]["name"].toString(), "decreasing(income)");
        VERIFY_CONTAINS(readFile(picture.toStdString(), 1 << 24).c_str(), "<image");

        const QStringList lines =
            QString::fromStdString(readFile(predictions.toStdString(), 1 << 20))
                .trimmed()
                .split('\n')
                .mid(1);
        double loss = 0;
        for (const QString& line : lines) {
            const double probability = line.section(',', 3).toDouble();
            loss -= std::log(line.section(',', 1, 1) == "1" ? probability : 1 - probability);
        }
        COMPARE_NEAR(json["optimum"]["test"]["loss"].toDouble(),
                     loss / static_cast<double>(lines.size()), 1e-12);
    }

    void noSolutionIsStatusOneWithItsReason() {
        const QString data = fileWith("data", "1 1:1 2:1\n-1 1:-1 2:0.5\n1 1:2\n");
        const QString sets = fileWith("sets", "x1 >= 1\nx2 <= 7\nx1 <= 0\n");
        auto output = test::runProgram({"solve", data, "--constraints", sets, "--json"});
        QCOMPARE(output.status, 1);
        QVERIFY(output.out.isEmpty() && !output.err.contains("x2"));
        VERIFY_CONTAINS(output.err, "infeasible");

        output =
            test::runProgram({"solve", data, "--constraints", sets, "--json", "--lambda", "1"});
        const QJsonDocument json = QJsonDocument::fromJson(output.out.toUtf8());
        QCOMPARE(output.status, 1);
        QVERIFY(json["optimum"].isNull() && json["path"][0]["h"].toDouble() > 0);

        output = test::runProgram({"solve", data, "--random", "0", "--l2", "0"});
        QCOMPARE(output.status, 1);
        VERIFY_CONTAINS(output.err, "no minimiser exists");
        QCOMPARE(test::runProgram({"solve", data, "--lambda", "0"}).status, 2);
    }
};

LAMBDASCOPE_TEST(SolveTest)

} // namespace lambdascope

#include "solve_test.moc"
