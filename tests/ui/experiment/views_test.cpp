#include "core/data/experiment/model_report.h"
#include "core/solver/exact/penalty_path.h"
#include "tests/ui/experiment/experiment_driver.h"
#include "ui/experiment/sheets/cost_sheet.h"
#include "ui/experiment/sheets/race_sheet.h"
#include "ui/figures/chart_extent.h"
#include "ui/figures/method_looks.h"
#include "ui/widgets/bounds_list.h"

#include <QSlider>

#include <set>

namespace lambdascope {

class ViewsTest : public QObject {
    Q_OBJECT

    static QListWidgetItem* rowStarting(const BoundsList& list, const QString& start) {
        return list.findItems(start, Qt::MatchStartsWith).value(0);
    }

private slots:
    void thePathFollowsTheSlider() {
        test::ExperimentDriver user;
        user.showTab(1);
        auto& bounds = test::child<BoundsList>(user.workspace);
        QTRY_VERIFY_WITH_TIMEOUT(rowStarting(bounds, "Constants"), 60'000);
        user.enter("lambdaBox", "10");
        QTest::keyClick(&test::child<QSlider>(user.workspace, "lambdaTrack"), Qt::Key_Right,
                        Qt::ShiftModifier);
        QTRY_COMPARE_WITH_TIMEOUT(bounds.item(0)->text().trimmed(), "At λ = 100", 60'000);

        const std::vector<Chart> charts = user.charts("pathFigure");
        const Chart& distances = charts.at(0);
        const Chart& weights = charts.at(1);
        const Chart& accuracy = charts.at(3);
        QCOMPARE(distances.cursor, std::optional(100.0));
        VERIFY_CONTAINS(distances.series.at(0).label, "slope −2.00");
        QCOMPARE(weights.series.size(), 120);

        const SolvedProblem& solved = *user.workspace.session().solved();
        const PenaltyPoint first = solvePenalised(solved.problem, {}, 0.01);
        Index largest = 0;
        solved.exact.optimum->x.cwiseAbs().maxCoeff(&largest);
        QCOMPARE(weights.series.at(115).label, QString("x%1").arg(largest + 1));
        COMPARE_NEAR(weights.series.at(115).y.front(), first.x[largest], 1e-8);
        COMPARE_NEAR(accuracy.series.at(0).y.front(),
                     100 * assessFit(solved, first.x).training.accuracy, 1e-9);

        rowStarting(bounds, "2 (iv)")->setCheckState(Qt::Checked);
        QTRY_COMPARE(user.charts("pathFigure")[0].series.size(), distances.series.size() + 1);
        QCOMPARE(user.workspace.exportables().at(0).name, "λ path");
    }

    void theCostTableFollowsDelta() {
        test::ExperimentDriver user;
        user.showTab(2);
        QTRY_VERIFY_WITH_TIMEOUT(user.text("measuredCosts").contains("One gradient"), 60'000);
        for (const double delta : {1e-1, 1e-12}) {
            user.enter("deltaBox", QString::number(delta));
            const Chart chart = user.charts("costFigure").at(0);
            QCOMPARE(chart.cursor, std::optional(delta));
            for (int row = 0; row < 5; ++row) {
                const std::vector<double>& ratios = chart.series.at(row).y;
                const double ratio = delta == coarsestDelta ? ratios.back() : ratios.front();
                VERIFY_CONTAINS(user.cell("costTable", row, 5),
                                ratio > 1 ? "the penalty" : "projections");
            }
        }
    }

    void aWinnerThatDivesStaysOnThePlotWithoutFlatteningTheOthers() {
        RaceResult race{{}, RaceOptimum{Vector::Ones(1), 0}, {}};
        for (const auto& [method, last] : {std::pair("projected-svrg", 1e-29), {"epapd", 1e-3}}) {
            Run& run = race.runs.emplace_back();
            run.method = run.label = method;
            run.trace.resize(2);
            run.trace[0].dist2Optimum = 1;
            run.trace[1].dist2Optimum = last;
            run.trace[0].seconds = 0.1;
            run.trace[1].seconds = 1;
        }
        const Chart chart = raceCharts(race, {}, {}).front();
        const ChartExtent extent = measureChart(chart, {});
        QVERIFY(extent.needsLane);
        QVERIFY(extent.view->y.low > 1e-4 && extent.view->y.low < 1e-3);
        QCOMPARE(chart.series.front().y.back(), 1e-29);
    }

    void presentingLeavesTheFigureAndItsTitle() {
        test::ExperimentDriver user;
        user.tickOnly({0});
        user.race(1);
        user.workspace.setPresenting(true);
        QVERIFY(!test::child<QWidget>(user.workspace, "raceTable").isVisible());
        QVERIFY(!test::child<QWidget>(user.workspace, "runButton").isVisible());
        VERIFY_CONTAINS(test::child<Figure>(user.workspace, "raceFigure").shownSheet().title,
                        "Race on");
        user.workspace.setPresenting(false);
        QVERIFY(test::child<QWidget>(user.workspace, "raceTable").isVisible());
    }

    void aMethodHasOneLookThatNoOtherHas() {
        const auto traits = [](const Look& look) {
            return std::pair(Theme::light().seriesColour(look.colour).rgb(), look.dash);
        };
        std::vector<std::string> methods;
        for (const MethodInfo& method : allMethods()) {
            methods.push_back(method.name);
        }
        const std::size_t known = methods.size();
        methods.insert(methods.end(), {"epapd", "epapd", "from-a-later-release"});
        const std::vector<Look> looks = methodLooks(methods);
        std::set<std::pair<QRgb, Dash>> different;
        for (std::size_t i = 0; i < methods.size(); ++i) {
            different.insert(traits(looks[i]));
            QVERIFY(i >= known || traits(looks[i]) == traits(methodLooks({methods[i]}).front()));
        }
        QCOMPARE(different.size(), methods.size());
    }

    void durationsTakeTheHandiestUnit() {
        QCOMPARE(durationText(8.14e-8), "81.4 ns");
        QCOMPARE(durationText(0.25), "250 ms");
        QCOMPARE(durationText(5400), "1.5 h");
    }
};

LAMBDASCOPE_TEST(ViewsTest)

} // namespace lambdascope

#include "views_test.moc"
