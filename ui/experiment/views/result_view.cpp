#include "ui/experiment/views/result_view.h"

#include "ui/paint/markup.h"
#include "ui/sheet/figure.h"
#include "ui/widgets/prompts.h"

namespace lambdascope {

ResultView::ResultView(const QString& objectName, const QString& name) : figure_(new Figure(this)) {
    setObjectName(objectName + "View");
    figure_->setObjectName(objectName + "Figure");
    figure_->setAccessibleName(name);
}

std::optional<Exportable> ResultView::exportable() const {
    std::optional<Sheet> sheet = makeSheet();
    if (!sheet) {
        return std::nullopt;
    }
    if (!isStale_) {
        sheet->columns = figure_->shownSheet().columns;
    }
    const QString stem = fileStem(plainText(sheet->title), "experiment");
    return Exportable{.name = figure_->accessibleName(),
                      .fileStem = stem,
                      .sheet = std::move(*sheet),
                      .webPage = webPage()};
}

void ResultView::setFigureStyle(const FigureStyle& style) {
    figure_->setFigureStyle(style);
}

void ResultView::setPresenting(bool presenting) {
    isPresenting_ = presenting;
    for (QWidget* part : extras_) {
        part->setHidden(presenting);
    }
    refresh();
}

void ResultView::refresh() {
    isStale_ = !isVisible();
    if (isStale_) {
        return;
    }
    std::optional<Sheet> sheet = makeSheet();
    if (!sheet) {
        sheet = makeEmptySheet();
    }
    // The side panel says what they would, and the plots need the room.
    sheet->caption.clear();
    if (!isPresenting_) {
        sheet->title.clear();
        sheet->hasLegend &= !hasOwnKey();
    }
    figure_->setSheet(std::move(*sheet));
    refreshExtras();
}

void ResultView::showEvent(QShowEvent* /*event*/) {
    refresh();
}

} // namespace lambdascope
