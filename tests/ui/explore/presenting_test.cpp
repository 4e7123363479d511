#include "tests/ui/explore/explore_fixture.h"
#include "ui/explore/panels/tour.h"
#include "ui/widgets/appearance.h"

#include <QMenuBar>
#include <QSettings>
#include <QSplitter>

namespace lambdascope {

class PresentingTest : public QObject {
    Q_OBJECT

    static void press(test::ExploreWindow& app, Qt::Key key) {
        QTest::keyClick(app.window.windowHandle(), key);
        app.settle();
    }

private slots:
    void cleanup() { QSettings().clear(); }

    void oneKeyLeavesOnlyTheFigureAndTheSlider() {
        test::ExploreWindow app;
        press(app, Qt::Key_F5);
        QVERIFY(app.window.isFullScreen());
        QVERIFY(app.canvas.figureStyle().scale >= 1.25);
        QVERIFY(app.canvas.isVisible() && app.slider.isVisible());
        QVERIFY(!app.window.menuBar()->isVisible());
        QVERIFY(!test::child<QLineEdit>(app.explore, "objective").isVisible());

        press(app, Qt::Key_PageDown);
        QCOMPARE(app.explore.document().origin().galleryName, "interval");
        press(app, Qt::Key_PageUp);
        press(app, Qt::Key_PageUp);
        QCOMPARE(app.explore.document().origin().galleryName, "lattice");

        press(app, Qt::Key_Escape);
        QVERIFY(!app.window.isFullScreen());
        QCOMPARE(app.canvas.figureStyle().scale, 1.0);
    }

    void theTourSetsSceneAndLambda() {
        test::ExploreWindow app;
        const auto& tour = test::child<Tour>(app.explore);
        press(app, Qt::Key_F1);
        QStringList visited;
        for (int stop = 0; stop < 20 && tour.isVisible(); ++stop) {
            visited.append(QString("%1 %2")
                               .arg(app.explore.document().origin().galleryName)
                               .arg(app.picture().lambda));
            press(app, Qt::Key_PageDown);
        }
        QCOMPARE(visited.size(), 8);
        QCOMPARE(visited.mid(4, 3), QStringList({"x2y2 10000", "wedge 100", "jump 0.45"}));
    }

    void themeAndLayoutAreRemembered() {
        {
            test::ExploreWindow app({1280, 720});
            test::trigger(app.window, "darkTheme");
            test::child<QSplitter>(app.explore).setSizes({400, 500, 378});
            QVERIFY(app.window.close());
        }
        applyTheme(Theme::light());
        const test::ExploreWindow app({1280, 720});
        QCOMPARE(app.canvas.grab().toImage().pixelColor(1, 1), Theme::dark().paper);
        COMPARE_NEAR(test::child<QSplitter>(app.explore).sizes()[0], 400, 4);
    }

    void fitsASmallScreen() {
        const test::ExploreWindow app({1280, 720});
        QCOMPARE(app.window.size(), QSize(1280, 720));
        QVERIFY(app.canvas.plane().box().width() > 450);
    }

    void everyControlHasANameForScreenReaders() {
        const test::ExploreWindow app;
        int checked = 0;
        for (const QWidget* control : app.explore.findChildren<QWidget*>()) {
            const bool takesKeys =
                control->isVisible() && (control->focusPolicy() & Qt::TabFocus) != 0;
            if (takesKeys && control->focusProxy() == nullptr) {
                QVERIFY2(!control->accessibleName().isEmpty(), control->metaObject()->className());
                ++checked;
            }
        }
        QVERIFY(checked > 15);
    }

    void noTwoActionsShareAShortcut() {
        test::ExploreWindow app;
        for (const char* workspace : {"showExplore", "showExperiment"}) {
            test::trigger(app.window, workspace);
            QSet<QKeySequence> taken;
            for (const QAction* action : app.window.actions()) {
                for (const QKeySequence& keys : action->shortcuts()) {
                    QVERIFY2(!taken.contains(keys), qPrintable(keys.toString()));
                    taken.insert(keys);
                }
            }
        }
    }
};

LAMBDASCOPE_TEST(PresentingTest)

} // namespace lambdascope

#include "presenting_test.moc"
