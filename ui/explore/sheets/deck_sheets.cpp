#include "ui/explore/sheets/deck_sheets.h"

#include "core/plane/formula/formula.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/paint/markup.h"
#include "ui/widgets/prompts.h"

namespace lambdascope {

QString pageTitle(const Scene& scene) {
    return scene.title.empty()
               ? "f = " + QString::fromStdString(parseFormula(scene.objective).pretty)
               : literalMarkup(QString::fromStdString(scene.title).simplified());
}

QString notesMarkup(const Scene& scene) {
    return literalMarkup(QString::fromStdString(scene.notes))
        .replace("xλ*", "x_{λ}^{*}")
        .replace("x*", "x^{*}")
        .replace("f*", "f^{*}");
}

Exportable deckExportable(const Deck& deck) {
    const auto count = static_cast<int>(deck.scenes.size());
    const auto page = [scenes =
                           std::make_shared<const std::vector<Scene>>(deck.scenes)](int index) {
        const Scene& scene = scenes->at(index);
        const ShownScene shown = solveToShow(scene, {});
        Sheet sheet = sceneSheet(shown, figureOf(scene.view));
        // On a slide the notes take the place of the parameters, but not of the findings.
        if (!scene.notes.empty()) {
            sheet.caption = notesMarkup(scene) + '\n' + findingsMarkup(shown.answer);
        }
        return sheet;
    };
    Exportable document{QString(count == 1 ? "The deck: %1 page" : "The deck: %1 pages").arg(count),
                        fileStem(QString::fromStdString(deck.title), "deck"),
                        {},
                        count,
                        page};
    document.isDocument = true;
    return document;
}

} // namespace lambdascope
