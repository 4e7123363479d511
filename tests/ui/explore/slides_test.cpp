#include "tests/ui/explore/explore_fixture.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/figures/text_plot.h"
#include "ui/paint/markup.h"

#include <QSettings>
#include <QTemporaryDir>
#include <QToolButton>

namespace lambdascope {

class SlidesTest : public QObject {
    Q_OBJECT

    /// A page of text, and one whose answer, x* = (0.7315, 0), starts hidden.
    static constexpr const char* talk = R"({"format": "lambdascope-deck", "version": 2, "scenes": [
        {"title": "Why $\\lambda$?", "notes": "Take $\\frac{a}{b}$.", "private_notes": "Smile"},
        {"objective": "x^2 + y^2", "parameters": {"c": {"value": 0.7315, "min": 0.5, "max": 1}},
         "sets": [{"type": "formula", "formula": "x >= c"}], "notes": "Find x*.", "lambda": 1,
         "domain": {"x": [-1, 2], "y": [-1, 1]}, "penalty": "exact",
         "view": {"hide_answer": true, "trails": true, "steps": 5}}]})";

    QString talkFile() const {
        QFile file(folder_.filePath("talk.json"));
        if (!file.open(QIODevice::WriteOnly) || file.write(talk) < 0) {
            throw std::runtime_error("the deck could not be written");
        }
        return file.fileName();
    }

    static int csvRows(const Sheet& sheet) {
        return static_cast<int>(std::ranges::count(sheetCsv(sheet), '\n')) - 1;
    }

    QTemporaryDir folder_;

private slots:
    void cleanup() { QSettings().clear(); }

    void aDeckNeedsVersion2OnlyForWhatIsNew() {
        const Deck deck = parseDeck(talk, "talk");
        QVERIFY(parseDeck(formatDeck(deck), "again") == deck);
        VERIFY_CONTAINS(QString::fromStdString(formatDeck(deck)).left(60), R"("version": 2)");
        const Deck plain{{}, {*findGalleryScene("jump")}};
        VERIFY_CONTAINS(QString::fromStdString(formatDeck(plain)).left(60), R"("version": 1)");
    }

    void textAndPrivateNotesAreShownToWhomTheyBelong() {
        test::ExploreWindow app;
        app.window.openFile(talkFile());
        const auto& page = test::child<Figure>(app.explore, "textPage");
        QTRY_VERIFY(page.isVisible());
        QVERIFY(!app.slider.isVisible());
        QCOMPARE(plainText(page.shownSheet().plots().at(0).as<TextPlot>().markup), "Take a/b.");
        VERIFY_CONTAINS(app.label("deckHeading"), "Why λ?");
        const auto& mine = test::child<QLabel>(app.explore, "privateNotes");
        QVERIFY(mine.isVisible() && mine.text().endsWith("Smile"));
        test::trigger(app.window, "present");
        QVERIFY(!mine.isVisible());
        QVERIFY(handoutOf(parseDeck(talk, "talk"), Answers::All).scenes[0].privateNotes.empty());
    }

    void oneKeyRevealsTheAnswerForOneLectureOnly() {
        test::ExploreWindow app;
        app.window.openFile(talkFile());
        QTRY_VERIFY(app.scene().view.layout == SceneLayout::Text);
        app.press(Qt::Key_PageDown);
        app.press(Qt::Key_F5);
        QVERIFY(!app.picture().analysis && !app.picture().snapshot && app.picture().trails.empty());
        QCOMPARE(app.numbers(), "");
        QCOMPARE(app.label("multipliers"), "");
        for (const Exportable& exportable : app.explore.exportables()) {
            const bool isLive = exportable.isAnimation();
            const Sheet sheet = isLive ? exportable.frame(1) : exportable.sheet;
            QVERIFY2(csvRows(sheet) == 0 && !sheet.caption.contains("x^{*}"),
                     qPrintable(exportable.name));
        }
        app.press(Qt::Key_H);
        VERIFY_CONTAINS(app.numbers(), "0.7315");
        QVERIFY(app.picture().snapshot && !app.picture().trails.empty());
        app.press(Qt::Key_Escape);
        QVERIFY(app.scene().view.hidesAnswer && !app.explore.isModified());
    }

    void aHandoutHasAllTheAnswersOrNone() {
        Deck deck = parseDeck(talk, "talk");
        deck.scenes.push_back(*findGalleryScene("jump"));
        const auto answered = [&deck](Answers answers, int page) {
            return csvRows(deckExportable(deck, answers).frame(page)) > 0;
        };
        QVERIFY(!answered(Answers::AsSaved, 1) && answered(Answers::AsSaved, 2));
        QVERIFY(answered(Answers::All, 1) && !answered(Answers::None, 2));
    }

    void aParameterPlaysAndIsExported() {
        test::ExploreWindow app;
        app.window.openFile(talkFile());
        QTRY_VERIFY(app.scene().view.layout == SceneLayout::Text);
        app.press(Qt::Key_PageDown);
        app.press(Qt::Key_H);
        const Exportable animation = app.explore.exportables().at(7);
        QCOMPARE(animation.name, "Animation: the sweep of c");
        for (const auto& [frame, c] : {std::pair(0, 0.5), {animation.frameCount - 1, 1.0}}) {
            const Plot plot = animation.frame(frame).plots().at(0);
            QVERIFY(std::abs(plot.as<PlanePicture>().analysis->optimum->x.x - c) < 1e-7);
        }
        test::child<QToolButton>(app.explore, "parameterPlay_c").click();
        QTRY_COMPARE_WITH_TIMEOUT(app.scene().parameters[0].value, 1.0, 60'000);
        test::trigger(app.explore, "undo");
        QCOMPARE(app.scene().parameters[0].value, 0.7315);
    }

    void anAudienceSeesOnlyTheNoticeThatChangesTheMeaning() {
        const auto caption = [](const Scene& scene) {
            return sceneSheet(solveToShow(scene, {}), ExploreFigure::Canvas).caption;
        };
        QVERIFY(!caption(*findGalleryScene("tangent")).contains("regular"));
        VERIFY_CONTAINS(caption(parseFramedScene("min x^2 + y^2 s.t. x >= 1, x <= -1", "-", {})),
                        "there is no x^{*}.");

        test::ExploreWindow app;
        app.open("tangent");
        VERIFY_CONTAINS(app.label("findings"), "regular");
        app.press(Qt::Key_F5);
        QCOMPARE(app.label("findings"), "");
    }
};

LAMBDASCOPE_TEST(SlidesTest)

} // namespace lambdascope

#include "slides_test.moc"
