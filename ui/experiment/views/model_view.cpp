#include "ui/experiment/views/model_view.h"

#include "ui/experiment/panels/form_parts.h"
#include "ui/experiment/sheets/model_sheet.h"
#include "ui/experiment/views/model_tables.h"
#include "ui/sheet/figure.h"

namespace lambdascope {
namespace {

constexpr int modelTablesWidth = 390;

} // namespace

ModelView::ModelView(const Session& session, PathTracer& tracer, const QList<QMenu*>& exports)
    : ResultView("model", tr("Model")), session_(session), tracer_(tracer),
      tables_(new ModelTables) {
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (QMenu* menu : exports) {
        buttons->addWidget(makeMenuButton(menu));
    }
    auto* side = new QWidget;
    side->setFixedWidth(modelTablesWidth);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins(0, 6, 10, 0);
    column->addWidget(tables_, 1);
    column->addLayout(buttons);
    hideWhilePresenting(side);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(figure(), 1);
    layout->addWidget(side);

    connect(&tracer, &PathTracer::pathChanged, this, &ModelView::refresh);
    connect(&tracer, &PathTracer::pointChanged, this, &ModelView::refresh);
    connect(&session, &Session::experimentChanged, this, &ModelView::refresh);
    connect(&session, &Session::problemChanged, this, [this] {
        if (isVisible()) {
            tracer_.trace();
        }
    });
}

DataPointPtr ModelView::shownPoint() const {
    return tracer_.path().nearest(session_.lambda(), tracer_.point());
}

std::optional<Sheet> ModelView::makeSheet() const {
    const DataPointPtr point = shownPoint();
    if (!session_.solved() || !tracer_.path().report || !point) {
        return std::nullopt;
    }
    return modelSheet(*session_.solved(), tracer_.path(), *point);
}

Sheet ModelView::makeEmptySheet() const {
    Chart chart;
    chart.emptyText = session_.missingData().isEmpty()
                          ? "The model will appear here: its weights, and how well it predicts."
                          : "The model needs the data, which is not loaded.";
    return gridSheet({chart}, 1);
}

void ModelView::refreshExtras() {
    const std::shared_ptr<const ModelReport>& report = tracer_.path().report;
    tables_->setVisible(session_.solved() && report);
    if (session_.solved() && report) {
        tables_->showModel({session_.solved(), report, shownPoint()});
    }
}

void ModelView::showEvent(QShowEvent* event) {
    tracer_.trace();
    ResultView::showEvent(event);
}

} // namespace lambdascope
