#include "ui/experiment/views/model_view.h"

#include "ui/experiment/panels/form_parts.h"
#include "ui/experiment/views/model_tables.h"
#include "ui/sheet/figure.h"
#include "ui/widgets/parts.h"

#include <QCheckBox>
#include <QComboBox>

namespace lambdascope {
namespace {

constexpr int modelTablesWidth = 390;
/// With less, a surface beside its two plots is a sliver.
constexpr int leastWidthForSurface = 560;

} // namespace

ModelView::ModelView(const Session& session, PathTracer& tracer, const QList<QMenu*>& exports)
    : ResultView("model", tr("Model")), session_(session), tracer_(tracer),
      tables_(new ModelTables), pageChooser_(new QComboBox), acrossChooser_(new QComboBox),
      upChooser_(new QComboBox), showTables_(new QCheckBox(tr("Tables"))) {
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (QMenu* menu : exports) {
        buttons->addWidget(makeMenuButton(menu));
    }
    QSizePolicy keepingItsRoom = tables_->sizePolicy();
    keepingItsRoom.setRetainSizeWhenHidden(true);
    tables_->setSizePolicy(keepingItsRoom);
    auto* side = new QWidget;
    side->setFixedWidth(modelTablesWidth);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins(0, 6, 10, 0);
    column->addWidget(tables_, 1);
    column->addLayout(buttons);
    auto* sideHolder = new QWidget;
    auto* held = new QHBoxLayout(sideHolder);
    held->setContentsMargins({});
    held->addWidget(side);
    hideWhilePresenting(sideHolder);

    auto* body = new QHBoxLayout;
    body->addWidget(figure(), 1);
    body->addWidget(sideHolder);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeChoosers());
    layout->addLayout(body, 1);

    showTables_->setChecked(true);
    connect(showTables_, &QCheckBox::toggled, side, &QWidget::setVisible);
    connect(showTables_, &QCheckBox::clicked, this, [this] { areTablesChosen_ = true; });

    connect(&tracer, &PathTracer::pathChanged, this, &ModelView::refresh);
    connect(&tracer, &PathTracer::pointChanged, this, &ModelView::refresh);
    connect(&session, &Session::experimentChanged, this, &ModelView::refresh);
    connect(&session, &Session::problemChanged, this, [this] {
        offerPages();
        if (isVisible()) {
            tracer_.trace();
        }
    });
    offerPages();
}

QWidget* ModelView::makeChoosers() {
    describe(*pageChooser_, "modelPage", tr("What to show of the model"));
    describe(*acrossChooser_, "modelAcross", tr("The column along the bottom"));
    describe(*upChooser_, "modelUp", tr("The column up the side"));
    auto* choosers = new QWidget;
    auto* row = new QHBoxLayout(choosers);
    row->setContentsMargins(10, 4, 10, 0);
    for (QComboBox* chooser : {pageChooser_, acrossChooser_, upChooser_}) {
        chooser->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        chooser->setMinimumWidth(90);
        row->addWidget(chooser);
    }
    row->addStretch();
    describe(*showTables_, "showModelTables", tr("Show the tables"),
             tr("The scores, the binding constraints and the weights, with their exports"));
    row->addWidget(showTables_);
    hideWhilePresenting(choosers);

    connect(pageChooser_, &QComboBox::activated, this, [this](int index) {
        page_ = pages_.at(index);
        offerAxes();
    });
    connect(acrossChooser_, &QComboBox::activated, this,
            [this](int axis) { chooseAxis(&ModelPage::across, &ModelPage::up, axis); });
    connect(upChooser_, &QComboBox::activated, this,
            [this](int axis) { chooseAxis(&ModelPage::up, &ModelPage::across, axis); });
    return choosers;
}

/// The page on show stays if the new problem has the same pages, as after a change of μ.
void ModelView::offerPages() {
    solved_ = session_.solved();
    std::vector<ModelPage> pages = solved_ ? modelPages(*solved_) : std::vector<ModelPage>(1);
    if (!std::ranges::equal(pages, pages_, {}, &ModelPage::name, &ModelPage::name)) {
        page_ = pages.front();
        pageChooser_->clear();
        for (const ModelPage& page : pages) {
            pageChooser_->addItem(page.name);
        }
    }
    pages_ = std::move(pages);
    page_.subjects = pages_.at(pageChooser_->currentIndex()).subjects;
    pageChooser_->setVisible(pages_.size() > 1);
    offerAxes();
}

void ModelView::offerAxes() {
    QStringList columns;
    if (page_.kind == ModelPage::Kind::Surface) {
        for (const LatticeAxis& axis :
             solved_->data.dataset->lattices[page_.subjects.front()].axes) {
            columns.append(QString::fromStdString(axis.column));
        }
    }
    for (const auto& [chooser, axis] :
         {std::pair(acrossChooser_, page_.across), {upChooser_, page_.up}}) {
        chooser->clear();
        chooser->addItems(columns);
        chooser->setCurrentIndex(static_cast<int>(axis));
        chooser->setVisible(columns.size() > 2);
    }
    makeRoomForSurface();
    refresh();
}

void ModelView::makeRoomForSurface() {
    if (!areTablesChosen_) {
        showTables_->setChecked(page_.kind != ModelPage::Kind::Surface ||
                                width() >= modelTablesWidth + leastWidthForSurface);
    }
}

void ModelView::resizeEvent(QResizeEvent* /*event*/) {
    makeRoomForSurface();
}

void ModelView::chooseAxis(Index ModelPage::*chosen, Index ModelPage::*other, int axis) {
    const Index before = std::exchange(page_.*chosen, axis);
    if (page_.*other == page_.*chosen) {
        page_.*other = before;
    }
    offerAxes();
}

std::optional<Exportable> ModelView::animation() const {
    const DataPointPtr point = shownPoint();
    return solved_ && point ? modelSweep(*solved_, tracer_.path(), *point, page_) : std::nullopt;
}

WebPageMaker ModelView::webPage() const {
    const DataPointPtr point = shownPoint();
    const bool isReady = solved_ && point && tracer_.path().isComplete;
    return isReady ? modelWebPage(*solved_, tracer_.path(), *point, page_) : WebPageMaker();
}

DataPointPtr ModelView::shownPoint() const {
    return tracer_.path().nearest(session_.lambda(), tracer_.point());
}

std::optional<Sheet> ModelView::makeSheet() const {
    const DataPointPtr point = shownPoint();
    if (!solved_ || !tracer_.path().report || !point) {
        return std::nullopt;
    }
    return modelSheet(*solved_, tracer_.path(), *point, page_);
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
    tables_->setVisible(solved_ && report);
    if (solved_ && report) {
        tables_->showModel({solved_, report, shownPoint()});
    }
}

void ModelView::showEvent(QShowEvent* event) {
    tracer_.trace();
    ResultView::showEvent(event);
}

} // namespace lambdascope
