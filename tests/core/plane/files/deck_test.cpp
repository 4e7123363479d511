#include "core/base/files.h"
#include "core/plane/files/deck.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

namespace lambdascope {

class DeckFileTest : public QObject {
    Q_OBJECT

    static std::string deckWith(const std::string& scenes) {
        return R"({"format": "lambdascope-deck", "version": 1, "scenes": )" + scenes + '}';
    }

private slots:
    void savesAndReopensExactly() {
        for (const char* name : {"tour", "lesson"}) {
            const Deck deck = openDeck(name);
            QVERIFY(deck.scenes.size() > 4);
            QVERIFY(parseDeck(formatDeck(deck), "a") == deck);
        }
    }

    void aPageMayGiveOnlyHowItDiffersFromTheGallery() {
        Scene wanted = *findGalleryScene("wedge");
        wanted.lambda = 7;
        wanted.view.layers.pulls = true;
        const Deck deck = parseDeck(
            deckWith(R"([{"gallery": "wedge", "lambda": 7, "view": {"pulls": true}}])"), "a");
        QVERIFY(deck.scenes == std::vector{wanted});
    }

    void anOpenDomainIsFitted() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("deck.json").toStdString();
        writeFileAtomically(path, deckWith(R"([{"objective": "(x - 50)^2 + y^2",
            "sets": [{"type": "formula", "formula": "x <= 40"}]}])"));
        const SceneFile file = readSceneFile(path);
        QVERIFY(file.kind == SceneFile::Kind::Deck);
        QVERIFY(file.deck.scenes.at(0).domain.contains(Point{40, 0}));
        VERIFY_CONTAINS(test::errorOf([&] { readScene(path); }), "this is a deck");
    }

    void errorsNameThePage() {
        const std::string good = R"([{"gallery": "jump"}, )";
        for (const auto& fault : std::vector<std::pair<std::string, const char*>>{
                 {"[]", R"("scenes" must be a list of 1 to 500 scenes)"},
                 {good + "3]", R"("scenes[1]" must be a scene)"},
                 {good + R"({"gallery": "ridge"}])", R"("scenes[1].gallery" must be one of x2y2)"},
                 {good + R"({"sets": []}])", R"("scenes[1].objective" is missing)"},
                 {good + R"({"gallery": "jump", "version": 9}])", "scenes[1]: this is version 9"},
                 {good + R"({"gallery": "jump", "view": {"path": 1}}])", "scenes[1].view.path"}}) {
            VERIFY_CONTAINS(test::errorOf([&] { parseDeck(deckWith(fault.first), "a"); }),
                            fault.second);
        }
        VERIFY_CONTAINS(test::errorOf([] {
                            parseDeck(R"({"format": "lambdascope-deck", "version": 3})", "a");
                        }),
                        "from a newer Lambdascope");
    }
};

LAMBDASCOPE_TEST(DeckFileTest)

} // namespace lambdascope

#include "deck_test.moc"
