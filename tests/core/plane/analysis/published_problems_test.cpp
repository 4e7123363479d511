#include "core/base/files.h"
#include "core/plane/analysis/framing.h"
#include "core/plane/notation/scene_text.h"
#include "core/text/json.h"
#include "tests/core/plane/analysis/scenes.h"
#include "tests/support/test.h"

namespace lambdascope {

/// Problems as their sources write them, against the sources' answers.
class PublishedProblemsTest : public QObject {
    Q_OBJECT

    static void checkNear(const std::vector<double>& found, const Json& wanted) {
        const Json& near = wanted["near"];
        const Point expected = near.is_array() ? Point{near[0].get<double>(), near[1].get<double>()}
                                               : Point{near.get<double>(), 0};
        const double miss =
            distance({found.front(), found.size() > 1 ? found.back() : 0}, expected);
        COMPARE_NEAR(miss, 0, wanted["within"].get<double>() * std::max(1.0, norm(expected)));
    }

private slots:
    void theOptimumIsThePublishedOne_data() {
        QTest::addColumn<QByteArray>("json");
        for (const std::string list : {"textbook.json", "notation.json"}) {
            for (const Json& each : parseJson(
                     readFile(test::sourcePath("tests/core/plane/analysis/" + list), 1'000'000),
                     list)) {
                QTest::newRow(each["name"].get<std::string>().c_str())
                    << QByteArray::fromStdString(each.dump());
            }
        }
    }

    void theOptimumIsThePublishedOne() {
        QFETCH(QByteArray, json);
        const Json each = Json::parse(json.toStdString());
        Scene scene;
        const QString error = test::errorOf(
            [&] { scene = parseProblem(each["write"]["problem.txt"].get<std::string>(), "a"); });
        if (!error.isEmpty() || !each.contains("expect")) {
            const QRegularExpression cause(
                QString::fromStdString(each.value("refused", "^never$")));
            QVERIFY2(error.contains(cause), qPrintable(error));
            return;
        }
        const Analysis analysis = test::analyseFully(scene.fitsDomain ? framed(scene) : scene);
        const SceneOptimum& optimum = analysis.optimum.value();
        const Json& expect = each["expect"];
        if (expect.contains("optimum.f")) {
            checkNear({analysis.scene->asTyped(optimum.f)}, expect["optimum.f"]);
        }
        if (expect.contains("optimum.x")) {
            checkNear({optimum.x.x, optimum.x.y}, expect["optimum.x"]);
        }
        if (expect.contains("slopes.dist2_optimum")) {
            checkNear({fittedSlope(analysis.pathMeasures(), Quantity::Dist2Optimum).value()},
                      expect["slopes.dist2_optimum"]);
        }
        for (const Finding& finding :
             expect.contains("notices") ? analysis.findings : std::vector<Finding>()) {
            const QString never =
                QString::fromStdString(expect["notices"]["never"].get<std::string>());
            QVERIFY2(!QString::fromStdString(finding.text).contains(never, Qt::CaseInsensitive),
                     finding.text.c_str());
        }
    }
};

LAMBDASCOPE_TEST(PublishedProblemsTest)

} // namespace lambdascope

#include "published_problems_test.moc"
