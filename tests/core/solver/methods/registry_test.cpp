#include "core/solver/methods/registry.h"
#include "tests/support/small_problems.h"
#include "tests/support/test.h"

namespace lambdascope {

class MethodRegistryTest : public QObject {
    Q_OBJECT

private slots:
    void everyDefaultIsAValidValue() {
        const Problem problem = test::smallLogistic().general();
        for (const MethodInfo& method : allMethods()) {
            QVERIFY(!method.title.empty() && method.summary.ends_with('.'));
            QCOMPARE(method.hasFixedLambda(), method.name.starts_with("penalty-"));
            const MethodChoice full{method.name, resolveOptions({method.name}, problem)};
            QCOMPARE(test::errorOf([&] { checkChoice(full); }), "");
        }
    }

    void defaultsComeFromTheProblem() {
        const Problem problem = test::smallLogistic().general();
        const MethodOptions options = resolveOptions(parseChoice("penalty-sgd:step=0.1"), problem);
        const double smoothness = problem.objective->curvature().smoothness;
        QVERIFY((options ==
                 MethodOptions{{"lambda", 100 * smoothness}, {"alpha", 20.0}, {"step", 0.1}}));
    }

    void labelsShowWhatWasSet() {
        QCOMPARE(choiceLabel(parseChoice("epapd")), "EPAPD");
        QCOMPARE(choiceLabel(parseChoice("increasing-svrg:nu=1e1:option=I")),
                 "Increasing SVRG (ν = 10, Option = I)");
    }

    void faultsAreNamed_data() {
        QTest::addColumn<QString>("choice");
        QTest::addColumn<QString>("message");
        QTest::newRow("name") << "sgd"
                              << "no method 'sgd'; the methods are random-projection";
        QTest::newRow("key") << "epapd:lambda=1"
                             << "no option 'lambda'; it has step, weight";
        QTest::newRow("no value") << "epapd:step"
                                  << "as key=value";
        QTest::newRow("range") << "penalty-gd:lambda=-1"
                               << "lambda of penalty-gd takes a number";
        QTest::newRow("word") << "penalty-gd:lambda=nan"
                              << "not 'nan'";
        QTest::newRow("whole") << "penalty-svrg:inner=2.5"
                               << "a whole number";
        QTest::newRow("choice") << "increasing-gd:option=2"
                                << "takes II or I";
    }

    void faultsAreNamed() {
        QFETCH(QString, choice);
        QFETCH(QString, message);
        VERIFY_CONTAINS(test::errorOf([&] { parseChoice(choice.toStdString()); }), message);
    }
};

LAMBDASCOPE_TEST(MethodRegistryTest)

} // namespace lambdascope

#include "registry_test.moc"
