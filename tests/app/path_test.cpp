#include "tests/support/test.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace lambdascope {

class PathCommandTest : public QObject {
    Q_OBJECT

private slots:
    void jsonHasThePromisedKeysAndNumbers() {
        const test::ProgramOutput output =
            test::runProgram({"path", "x2y2", "--lambda", "10,1e8", "--json"});
        QCOMPARE(output.status, 0);
        const QJsonDocument json = QJsonDocument::fromJson(output.out.toUtf8());
        COMPARE_NEAR(json["optimum"]["f"].toDouble(), 0.35497634608165, 1e-13);
        COMPARE_NEAR(json["path"][0]["x"][1].toDouble(), 0.2477622702993891, 1e-13);
        COMPARE_NEAR(json["slopes"]["gap"].toDouble(), -1, 1e-3);
        QVERIFY(json["path"][1]["verified"].toBool());
        QVERIFY(json["jumps"].isArray());
        for (const char* key :
             {"lambda", "x", "f", "h", "projection", "dist2_optimum", "dist2_feasible", "bounds"}) {
            QVERIFY2(json["path"][0].toObject().contains(key), key);
        }
        QCOMPARE(json["constants"].toObject().keys(),
                 QStringList({"B", "D", "G", "L", "gamma", "mu"}));
        QCOMPARE(json["path"][0]["bounds"][0].toObject().keys(),
                 QStringList({"applies", "lower", "name", "upper", "value"}));
    }

    void theTableGivesJumpsAndNoticesGoToStandardError() {
        VERIFY_CONTAINS(test::runProgram({"path", "jump"}).out, "Jump at λ = 0.52485017");
        VERIFY_CONTAINS(test::runProgram({"path", "tangent"}).err, "not linearly regular");
    }

    void badInputAndBadUsageHaveTheirOwnStatus() {
        QCOMPARE(test::runProgram({"path", "no-such-scene.json"}).status, 1);
        QCOMPARE(test::runProgram({"path", "x2y2", "--lambda", "-1"}).status, 2);
    }
};

LAMBDASCOPE_TEST(PathCommandTest)

} // namespace lambdascope

#include "path_test.moc"
