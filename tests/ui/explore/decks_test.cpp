#include "tests/ui/explore/explore_fixture.h"
#include "ui/explore/decks/gallery_dialog.h"
#include "ui/explore/decks/pages_dialog.h"
#include "ui/widgets/prompts.h"

#include <QListWidget>
#include <QPushButton>
#include <QSettings>
#include <QTemporaryDir>

namespace lambdascope {

class DecksTest : public QObject {
    Q_OBJECT

    static void save(const test::ExploreWindow& app, const QString& path) {
        test::trigger(app.explore, "saveScene");
        test::answerFileDialog(path);
        QTRY_VERIFY(!app.window.isWindowModified());
    }

private slots:
    void cleanup() { QSettings().clear(); }

    void aDeckIsBuiltReorderedSavedAndReopened() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("talk.json");
        test::ExploreWindow app;
        test::trigger(app.explore, "addCopy");
        app.type("objective", "x + y");
        app.slider.setLambda(300);
        test::trigger(app.explore, "addFromGallery");
        auto& gallery = test::openDialog<GalleryDialog>();
        test::child<QListWidget>(gallery).setCurrentRow(galleryPageOf("jump").value());
        gallery.accept();
        test::trigger(app.explore, "addNewPage");

        test::trigger(app.explore, "arrangePages");
        auto& pages = test::openDialog<PagesDialog>();
        test::child<QPushButton>(pages, "removePage").click();
        test::child<QListWidget>(pages).setCurrentRow(1);
        test::child<QPushButton>(pages, "movePageUp").click();
        test::typeInto(test::child<QLineEdit>(pages), "A talk");
        pages.accept();
        VERIFY_CONTAINS(app.label("deckHeading"), "1 of 3");
        save(app, path);

        const Deck deck = openDeck(path.toStdString());
        QCOMPARE(deck.title, "A talk");
        QCOMPARE(deck.scenes.size(), 3U);
        QCOMPARE(deck.scenes[0].objective, "x + y");
        QCOMPARE(deck.scenes[0].lambda, 300.0);
        QVERIFY(deck.scenes[1] == *findGalleryScene("x2y2"));
        QVERIFY(deck.scenes[2] == *findGalleryScene("jump"));

        app.open("wedge");
        app.open(path);
        QVERIFY(app.explore.decks().all().back().deck() == deck);
        const Exportable document = app.explore.exportables().at(1);
        QCOMPARE(document.frameCount, 3);
        QCOMPARE(document.frame(0).plots().at(0).as<PlanePicture>().lambda, 300.0);

        // With no window manager, nothing hands the keys back after a dialog.
        app.window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&app.window));

        // A page's λ is worth saving, but not what a lecture does to it.
        app.press(Qt::Key_F5);
        app.press(Qt::Key_Right);
        app.press(Qt::Key_Escape);
        QVERIFY(app.slider.lambda() > 300);
        QVERIFY(!app.explore.isModified());
        app.slider.setLambda(5);
        QTRY_VERIFY(app.window.isWindowModified());
    }

    void pagingAsksNothingAndLosesNoEdit() {
        test::ExploreWindow app;
        app.open("lesson");
        const std::string original = app.scene().objective;
        app.type("objective", "x + sin(y)");
        app.type("objective", "sin(x) + log(x", false);
        app.press(Qt::Key_F5);
        app.press(Qt::Key_PageDown);
        VERIFY_CONTAINS(app.label("deckHeading"), "2 of");
        QVERIFY(QApplication::activeModalWidget() == nullptr && app.explore.isModified());
        app.press(Qt::Key_PageUp);
        app.press(Qt::Key_PageUp);
        QCOMPARE(app.scene().objective, "x + sin(y)");
        test::trigger(app.explore, "undo");
        QCOMPARE(app.scene().objective, original);
        QVERIFY(!app.explore.isModified());
    }

    void pageDownLeavesOnesOwnSceneAlone() {
        test::ExploreWindow app;
        test::trigger(app.explore, "newScene");
        app.settle();
        app.press(Qt::Key_PageDown);
        QCOMPARE(app.scene().objective, "x^2 + y^2");
        VERIFY_CONTAINS(test::child<QLabel>(app.window, "status").text(), "in no deck");
    }

    void theTourHasItsOwnScenesAndGivesBackWhatWasOpen() {
        test::ExploreWindow app;
        QVERIFY(test::child<QWidget>(app.explore, "welcome").isVisible());
        app.type("objective", "x + y");
        test::child<QAbstractButton>(app.explore, "showPulls").click();
        app.slider.setLambda(77);
        const PlaneLayers layers = app.picture().layers;

        app.press(Qt::Key_F1);
        for (const Scene& stop : findBuiltInDeck("tour")->scenes) {
            QVERIFY(app.scene() == stop);
            QCOMPARE(app.picture().lambda, stop.lambda);
            app.press(Qt::Key_PageDown);
        }
        QCOMPARE(app.scene().objective, "x + y");
        QCOMPARE(app.slider.lambda(), 77.0);
        QVERIFY(app.picture().layers == layers && app.explore.isModified());
        QVERIFY(!test::child<QWidget>(app.explore, "welcome").isVisible());
    }
};

LAMBDASCOPE_TEST(DecksTest)

} // namespace lambdascope

#include "decks_test.moc"
