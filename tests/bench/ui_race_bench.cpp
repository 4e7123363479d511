// The race in the window: the cost of one live redraw, and how much the plots slow the methods.

#include "tests/bench/bare_replot.h"
#include "ui/experiment/experiment_workspace.h"
#include "ui/experiment/session/session.h"
#include "ui/widgets/appearance.h"

#include <QEventLoop>
#include <fmt/format.h>

namespace lambdascope::bench {
namespace {

constexpr double shortRaceSeconds = 0.4;
constexpr double longRaceSeconds = 5;
constexpr int racePairs = 5;

template <typename Sender>
void waitForSignal(Sender& sender, void (Sender::*signal)()) {
    QEventLoop loop;
    QObject::connect(&sender, signal, &loop, &QEventLoop::quit);
    loop.exec();
}

const RaceResult& raceInWindow(Session& session, double seconds) {
    session.setLimits({.budget = {BudgetUnit::Seconds, seconds}});
    session.run();
    waitForSignal(session.race(), &RaceRunner::stateChanged);
    return session.race().result().value().race;
}

/// By the wall clock, so that time lost outside the methods' own clocks counts too.
double stepsPerSecond(const std::function<RaceResult()>& race) {
    RaceResult result;
    const double seconds = secondsOf([&] { result = race(); });
    double steps = 0;
    for (const Run& run : result.runs) {
        steps += static_cast<double>(run.steps);
    }
    return steps / seconds;
}

void compareSteps(Session& session) {
    const SolvedProblem& solved = *session.solved();
    std::vector<double> ratios;
    for (int pair = 0; pair < racePairs; ++pair) {
        const double watched =
            stepsPerSecond([&] { return raceInWindow(session, shortRaceSeconds); });
        const double alone = stepsPerSecond([&] {
            return runRace(solved.problem.general(), solved.raceOptimum(),
                           session.experiment().raceSettings());
        });
        ratios.push_back(watched / alone);
    }
    printRatio("steps a second with live plots, against no window", percentile(ratios, 0.5),
               Goal::AtLeast, 0.9);
}

/// From the arrival of a result to its pixels: the curves, the replot, the table and the painting.
void compareRedraw(Session& session, QCustomPlot& figure) {
    raceInWindow(session, longRaceSeconds);
    const SavedResult result = session.race().result().value();
    std::vector<double> samples(100);
    for (double& sample : samples) {
        sample = secondsOf([&] {
            session.race().show(result);
            waitForSignal(figure, &QCustomPlot::afterReplot);
            QCoreApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
        });
    }
    const double redraw = percentile(samples, 0.5);
    const double bare = bareReplotSeconds();
    fmt::print("after {} s a method, a redraw takes {} and the bare replot {}\n", longRaceSeconds,
               formatSeconds(redraw), formatSeconds(bare));
    printRatio("live redraw of six methods on four plots, against the bare replot", redraw / bare,
               Goal::AtMost, 5);
}

void benchmarkRaceWindow() {
    applyTheme(Theme::light());
    ExperimentWorkspace workspace;
    Session& session = workspace.session();
    ProblemSpec spec{.random = {.count = 100}};
    if (const std::filesystem::path a1a = dataPath("libsvm/a1a"); exists(a1a)) {
        spec.data.source = a1a.string();
    }
    session.setProblem(spec);
    workspace.resize(1440, 860);
    workspace.show();
    waitForSignal(session, &Session::problemChanged);
    fmt::print("{}\n", session.solved()->record.title());
    compareSteps(session);
    // Lines 3.3 pixels wide, as on a projector.
    workspace.setFigureStyle({&Theme::light(), 1.5});
    compareRedraw(session, *workspace.findChild<QCustomPlot*>("raceFigure"));
}

} // namespace
} // namespace lambdascope::bench

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    lambdascope::bench::benchmarkRaceWindow();
    lambdascope::Job::waitForAll();
    return 0;
}
