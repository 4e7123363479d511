#include "core/base/files.h"
#include "tests/ui/explore/explore_fixture.h"
#include "ui/widgets/prompts.h"

#include <QDir>
#include <QSettings>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace lambdascope {

/// A window that is destroyed without being closed leaves what a crash would.
class RecoveryTest : public QObject {
    Q_OBJECT

    static QDir journals() {
        return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
               "/lambdascope/windows";
    }

    static bool isInAJournal(const std::string& text) {
        return std::ranges::any_of(
            journals().entryInfoList({"*.json"}), [&](const QFileInfo& file) {
                return readFile(toPath(file.filePath()), 1'000'000).find(text) != std::string::npos;
            });
    }

    static void crashAfterTyping(const char* objective) {
        test::ExploreWindow app;
        app.window.start();
        app.type("objective", objective);
        QTRY_VERIFY_WITH_TIMEOUT(isInAJournal(objective), 60'000);
    }

private slots:
    void cleanup() {
        Job::waitForAll();
        QSettings().clear();
        journals().removeRecursively();
    }

    void aCrashedWindowsDeckAndGalleryEditsAreOffered() {
        {
            test::ExploreWindow app;
            app.window.start();
            app.type("objective", "x + 7y");
            app.press(Qt::Key_PageDown);
            test::trigger(app.explore, "addCopy");
            app.slider.setLambda(42);
            app.type("objective", "x - 9y");
            QTRY_VERIFY_WITH_TIMEOUT(isInAJournal("x - 9y"), 60'000);

            // While that window lives, its work is not another's to take.
            test::ExploreWindow second;
            second.window.start();
            QVERIFY(QApplication::activeModalWidget() == nullptr);
            QVERIFY(second.window.close());
        }
        Job::waitForAll();
        test::ExploreWindow app;
        app.window.start();
        VERIFY_CONTAINS(test::answerMessageBox(QMessageBox::Yes), "New deck");
        QTRY_COMPARE(app.scene().objective, "x - 9y");
        QCOMPARE(app.slider.lambda(), 42.0);
        VERIFY_CONTAINS(app.label("deckHeading"), "2 of 2");
        QVERIFY(app.explore.isModified());
        QCOMPARE(app.explore.decks().all().front().pages[0].scene.objective, "x + 7y");
    }

    void workIsKeptUntilItIsDiscarded() {
        crashAfterTyping("x + 7y");
        for (const auto answer : {QMessageBox::Cancel, QMessageBox::Discard}) {
            Job::waitForAll();
            test::ExploreWindow app;
            app.window.start();
            test::answerMessageBox(answer);
            QCOMPARE(app.scene().objective, "x^2 * y^2");
            QVERIFY(app.window.close());
            QCOMPARE(isInAJournal("x + 7y"), answer == QMessageBox::Cancel);
        }
    }

    void aStartReturnsToWhereOneWasWithoutWhatWasDiscarded() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("talk.json");
        const Deck deck{"Talk", {*findGalleryScene("wedge"), *findGalleryScene("jump")}};
        writeFileAtomically(toPath(path), formatDeck(deck));
        {
            test::ExploreWindow app;
            app.window.start();
            app.open(path);
            app.press(Qt::Key_PageDown);
            app.type("objective", "x + 7y");
            QVERIFY(!app.window.close());
            test::answerMessageBox(QMessageBox::Discard);
            QTRY_VERIFY(!app.window.isVisible());
        }
        Job::waitForAll();
        test::ExploreWindow app;
        app.window.start();
        QTRY_COMPARE(app.explore.documentName(), "talk.json");
        QVERIFY(app.scene() == deck.scenes[1] && !app.explore.isModified());
    }
};

LAMBDASCOPE_TEST(RecoveryTest)

} // namespace lambdascope

#include "recovery_test.moc"
