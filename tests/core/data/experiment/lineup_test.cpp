#include "core/data/experiment/lineup.h"

#include "tests/support/test.h"

namespace lambdascope {

class LineupTest : public QObject {
    Q_OBJECT

    static MethodChoice withLambda(const std::string& name, double lambda) {
        return {name, {{lambdaKey, lambda}}};
    }

private slots:
    void racesOnlyTheTicked() {
        Lineup lineup = Lineup::of({{"epapd"}, {"s-ppg"}, {"decoupling"}});
        lineup.entries[1].isTicked = false;
        QCOMPARE(lineup.ticked(), (std::vector<MethodChoice>{{"epapd"}, {"decoupling"}}));
    }

    void lambdaReachesEveryFixedLambdaMethod() {
        Lineup lineup =
            Lineup::of({{"penalty-sgd"}, {"increasing-svrg"}, withLambda("penalty-saga", 3)});
        lineup.setLambda(20);
        lineup.add({"penalty-gd"});
        QCOMPARE(lineup.ticked(), (std::vector<MethodChoice>{withLambda("penalty-sgd", 20),
                                                             {"increasing-svrg"},
                                                             withLambda("penalty-saga", 20),
                                                             withLambda("penalty-gd", 20)}));
    }

    void aCopyKeepsALambdaOfItsOwn() {
        Lineup lineup = Lineup::of({{"penalty-sgd"}, {"penalty-sgd"}, {"penalty-sgd"}});
        lineup.setOption(1, lambdaKey, 5.0);
        lineup.setLambda(20);
        lineup.setLambda(30);
        QCOMPARE(lineup.ticked(),
                 (std::vector{withLambda("penalty-sgd", 30), withLambda("penalty-sgd", 5),
                              withLambda("penalty-sgd", 30)}));
    }

    void theSharedLambdaFollowsTheFirstMethod() {
        Lineup lineup = Lineup::of({{"epapd"}, withLambda("penalty-sgd", 7)});
        QCOMPARE(lineup.lambda, std::optional(7.0));
        lineup.setOption(1, lambdaKey, 9.0);
        QCOMPARE(lineup.lambda, std::optional(9.0));
        lineup.setOption(1, lambdaKey, std::nullopt);
        QVERIFY(!lineup.lambda);
    }
};

LAMBDASCOPE_TEST(LineupTest)

} // namespace lambdascope

#include "lineup_test.moc"
