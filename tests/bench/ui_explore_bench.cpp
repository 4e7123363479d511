// How long Explore takes to answer a move of the slider, a step of a drag and a turn of the
// surface, from the event until the window has painted the answer.

#include "core/plane/files/scene_file.h"
#include "tests/bench/bare_replot.h"
#include "ui/explore/explore_workspace.h"
#include "ui/explore/views/canvas.h"
#include "ui/explore/views/look_views.h"
#include "ui/landscape/surface_panel.h"
#include "ui/shell/main_window.h"
#include "ui/widgets/lambda_track.h"

#include <QInputDialog>
#include <QTemporaryDir>
#include <QTest>
#include <fmt/format.h>

namespace lambdascope::bench {
namespace {

class ExploreDriver {
public:
    ExploreDriver() {
        window_.resize(1440, 860);
        window_.show();
        QObject::connect(&canvas_, &QCustomPlot::afterReplot, [this] {
            drawn_ = canvas_.plane().shownPicture();
            drawnField_ = canvas_.plane().drawnScene();
        });
        QObject::connect(&surface_, &QCustomPlot::afterReplot, [this] {
            if (surface_.isVisible() && !surface_.panels().empty()) {
                drawn_ = surface_.panels().front()->shownPlot().as<SurfacePicture>().plane;
            }
        });
    }

    void open(const std::string& name) {
        window_.openFile(QString::fromStdString(name));
        settle();
    }

    void addHalfPlanes() {
        window_.findChild<QAction*>("addRandom")->trigger();
        window_.findChild<QInputDialog*>()->accept();
        settle();
    }

    void trigger(const char* action) {
        window_.findChild<QAction*>(action)->trigger();
        settle();
    }

    /// Drags the surface round, a few degrees at a time.
    std::vector<double> turns() {
        const QPointF start = surface_.rect().center();
        send(surface_, QEvent::MouseButtonPress, start);
        std::vector<double> seconds;
        for (int step = 1; step <= 60; ++step) {
            const std::optional<SurfaceAngles> before = drawn_.looking.angles;
            seconds.push_back(secondsOf([&] {
                send(surface_, QEvent::MouseMove, start + QPointF(8 * step, 0));
                paintUntil([&] { return drawn_.looking.angles != before; });
            }));
        }
        send(surface_, QEvent::MouseButtonRelease, start);
        return seconds;
    }

    std::vector<double> sliderMoves() {
        auto& track = *explore_.findChild<LambdaTrack*>();
        std::vector<double> seconds;
        for (int value = track.minimum() + 7; value <= track.maximum(); value += 53) {
            const double before = drawn_.lambda;
            seconds.push_back(secondsOf([&] {
                track.setValue(value);
                paintUntil([&] { return drawn_.lambda != before; });
            }));
        }
        return seconds;
    }

    /// Takes the first set by its first handle around a small circle.
    std::vector<double> dragSteps() {
        const PlaneMap map = canvas_.plane().planeMap();
        const QPointF start =
            map(explore_.solver().scene()->shapes().front()->handles(map.view()).front());
        send(canvas_, QEvent::MouseButtonPress, start);
        std::vector<double> seconds;
        for (int step = 1; step <= 60; ++step) {
            seconds.push_back(secondsOf([&] {
                send(canvas_, QEvent::MouseMove,
                     start + 30 * QPointF(std::sin(0.1 * step), 1 - std::cos(0.1 * step)));
                const CompiledScenePtr& scene = explore_.solver().scene();
                paintUntil([&] { return drawn_.analysis->scene == scene && drawnField_ == scene; });
            }));
        }
        send(canvas_, QEvent::MouseButtonRelease, start);
        window_.findChild<QAction*>("undo")->trigger();
        return seconds;
    }

private:
    void settle() {
        const LookViews& looks = *window_.findChild<LookViews*>();
        paintUntil([&] { return explore_.solver().isSettled() && looks.isSettled(); });
        QTest::qWait(50);
    }

    static void paintUntil(const std::function<bool()>& done) {
        while (!done()) {
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        QCoreApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
    }

    static void send(QWidget& figure, QEvent::Type type, QPointF at) {
        QMouseEvent event(type, at, at, Qt::LeftButton, Qt::LeftButton, Qt::NoModifier);
        QCoreApplication::sendEvent(&figure, &event);
    }

    MainWindow window_;
    ExploreWorkspace& explore_ = *window_.findChild<ExploreWorkspace*>();
    Canvas& canvas_ = *window_.findChild<Canvas*>();
    Figure& surface_ = *window_.findChild<Figure*>("surface");
    PlanePicture drawn_;
    CompiledScenePtr drawnField_;
};

void measureExplore() {
    const double replot = bareReplotSeconds();
    fmt::print("A bare replot of a 500 × 500 colour map: {}\n", formatSeconds(replot));
    fmt::print("95th percentiles at 1440 × 860, from the event until the answer is painted:\n");
    const auto report = [replot](const std::string& label, const std::vector<double>& seconds,
                                 double target) {
        const double slow = percentile(seconds, 0.95);
        printRatio(fmt::format("{}, {}", label, formatSeconds(slow)), slow / replot, Goal::AtMost,
                   target);
    };
    ExploreDriver driver;
    for (const GalleryScene& entry : gallery()) {
        driver.open(entry.name);
        report(entry.name + ", slider move", driver.sliderMoves(), 4);
        report(entry.name + ", drag step", driver.dragSteps(), 10);
        driver.trigger("allPenalties");
        report(entry.name + ", slider move with every penalty", driver.sliderMoves(), 4);
        driver.trigger("allPenalties");
        driver.trigger("lookSurface");
        report(entry.name + ", slider move on the surface", driver.sliderMoves(), 8);
        report(entry.name + ", turn of the surface", driver.turns(), 8);
        driver.trigger("lookMap");
    }
    driver.open("x2y2");
    driver.addHalfPlanes();
    report("x2y2 with 200 half-planes, slider move", driver.sliderMoves(), 4);
    report("x2y2 with 200 half-planes, drag step", driver.dragSteps(), 10);
}

} // namespace
} // namespace lambdascope::bench

int main(int argc, char** argv) {
    const QTemporaryDir settings;
    qputenv("XDG_CONFIG_HOME", settings.path().toUtf8());
    qputenv("XDG_DATA_HOME", settings.path().toUtf8());
    const QApplication application(argc, argv);
    lambdascope::bench::measureExplore();
    lambdascope::Job::waitForAll();
    return 0;
}
