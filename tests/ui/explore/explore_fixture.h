#pragma once

#include "tests/support/widgets.h"
#include "ui/explore/explore_workspace.h"
#include "ui/explore/panels/readout.h"
#include "ui/explore/views/canvas.h"
#include "ui/explore/views/look_views.h"
#include "ui/shell/main_window.h"
#include "ui/widgets/lambda_slider.h"

#include <QLabel>
#include <QLineEdit>

namespace lambdascope::test {

/// The real window, shown on the Explore workspace with its first scene solved.
struct ExploreWindow {
    explicit ExploreWindow(QSize size = {1440, 860}) {
        showWindow(window, size);
        settle();
    }

    /// Waits until the full answer and the field are on the canvas.
    void settle() const {
        if (!QTest::qWaitFor(
                [this] {
                    return !explore.framer().isBusy() && explore.solver().isSettled() &&
                           child<LookViews>(explore).isSettled();
                },
                60'000)) {
            throw std::runtime_error("the scene was not solved");
        }
        QApplication::processEvents();
    }

    void open(const QString& nameOrPath) {
        const int before = explore.document().loadCount();
        window.openFile(nameOrPath);
        if (!QTest::qWaitFor([&] { return explore.document().loadCount() > before; }, 60'000)) {
            throw std::runtime_error("the scene did not open");
        }
        settle();
    }

    void type(const QString& boxName, const QString& text, bool enter = true) const {
        auto& box = child<QLineEdit>(explore, boxName);
        typeInto(box, text);
        if (enter) {
            QTest::keyClick(&box, Qt::Key_Return);
        }
        settle();
    }

    /// A key for the window, as the keyboard would send it.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const {
        QTest::keyClick(window.windowHandle(), key, modifiers);
        settle();
    }

    void dragOnCanvas(Point from, Point to) const {
        const PlaneMap map = canvas.plane().planeMap();
        drag(canvas, map(from), map(to));
        settle();
    }

    const Scene& scene() const { return explore.document().scene(); }
    PlanePicture picture() const { return canvas.plane().shownPicture(); }
    QString numbers() const { return child<Readout>(explore).text(); }
    QString label(const QString& name) const { return child<QLabel>(explore, name).text(); }

    MainWindow window;
    ExploreWorkspace& explore = child<ExploreWorkspace>(window);
    Canvas& canvas = child<Canvas>(explore);
    LambdaSlider& slider = child<LambdaSlider>(explore);
};

} // namespace lambdascope::test
