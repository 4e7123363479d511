#include "tests/ui/explore/explore_fixture.h"
#include "ui/explore/decks/gallery_dialog.h"
#include "ui/widgets/appearance.h"

#include <QComboBox>
#include <QListWidget>
#include <QMenuBar>
#include <QSettings>
#include <QSplitter>

namespace lambdascope {

class PresentingTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { QSettings().clear(); }

    void oneKeyLeavesOnlyTheFigureAndTheSlider() {
        test::ExploreWindow app;
        app.press(Qt::Key_F5);
        QVERIFY(app.window.isFullScreen());
        QVERIFY(app.canvas.figureStyle().scale >= 1.25);
        QVERIFY(app.canvas.isVisible() && app.slider.isVisible());
        QVERIFY(!app.window.menuBar()->isVisible());
        QVERIFY(!test::child<QLineEdit>(app.explore, "objective").isVisible());

        app.press(Qt::Key_PageDown);
        QCOMPARE(app.explore.decks().galleryName(), "interval");
        app.press(Qt::Key_PageUp);
        app.press(Qt::Key_PageUp);
        QCOMPARE(app.explore.decks().galleryName(), "lattice");

        app.press(Qt::Key_Escape);
        QVERIFY(!app.window.isFullScreen());
        QCOMPARE(app.canvas.figureStyle().scale, 1.0);
    }

    void aLecturerCanCallUpBoundsParametersAndCoordinates() {
        const test::ExploreWindow app;
        app.type("objective", "a x^2 + y^2");
        app.press(Qt::Key_F5);
        const auto shownSliders = [&app] {
            return std::ranges::count_if(app.explore.findChildren<QWidget*>("parameterSlider_a"),
                                         &QWidget::isVisible);
        };
        const auto& bounds = test::child<QWidget>(app.explore, "bounds");
        const auto& readout = test::child<Readout>(app.explore);
        QVERIFY(shownSliders() == 0 && !bounds.isVisible() && !readout.isVisible());
        for (const Qt::Key key : {Qt::Key_B, Qt::Key_P, Qt::Key_C}) {
            app.press(key);
        }
        QVERIFY(shownSliders() == 1 && bounds.isVisible() && readout.isVisible());
        app.press(Qt::Key_F9);
        QVERIFY(test::child<QWidget>(app.explore, "showPulls").isVisible());
    }

    void theArrowsMoveLambdaEvenAfterADrag() {
        const test::ExploreWindow app;
        app.press(Qt::Key_F5);
        app.canvas.setFocus();
        app.dragOnCanvas({2.5, 0.3}, {2.4, 0.2});
        const Box panned = app.canvas.plane().planeMap().view();
        app.press(Qt::Key_Right, Qt::ShiftModifier);
        QCOMPARE(app.slider.lambda(), 100.0);
        app.press(Qt::Key_Down);
        QVERIFY(app.slider.lambda() < 100);
        QVERIFY(app.canvas.plane().planeMap().view() == panned);
    }

    void themeAndLayoutAreRemembered() {
        {
            test::ExploreWindow app({1280, 720});
            test::trigger(app.window, "darkTheme");
            test::child<QSplitter>(app.explore, "sideAndFigure").setSizes({400, 879});
            QVERIFY(app.window.close());
        }
        applyTheme(Theme::light());
        const test::ExploreWindow app({1280, 720});
        QCOMPARE(app.canvas.grab().toImage().pixelColor(1, 1), Theme::dark().paper);
        COMPARE_NEAR(test::child<QSplitter>(app.explore, "sideAndFigure").sizes()[0], 400, 4);
    }

    void fitsALaptopAndGivesThePlotsTheRoom() {
        const test::ExploreWindow app({1016, 728});
        QCOMPARE(app.window.size(), QSize(1016, 728));
        QVERIFY(app.canvas.width() > 400);
        app.press(Qt::Key_F9);
        QVERIFY(app.canvas.width() > 580);
        app.press(Qt::Key_F7);
        QCOMPARE(app.canvas.width(), 1016);
        app.press(Qt::Key_F8);
        QCOMPARE(test::child<QWidget>(app.explore, "rates").width(), 1016);
        app.press(Qt::Key_Right, Qt::ShiftModifier);
        QCOMPARE(app.slider.lambda(), 100.0);

        test::trigger(app.explore, "gallery");
        const QSize gallery = test::openDialog<GalleryDialog>().size();
        QVERIFY(gallery.width() <= 1016 && gallery.height() <= 728);
    }

    void tabReachesEveryControl() {
        const test::ExploreWindow app;
        app.type("objective", "a x^2 + y^2");
        test::child<QListWidget>(app.explore, "sets").setCurrentRow(1);
        QStringList reached;
        for (int stop = 0; stop < 80; ++stop) {
            QTest::keyClick(app.window.windowHandle(), Qt::Key_Tab);
            reached.append(QApplication::focusWidget()->objectName());
        }
        for (const QWidget* control : app.explore.findChildren<QWidget*>()) {
            if (control->isVisible() && control->isEnabled() && control->focusProxy() == nullptr &&
                (control->focusPolicy() & Qt::TabFocus) != 0) {
                QVERIFY2(reached.contains(control->objectName()),
                         qPrintable(control->objectName()));
            }
        }
        QCOMPARE(reached.value(reached.indexOf("sense") + 1), "objective");
    }

    void selectingASetMovesNoControl() {
        const test::ExploreWindow app;
        const auto& below = test::child<QWidget>(app.explore, "typedConstraint");
        const QPoint before = below.mapToGlobal(QPoint());
        test::child<QListWidget>(app.explore, "sets").setCurrentRow(1);
        app.settle();
        QVERIFY(test::child<QWidget>(app.explore, "field_radius").isVisible());
        QCOMPARE(below.mapToGlobal(QPoint()), before);
    }

    void aTextBoxLeavesTheWindowItsShortcuts() {
        const test::ExploreWindow app;
        auto& box = test::child<QLineEdit>(app.explore, "objective");
        box.setFocus();
        // This platform's boxes do not want Ctrl+E, so a key that they do want stands in for it.
        test::child<QAction>(app.window, "darkTheme").setShortcut(QKeySequence::SelectAll);
        app.press(Qt::Key_A, Qt::ControlModifier);
        QVERIFY(currentTheme().isDark && !box.hasSelectedText());
    }

    void theWheelLeavesABoxAlone() {
        const test::ExploreWindow app;
        int tried = 0;
        for (QComboBox* box : app.explore.findChildren<QComboBox*>()) {
            if (box->isVisible()) {
                const int before = box->currentIndex();
                QWheelEvent turn({5, 5}, box->mapToGlobal(QPointF(5, 5)), {}, {0, -120},
                                 Qt::NoButton, Qt::NoModifier, Qt::NoScrollPhase, false);
                QApplication::sendEvent(box, &turn);
                QCOMPARE(box->currentIndex(), before);
                ++tried;
            }
        }
        QVERIFY(tried >= 3);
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
