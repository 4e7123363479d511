#include "ui/explore/sheets/deck_sheets.h"

#include "core/plane/formula/formula.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/explore/sheets/scene_web_page.h"
#include "ui/figures/text_plot.h"
#include "ui/paint/markup.h"
#include "ui/widgets/prompts.h"

#include <QRegularExpression>

namespace lambdascope {

QString wordsMarkup(const std::string& text) {
    static const QRegularExpression starred(R"(\b([xf])\*)");
    QStringList lines = proseMarkup(QString::fromStdString(text)).split('\n');
    for (QString& line : lines) {
        QStringList words = markupWords(line);
        for (QString& word : words) {
            if (!word.contains('$')) {
                word.replace("xλ*", "x_{λ}^{*}").replace(starred, R"(\1^{*})");
            }
        }
        line = words.join(' ');
    }
    return lines.join('\n');
}

QString titleMarkup(const Scene& scene) {
    return wordsMarkup(scene.title).simplified();
}

QString pageTitle(const Scene& scene) {
    return scene.title.empty() && scene.view.layout != SceneLayout::Text
               ? "f = " + QString::fromStdString(parseFormula(scene.objective).pretty)
               : titleMarkup(scene);
}

Sheet textSheet(const Scene& scene) {
    return {{{{TextPlot{wordsMarkup(scene.notes)}}}}, titleMarkup(scene)};
}

Exportable deckExportable(const Deck& deck, Answers answers) {
    const auto handout = std::make_shared<const Deck>(handoutOf(deck, answers));
    const auto page = [handout](int index) {
        const Scene& scene = handout->scenes.at(index);
        if (scene.view.layout == SceneLayout::Text) {
            return textSheet(scene);
        }
        const ShownScene shown = solveToShow(scene, {});
        Sheet sheet = sceneSheet(shown, figureOf(scene.view));
        // On a slide the notes take the place of the parameters.
        if (!scene.notes.empty()) {
            sheet.notes = wordsMarkup(scene.notes);
            sheet.caption = caveatMarkup(shown);
        }
        return sheet;
    };
    const auto count = static_cast<int>(deck.scenes.size());
    const QString title = plainText(wordsMarkup(deck.title));
    Exportable document{QString(count == 1 ? "The deck: %1 page" : "The deck: %1 pages").arg(count),
                        fileStem(title, "deck"),
                        {},
                        count,
                        page};
    if (answers != Answers::AsSaved) {
        document.name =
            answers == Answers::All ? "A handout with answers" : "A handout without answers";
        document.fileStem += answers == Answers::All ? "-answers" : "-handout";
    }
    document.isDocument = true;
    document.title = title;
    document.webPage = [handout, answers](int index, const Progress& progress) {
        const Scene& scene = handout->scenes.at(index);
        return sceneWebPage(scene, figureOf(scene.view), answers != Answers::None, progress);
    };
    return document;
}

} // namespace lambdascope
